"""Every rule of the checker and of validation is in the manual and in a rule test, under its name."""
import re
import unittest

from harness import ROOT


def text_of(*patterns):
    return "\n".join(file.read_text() for pattern in patterns for file in ROOT.glob(pattern))


RULES = set(re.findall(r'\b(?:reject|invalid)\(\s*"([^"]*)"',
                       text_of("src/core/check/**/*.?pp", "src/core/model/validate.cpp")))


class RuleNames(unittest.TestCase):
    def test_the_manual_lists_exactly_the_rules(self):
        tables = "".join(re.findall(r"^\| rule \|.*\n(?:\|.*\n)+", text_of("docs/*certificates.md"), re.M))
        self.assertEqual(set(re.findall(r"^\| `([a-z-]+)` \|", tables, re.M)), RULES)

    def test_each_rule_is_expected_by_a_test(self):
        self.assertIn("path-simple", RULES)
        self.assertEqual(RULES - set(re.findall(r'"([a-z-]+)[ "]', text_of("proptests/core/**/*_rules.cpp"))), set())


if __name__ == "__main__":
    unittest.main()
