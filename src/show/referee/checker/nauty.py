"""A graph from a line of graph6, sparse6 or digraph6, which have six bits in each character."""
from typing import List, Tuple

from checker.reading import Json, need


def sparse_edges(bits: str, nodes: int) -> List[Tuple[int, int]]:
    """Each step has a bit that moves on by one node, and a number that jumps ahead or is an edge's other end."""
    width, node = max(nodes - 1, 0).bit_length(), 0
    edges: List[Tuple[int, int]] = []
    for start in range(0, len(bits) - width, width + 1):
        node, other = node + int(bits[start]), int("0" + bits[start + 1:start + 1 + width], 2)
        if max(node, other) >= nodes:
            need(len(bits) - start < 6, "bad input: a line of sparse6 names a node that it lacks")
            return edges
        edges += [(other, node)] if other <= node else []
        node = max(node, other)
    need(len(bits) % (width + 1) < 6, "bad input: a line of sparse6 ends too early")
    return edges


def nauty_document(line: str) -> Json:
    """The same graph as an instance without commodities."""
    mark = line[:1] if line[:1] in ("&", ":") else ""
    need(all("?" <= letter <= "~" for letter in line[len(mark):]), "bad input: {:.60} is no graph", line)
    bits = "".join(format(ord(letter) - 63, "06b") for letter in line[len(mark):])
    start, end = (12, 48) if bits.startswith("1" * 12) else (6, 24) if bits.startswith("1" * 6) else (0, 6)
    need(len(bits) >= end and int(bits[start:end], 2) <= 100_000, "bad input: {:.60} has no fitting size", line)
    nodes, bits = int(bits[start:end], 2), bits[end:]
    if mark == ":":
        arcs = sparse_edges(bits, nodes)
    else:
        size = nodes * nodes if mark else nodes * (nodes - 1) // 2
        need(0 <= len(bits) - size < 6 and "1" not in bits[size:], "bad input: {:.60} has no whole matrix", line)
        cells = ((i, j) if mark else (j, i) for i in range(nodes) for j in range(nodes if mark else i))
        arcs = [cell for cell, bit in zip(cells, bits) if bit == "1"]
    return {"directed": mark == "&", "nodes": [str(node) for node in range(nodes)],
            "arcs": [{"id": f"e{e + 1}", "from": str(a), "to": str(b)} for e, (a, b) in enumerate(arcs)]}
