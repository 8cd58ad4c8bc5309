"""What the rule tests give the C++ checker (recording.hpp), and whether the second checker judges it alike."""
import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Optional

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "src/show/referee"))
import check  # noqa: E402
from checker import family, instance, reading, undirected, verdict  # noqa: E402

# A file cannot break these. It has a map in place of each table, and in that a missing number is 0.
ONLY_IN_CPP = {"toll-size", "hull-separator-size", "routing-totals-size", "multiflow-size", "table-size",
               "totals-missing", "arc-ends"}
# What the others become in a file: a repeated key or an unknown name is bad input, and a missing path is empty.
IN_A_FILE = {**dict.fromkeys(("multiflow-repeat", "integer-repeat", "entry-repeat", "entry-arc", "commodity-ends",
                              "no-path"), "bad input"), "path-count": "path-end"}
# The library's `check` leaves these to its caller, and some tests need that to break one rule alone.
LEFT_TO_THE_CALLER = {"conservation", "edge-flow", "totals-agree", "no-path"}


class RuleInput(NamedTuple):
    test: str
    instance: str  # for a family, an object with all of its files
    certificate: str  # empty if only the instance was judged
    soundness: str  # "valid", or the rule that the instance breaks
    rule: str  # "accepted", "bad input", or the rule that the checker named
    message: str

    def difference(self) -> Optional[str]:
        """None if the second checker agrees."""
        if self.certificate == '{"kind":"upper-bound-family"}':
            return self.difference_on_family()
        if self.soundness in ONLY_IN_CPP:
            return None
        try:
            g = undirected.any_instance(reading.parse(self.instance))
        except reading.Fault as fault:
            if not is_named(self.soundness, fault):
                return f"the instance is {self.soundness} in C++, but: {fault}"
            if self.soundness not in LEFT_TO_THE_CALLER or self.rule in (self.soundness, "bad input"):
                return None
            try:
                with whatever_the_instance_breaks():
                    g = undirected.any_instance(reading.parse(self.instance))
            except reading.Fault:
                return None if self.soundness == "no-path" else "the instance cannot be read"
        else:
            if self.soundness != "valid":
                return f"the instance breaks {self.soundness} only in C++"
        if self.rule in ONLY_IN_CPP:
            return None
        try:
            if not self.certificate:
                g.need_commodities(with_flow=False)
                return f"only C++ names {self.rule}" if self.rule else None
            shown = verdict.judge(g, reading.parse(self.certificate), check.CHECKS)
        except reading.Fault as fault:
            if str(fault).startswith("bad input") and self.is_unreadable():
                return None if self.rule != "accepted" else f"only C++ accepts: {fault}"
            agrees = is_named(self.rule, fault) and place_in(str(fault)) == place_in(self.message)
            return None if agrees else f"C++ says {self.rule}: {self.message}\nPython says {fault}"
        agrees = self.rule == "accepted" and claim_in(shown) == claim_in(self.message)
        return None if agrees else f"C++ says {self.rule}: {self.message}\nPython accepts: {shown}"

    def difference_on_family(self) -> Optional[str]:
        try:
            shown = family.check_family(reading.parse(self.instance).__getitem__,
                                        json.loads(self.instance).get("proposal"))
        except reading.Fault as fault:
            return None if is_named(self.rule, fault) else f"C++ says {self.rule}: {self.message}\nPython says {fault}"
        agrees = self.rule == "accepted" and shown == ascii(" ".join(self.message.split()))[1:-1]
        return None if agrees else f"C++ says {self.rule}: {self.message}\nPython accepts: {shown}"

    def is_unreadable(self) -> bool:
        """Whether the certificate has a name that the instance lacks, or one commodity twice in a term's paths."""
        own, known = (set(re.findall(r'"[ecn]\d+"', text)) for text in (self.certificate, self.instance))
        return bool(own - known or re.search(r'"paths":{[^}]*("c\d+")[^}]*\1', self.certificate))


def is_named(rule: str, fault: Exception) -> bool:
    return str(fault).partition(":")[0] == IN_A_FILE.get(rule, rule)


def place_in(message: str) -> list[str]:
    """The case and the step of an upper bound."""
    return re.findall(r"\b(?:case|step) \d+", message)


def claim_in(message: str) -> set[tuple[str, ...]]:
    """The values that are said to be exact or bounded, and the floor."""
    return set(re.findall(r"(\w+_(?:overload|deviation)|d_min) (?:is |exactly )*([<>]?=?) ?(none|[-/\d]+)", message))


@contextlib.contextmanager
def whatever_the_instance_breaks() -> Iterator[None]:
    vars(instance)["need"] = lambda *_: None
    try:
        yield
    finally:
        vars(instance)["need"] = reading.need


def rule_inputs(build: Path) -> list[RuleInput]:
    """Runs the rule tests, which must pass. Each input comes once."""
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "inputs")
        ran = subprocess.run([build / "spflow_rule_tests", "--gtest_brief=1"], stdout=subprocess.PIPE, text=True,
                             env={**os.environ, "SPFLOW_RULE_INPUTS": str(file)}, check=False)
        if ran.returncode != 0:
            raise RuntimeError(f"the rule tests fail:\n{ran.stdout[-2000:]}")
        found = [RuleInput(*line.split("\t")) for line in file.read_text(encoding="utf-8").splitlines()]
    return list({one._replace(test=""): one for one in found}.values())
