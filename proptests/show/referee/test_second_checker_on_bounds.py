"""Both checkers on certificates of upper bounds: valid ones, and ones with one number of a step changed."""
import base64
import collections
import copy
import json
import random
import re
import unittest
from fractions import Fraction

from harness import Case, read, write
from test_second_checker import instance, second

ROUNDS = 60
PARALLEL = instance(["s t", "s t"], ["s t 1", "s t 1"])
IN_SERIES = instance(["s m", "s m", "m t", "m t"], ["s t 1"])
FORK = instance(["s m", "m a", "s a", "m b", "s b"], ["s a 1", "s b 1"])


def numbers_in(case):
    numbers, number, shift = [], 0, 0
    for byte in b"".join(map(base64.b64decode, case["steps"])):
        number, shift = number | (byte & 127) << shift, shift + 7
        if byte < 128:
            numbers.append(number)
            number = shift = 0
    return numbers


def as_steps(numbers):
    data = bytearray()
    for number in numbers:
        while number > 127:
            data.append(number & 127 | 128)
            number >>= 7
        data.append(number)
    return [base64.b64encode(piece).decode() for piece in (data[:7], data[7:])]


def damage_step(certificate, rng):
    case = rng.choice(certificate["cases"])
    numbers = numbers_in(case)
    at = rng.randrange(len(numbers))
    old = numbers[at]
    numbers[at:at + 1] = rng.choice([[old + 1], [old + 2], [old ^ 1], [abs(old - 2)], [0], [], [2 ** 70]])
    case["steps"] = as_steps(numbers)


def other_claims(certificate):
    """The same steps under another heading."""
    lower = str(Fraction(certificate["bound"]) - Fraction(1, 1000))
    first = next(iter(certificate["paths"]))
    changes = [{"strict": not certificate.get("strict")}, {"bound": lower}, {"bound": "9"}, {"cases": []},
               {"bound": lower, "cases": [{**case, "bound": lower} for case in certificate["cases"]]},
               {"cases": certificate["cases"][::-1]}, {"splits": [["1"]] * len(certificate.get("splits", []))},
               {"cases": [{**case, "steps": as_steps(numbers_in(case)[:-1])} for case in certificate["cases"]]},
               {"cases": [{**case, "steps": []} for case in certificate["cases"]]},
               {"cases": [{**case, "steps": ["A"]} for case in certificate["cases"]]}, {"more": 1}, {"strict": "yes"},
               *({"paths": {**certificate["paths"], first: paths}}
                 for own in [certificate["paths"][first]] for paths in (own[1:], own[::-1], own[:1] * len(own))),
               *({"value": f"{kind}_{measure}"} for kind in ("best", "hull") for measure in ("deviation", "overload"))]
    plain = {key: value for key, value in certificate.items() if not key.startswith("d_min")}
    return [{**certificate, **change} for change in changes] + [
        plain, {**plain, "d_min_above": "1"}, {**plain, "d_min_at_least": "1"}]


class Bounds(Case):
    def proved(self, given, *words):
        self.spflow("prove", write("given.json", given), "--conjecture", *words, "--certificate", "proof.json")
        return given, read("proof.json")

    def compare(self, given, certificate):
        """The rule that both checkers name, or "accepted" or "bad input"."""
        line = second(given, certificate)
        first = self.spflow("check", "instance.json", "certificate.json", "--json", code=None)
        verdict = json.loads(first.stdout).get("rule", "accepted") if first.returncode < 2 else "bad input"
        context = f"\n{line}{first.stdout}{first.stderr}{json.dumps(given)}\n{json.dumps(certificate)}"
        self.assertIn(first.returncode, (0, 1, 2), context)
        self.assertEqual(line.startswith("accepted"), first.returncode == 0, context)
        return verdict if verdict == "accepted" else re.match("not accepted: ([^:]*)", line)[1]

    def test_both_agree(self):
        found = self.json("supremum", write("given.json", FORK), "--of", "best_deviation", "--out", "ends", "--json")
        pairs = [(FORK, read(found["certificate"])),
                 self.proved(PARALLEL, "best_deviation <= 1/2"), self.proved(IN_SERIES, "best_deviation <= 1/2"),
                 self.proved(IN_SERIES, "hull_deviation < 1"), self.proved(FORK, "hull_overload <= 1"),
                 self.proved(FORK, "best_overload <= 2/3", "--where", "d_min >= d_max")]
        rng, verdicts = random.Random(1), collections.Counter()
        for given, certificate in pairs:
            self.assertEqual(self.compare(given, certificate), "accepted")
            verdicts.update(self.compare(given, other) for other in other_claims(certificate))
            for _ in range(ROUNDS):
                damaged = copy.deepcopy(certificate)
                damage_step(damaged, rng)
                verdicts[self.compare(given, damaged)] += 1
        rules = "paths floor cases bound bytes reference routing sum resolve mixture open"
        self.assertLessEqual({"accepted", "bad input", *("upper-" + rule for rule in rules.split())}, verdicts.keys())

    def test_the_folder_says_what_is_proved(self):
        bare = {**FORK, "commodities": [{key: one[key] for key in ("id", "from", "to")} for one in FORK["commodities"]]}
        self.proved(bare, "hull_deviation < 1")
        self.spflow("export", "given.json", "proof.json", "-o", "folder")
        self.assertIn("hull_deviation < 1 for all demands", self.call("python3", "-I", "folder/check.py").stdout)
        with open("folder/README.txt", encoding="utf-8") as file:
            self.assertIn("convex combination of routings that each have |y - x| < 1 * d_max on every arc",
                          " ".join(file.read().split()))
        self.call("env", "-C", "folder", self.need("pdflatex"), "-no-shell-escape", "-halt-on-error", "main.tex")


if __name__ == "__main__":
    unittest.main()
