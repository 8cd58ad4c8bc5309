"""Both checkers face every input of the rule tests, and must name the same rule, case and step."""
import re
import sys
import unittest

from harness import BUILD, ROOT, Case, write

sys.path.insert(0, str(ROOT / "proptests/core/check/support"))
from call_inputs import choices, command_lines  # noqa: E402
from file_inputs import file_inputs  # noqa: E402
from rule_inputs import check, rule_inputs  # noqa: E402


class Rules(Case):
    def test_the_second_checker_agrees_with_each_rule_test(self):
        inputs = rule_inputs(BUILD)
        differences = [f"{one.test}: {found}\n{one.instance}\n{one.certificate}"
                       for one in inputs for found in [one.difference()] if found]
        self.assertFalse(differences, f"{len(differences)} differ, such as\n" + "\n\n".join(differences[:3]))
        # So every kind is among them, and every rule that the second checker has.
        kinds = {re.match('{"(?:kind|format)":"([^"]*)', one.certificate)[1]
                 for one in inputs if one.rule == "accepted"}
        self.assertEqual(kinds, {*check.CHECKS, "upper-bound-family"})
        source = "".join(part.read_text() for part in (ROOT / "src/show/referee" / "checker").glob("*.py"))
        self.assertLessEqual(set(re.findall(r'"([a-z-]+): ', source)) - {"usage", "table-size"},
                             {one.rule for one in inputs})

    def test_both_agree_on_what_only_a_file_can_have(self):
        for one in file_inputs():
            with self.subTest(one):
                self.assertIsNone(one.difference())
                if one.is_plain:
                    first = self.spflow("check", write("instance.json", one.instance),
                                        write("certificate.json", one.certificate), "--json", code=None)
                    rule = re.match("(?:not accepted: )?([^:]*)", one.line)[1]
                    is_refused = rule in ("bad input", "no-commodities", "undirected", "table-size")
                    self.assertEqual(first.returncode, 2 if is_refused else int(rule != "accepted"), first)
                    self.assertTrue(is_refused or f'"{rule}"' in first.stdout, first)

    def test_the_search_agrees_with_trying_everything(self):
        every = list(choices())
        self.assertEqual([one.difference() for one in every], [None] * len(every))
        self.assertTrue(200 < sum(one.exists for one in every) < 800)

    def test_the_command_line(self):
        for one in command_lines():
            self.assertIsNone(one.difference())


if __name__ == "__main__":
    unittest.main()
