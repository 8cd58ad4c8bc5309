"""The checker's independence, and the other layers' limits, read off the #include lines."""
import re
import unittest

from harness import ROOT


def uses():
    declared = re.findall(r"spflow_layer\((\w+)(?: USES ([a-z ]+))?", (ROOT / "src" / "CMakeLists.txt").read_text())
    below = {}
    for layer, direct in declared:
        below[layer] = {layer}.union(*(below[used] for used in direct.split()))
    return below


def includes(layer):
    files = [*(ROOT / "src" / layer).glob("*.?pp"), *(ROOT / "include" / "spflow" / layer).glob("*.hpp")]
    return {found for file in files for found in re.findall(r'#include ["<](.*)[">]', file.read_text())}


class Layers(unittest.TestCase):
    def test_each_layer_includes_only_what_it_declares(self):
        for layer, allowed in uses().items():
            used = {header.removeprefix("spflow/").split("/")[0] for header in includes(layer)} & uses().keys()
            self.assertLessEqual(used, allowed, layer)

    def test_the_checker_shares_only_the_plain_model(self):
        self.assertEqual(uses()["check"], {"check", "model"})
        self.assertFalse(includes("check") & {"model/traversal.hpp", "model/arithmetic.hpp", "spflow/model/terms.hpp"})

    def test_only_critical_knows_the_lp_library(self):
        self.assertEqual([layer for layer in uses() if any("cdd" in header for header in includes(layer))], ["critical"])

    def test_public_headers_need_no_private_one(self):
        for header in (ROOT / "include").rglob("*.hpp"):
            self.assertNotRegex(header.read_text(), r'#include "(?!spflow/)', header.name)


if __name__ == "__main__":
    unittest.main()
