'use strict';
// Names reach the page only through textContent.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const palette = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#7b52ab', '#8a7d00'];
const colour = (i) => palette[i] ?? `hsl(${(i * 137.5) % 360} 60% 45%)`;

function addRow(body, texts, perTermCells) {
  const row = byId(body).insertRow();
  for (const text of texts) row.insertCell().textContent = text;
  for (let i = 0; i < perTermCells; i++) row.insertCell().className = 'per-term';
  return row;
}

const commodityRows = data.commodities.map((commodity, i) => {
  const row = addRow('commodities', [commodity.id, commodity.ends, commodity.demand], 1);
  const swatch = Object.assign(document.createElement('span'), {className: 'swatch per-term'});
  swatch.style.background = colour(i);
  row.cells[0].prepend(swatch);
  return row;
});

const arcRows = data.arcs.map((arc) => {
  const row = addRow('arcs', [arc.id, arc.ends, arc.x], 3);
  row.classList.toggle('marked', arc.marked);
  row.cells[5].classList.add('scale');
  row.cells[5].append(Object.assign(document.createElement('div'), {className: 'bar'}));
  return row;
});

const buttons = data.terms.map((term, t) => {
  const button = Object.assign(document.createElement('button'), {title: `term ${t + 1}, weight ${term.weight}`});
  if (term.weight.length < 80 * term.width) button.textContent = term.weight;
  button.style.flexGrow = 1000 * term.width;
  button.classList.toggle('marked', t + 1 === data.markedTerm);
  button.addEventListener('click', () => show(t));
  byId('strip').append(button);
  return button;
});

// A line beside the arc, on its right, that closes in on the arc at both ends and so meets the nodes.
function beside(arc, distance) {
  const length = arc.getTotalLength();
  const pieces = Math.max(8, Math.min(400, Math.ceil(length / 2)));
  const centre = Array.from({length: pieces + 1}, (_, i) => arc.getPointAtLength(length * i / pieces));
  const reach = Math.min(length / 2, 14 + 1.5 * distance) || 1;
  // The farther out, the more the heading is smoothed, or the line would loop inside a bend.
  const span = Math.ceil(2 + distance);
  return 'M' + centre.map((point, i) => {
    const [before, after] = [centre[Math.max(0, i - span)], centre[Math.min(pieces, i + span)]];
    const heading = Math.atan2(after.y - before.y, after.x - before.x);
    const part = Math.min(1, Math.min(i, pieces - i) * length / pieces / reach);
    const offset = distance * part * part * (3 - 2 * part);
    return `${(point.x - offset * Math.sin(heading)).toFixed(1)} ${(point.y + offset * Math.cos(heading)).toFixed(1)}`;
  }).join(' L');
}

// Paths that share an arc run side by side.
function drawPaths(term) {
  for (const old of document.querySelectorAll('.route')) old.remove();
  if (!byId('nodes')) return;
  const users = data.arcs.map(() => []);
  term.paths.forEach((path, i) => path.forEach((arc) => users[arc].push(i)));
  users.forEach((commodities, arc) => {
    const gap = Math.min(3.5, 20 / commodities.length);
    commodities.forEach((i, place) => {
      const route = document.createElementNS(byId('nodes').namespaceURI, 'path');
      const attributes = {
        class: 'route', d: beside(byId(`arc-${arc}`), 3 + place * gap), fill: 'none', stroke: colour(i),
        'stroke-width': Math.max(1, gap - 0.7), 'stroke-linejoin': 'round',
      };
      for (const [key, value] of Object.entries(attributes)) route.setAttribute(key, value);
      byId('nodes').before(route);
    });
  });
}

let current = 0;
function show(t) {
  current = (t + data.terms.length) % data.terms.length;
  const term = data.terms[current];
  buttons.forEach((button, i) => button.setAttribute('aria-pressed', i === current));
  byId('current').textContent =
      `Term ${current + 1} of ${data.terms.length}, weight ${term.weight}` + (term.cost ? `, cost ${term.cost}` : '');
  term.paths.forEach((path, i) => {
    commodityRows[i].cells[3].textContent = path.map((arc) => data.arcs[arc].id).join(', ');
  });
  term.loads.forEach((load, arc) => {
    const cells = arcRows[arc].cells;
    cells[3].textContent = load.y;
    cells[4].textContent = load.excess;
    // The cell spans 1.5 d_max to either side.
    const reach = Math.max(-1.5, Math.min(1.5, load.at)) * 100 / 3;
    Object.assign(cells[5].firstChild.style, {left: `${50 + Math.min(0, reach)}%`, width: `${Math.abs(reach)}%`});
  });
  drawPaths(term);
}

if (data.terms.length === 0) {
  document.body.classList.add('no-terms');
} else {
  byId('terms').hidden = false;
  byId('terms-from').textContent = `from ${data.termsFrom}`;
  byId('other-terms').hidden = data.termsFrom === "the paper's engine";
  byId('previous').addEventListener('click', () => show(current - 1));
  byId('next').addEventListener('click', () => show(current + 1));
  document.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowLeft') show(current - 1);
    if (event.key === 'ArrowRight') show(current + 1);
  });
  show(Math.max(0, Math.min(data.markedTerm, data.terms.length) - 1));
}

// The picture starts as large as fits the window, up to 2.5 times the size that it was drawn in.
const picture = document.querySelector('#picture svg');
if (picture) {
  const {width, height} = picture.viewBox.baseVal;
  let zoom = 1;
  const resize = (factor) => {
    zoom = Math.max(0.25, Math.min(64, zoom * factor));
    const fit = Math.min(2.5, (byId('picture').offsetWidth - 1) / width, (0.7 * innerHeight - 1) / height,
                         Math.max(1, 0.5 * innerHeight / height));
    Object.assign(picture.style, {width: `${width * fit * zoom}px`, height: `${height * fit * zoom}px`});
  };
  byId('zoom-in').addEventListener('click', () => resize(1.5));
  byId('zoom-out').addEventListener('click', () => resize(1 / 1.5));
  byId('zoom-fit').addEventListener('click', () => resize(1 / zoom));
  addEventListener('resize', () => resize(1));
  resize(1);
}

const proofButtons = data.proof.map((node) => {
  const button = Object.assign(document.createElement('button'), {textContent: node.label});
  button.style.marginLeft = `${0.8 * node.depth}rem`;
  button.addEventListener('click', () => {
    for (const other of proofButtons) other.setAttribute('aria-pressed', other === button);
    byId('proof-node').textContent = node.lines.join('\n');
    for (const old of document.querySelectorAll('.component, .route')) old.remove();
    for (const arc of node.arcs.map((index) => byId(`arc-${index}`)).filter(Boolean)) {
      const mark = document.createElementNS(arc.namespaceURI, 'path');
      mark.setAttribute('class', 'component');
      mark.setAttribute('d', arc.getAttribute('d'));
      arc.before(mark);
    }
  });
  byId('proof-tree').append(button);
  return button;
});
byId('proof').hidden = data.proof.length === 0;
