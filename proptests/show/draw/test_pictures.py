"""Pictures, and the report in a real browser."""
import html
import json
import os
import re
import unittest
import xml.etree.ElementTree as xml
from fractions import Fraction
from pathlib import Path

from harness import ROOT, Case, read, write

NAMES = [
    "</script><script>document.title='hit'</script>", '"] -> x [label="\\N &amp;', "\\input{x} $_^#%~&", "<!-- é 終 <b>"]

PROBE = """<script>
const state = () => ({current: byId('current').textContent, routes: document.querySelectorAll('.route').length,
  rows: [...document.querySelectorAll('tbody tr')].map((row) => [...row.cells].map((cell) => cell.textContent)),
  marked: [...document.querySelectorAll('tr.marked td:first-child')].map((cell) => cell.textContent),
  title: document.title});
const states = [state()];
byId('next').click();
states.push(state());
document.body.append(Object.assign(document.createElement('pre'), {textContent: JSON.stringify(states)}));
</script>"""

ENDS_PROBE = """<script>
const nodes = [...byId('nodes').querySelectorAll('rect, circle')].map((node) => node.getBoundingClientRect());
const loose = [...document.querySelectorAll('.route')].flatMap((route) => [0, route.getTotalLength()].map((at) => {
  const {x, y} = route.getPointAtLength(at).matrixTransform(route.getScreenCTM());
  return !nodes.some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
}));
document.body.append(Object.assign(document.createElement('pre'), {textContent: JSON.stringify(loose)}));
</script>"""

PROOF_PROBE = """<script>
[...byId('proof-tree').children].find((button) => button.textContent.startsWith('w6 '))?.click();
const widths = ['zoom-fit', 'zoom-in', 'zoom-fit']
  .map((id) => (byId(id).click(), picture.getBoundingClientRect().width));
const seen = {from: byId('terms-from').textContent, warned: !byId('other-terms').hidden,
  widths, room: byId('picture').clientWidth, text: byId('proof-node').textContent,
  marked: [...document.querySelectorAll('.component')].map((mark) => mark.nextSibling.id)};
document.body.append(Object.assign(document.createElement('pre'), {textContent: JSON.stringify(seen)}));
</script>"""


def awkward_instance(with_cycle=False):
    a, b, c, d = NAMES
    arcs = [{"id": c, "from": a, "to": b, "flow": "1/3"}, {"id": d, "from": a, "to": b, "flow": "2/3"}
            ] + with_cycle * [{"from": b, "to": a, "flow": 0}]
    return write("awkward.json", {"arcs": arcs, "commodities": [{"id": a, "from": a, "to": b, "demand": 1}]})


def svg_text(svg):
    return "\n".join("".join(text.itertext())
                     for text in xml.fromstring(svg).iter("{http://www.w3.org/2000/svg}text"))


class Pictures(Case):
    def test_names_stay_text(self):
        dot = self.need("dot")
        for instance, tree in ((False, []), (True, []), (False, ["--tree"])):
            file = awkward_instance(instance)
            drawn = self.call(dot, "-Tsvg", stdin=self.spflow("draw", file, "--format", "dot", *tree).stdout).stdout
            for svg in (self.spflow("draw", file, *tree).stdout, drawn):
                for name in NAMES:
                    self.assertIn(name, svg_text(svg))
        self.spflow("draw", awkward_instance(), "-o", "picture.tex")
        self.assertIn(r"{\char92}input{\char123}x{\char125} {\char36}{\char95}{\char94}{\char35}{\char37}",
                      Path("picture.tex").read_text())

    def test_intervals_read_as_arcs(self):
        svg = self.spflow("draw", self.example("goemans-16-15")).stdout
        self.assertEqual(svg.count("<polygon"), 9)
        self.assertNotIn("baseline-shift", svg)
        centres = [float(x) + float(size) / 2 for x, size in re.findall(r'<rect x="(.*?)" y=".*?" width="(.*?)"', svg)]
        guides = {float(x) for x in re.findall(r'<path id="arc-\d+" d="M([\d.]+)', svg)}
        self.assertEqual(sum(all(abs(centre - x) > 15 for x in guides) for centre in centres), 3)  # the terminals
        record = self.spflow("draw", ROOT / "counterexamples/records/above-four-thirds.json").stdout
        self.assertEqual(re.findall(r"^t(\d+)$", svg_text(record), re.M), [str(i) for i in range(1, 28)])
        self.assertIn("v39", svg_text(record))
        self.assertEqual(record, (ROOT / "docs" / "above-four-thirds.svg").read_text())

    def test_without_graphviz(self):
        self.spflow("draw", self.example("example-1"), env={"PATH": "/nowhere"})
        self.assertIn("not installed",
                      self.spflow("draw", self.example("spider"), env={"PATH": "/nowhere"}, code=2).stderr)

    def test_a_large_instance_gets_a_summary(self):
        self.spflow("generate", "--arcs", 5000, "-o", "large.json")
        for command in ("draw", "report"):
            text = self.spflow(command, "large.json").stdout
            self.assertIn("5000 arcs", text)
            self.assertLess(len(text), 20_000)

    def test_the_readme_picture_is_current(self):
        self.assertEqual(
            self.spflow("draw", self.example("example-1")).stdout, (ROOT / "docs" / "example-1.svg").read_text())


class Report(Case):
    def browse(self, instance, probe=PROBE):
        """The page's state when it opens, and after one step."""
        page = self.spflow("report", instance).stdout
        self.assertNotRegex(page, r"""\b(src|href)=|url\(""")
        write("page.html", page.replace("</body>", probe + "</body>"))
        dom = self.call(self.need("chromium"), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                        "--disable-background-networking", "--disable-component-update", "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={Path('profile').resolve()}",
                        *(["--no-sandbox"] if os.geteuid() == 0 else []), "--window-size=1300,1000", "--dump-dom",
                        Path("page.html").resolve().as_uri()).stdout
        return json.loads(html.unescape(re.search(r"<pre>(.*)</pre>", dom)[1]))

    def test_stepping_through_the_terms(self):
        terms = self.json("decompose", self.example("example-1"), "--expand")["terms"]
        for number, (state, term) in enumerate(zip(self.browse("example-1.json"), terms), 1):
            self.assertEqual(state["current"], f"Term {number} of {len(terms)}, weight {term['weight']}")
            self.assertEqual({row[0]: row[3].split(", ") for row in state["rows"][:8]}, term["paths"])
            self.assertEqual(state["routes"], sum(map(len, term["paths"].values())))

    def test_paths_end_in_nodes(self):
        for example in ("example-1", "goemans-16-15"):
            self.assertEqual(set(self.browse(self.example(example), ENDS_PROBE)), {False}, example)

    def test_the_separator_of_each_hull_value_is_shown(self):
        instance = read(self.example("goemans-16-15"))
        instance["arcs"] = [{**arc, "id": f"<{arc['id']}>"} for arc in instance["arcs"]]
        for commodity in instance["commodities"]:
            commodity.pop("flow", None)
        self.spflow("critical", write("in.json", instance), "--certificate", "values.json")
        page = self.spflow("report", "in.json", "--certificate", "values.json").stdout
        self.assertEqual(page.count("is no less than 16/15"), 2)
        for value, section in re.findall(r'"separator"><h2>Why (\w+)(.*?)</section>', page, re.S):
            rows = re.findall(r"<tr><td>([^<]*)</td><td>[^<]*</td><td>([^<]*)</td><td>([^<]*)</td>", section)
            self.assertEqual({html.unescape(arc): cost for arc, _, cost in rows},
                             read("values.json")["witnesses"][value]["separator"])
            self.assertIn(f"x costs {sum(Fraction(x) * Fraction(cost) for _, x, cost in rows)},", section)

    def test_names_stay_text(self):
        state = self.browse(awkward_instance())[0]
        self.assertEqual(([row[0] for row in state["rows"]], state["title"]),
                         ([NAMES[0], NAMES[2], NAMES[3]], "spflow: awkward.json"))

    def test_a_node_of_the_proof_marks_its_component(self):
        seen = self.browse(self.example("example-1"), PROOF_PROBE)
        self.assertEqual(seen["marked"], ["arc-2", "arc-3"])
        self.assertEqual((seen["from"], seen["warned"]), ("from the wrap engine", True))
        self.assertGreater(seen["widths"][0], 450)
        self.assertEqual(seen["text"] + "\n", self.spflow("explain", "example-1.json", "--node", "w6").stdout)

    def test_a_wide_picture_fits_the_window_and_zooms(self):
        self.spflow("generate", "--arcs", 80, "--family", "chain", "-o", "chain.json")
        seen = self.browse("chain.json", PROOF_PROBE)
        fitted, zoomed, again = seen["widths"]
        self.assertTrue(fitted == again <= seen["room"] < zoomed, seen)

    def test_the_violation_is_marked(self):
        file = ROOT / "counterexamples" / "half-bound.json"
        violation = read(file)["violation"]
        state = self.browse(file)[0]
        self.assertEqual(state["marked"], [violation["arc"]])
        self.assertIn(f"Term {violation['term']} ", state["current"])

    def test_every_saved_counterexample_has_a_report(self):
        for file in (ROOT / "counterexamples").glob("*.json"):
            self.assertIn(f"Counterexample to {read(file)['claim']}", self.spflow("report", file).stdout)


if __name__ == "__main__":
    unittest.main()
