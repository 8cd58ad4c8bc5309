"""The language of a claim about a family."""
import operator
import re
from fractions import Fraction
from typing import Callable, Dict, List, Mapping, NamedTuple, Optional, Set, Tuple, Union

from checker.reading import as_number, need

Formula = Union[Fraction, str, Tuple[str, "Formula", "Formula"]]  # a number, a name, or an operation with its parts
Sizes = Mapping[str, int]
OPERATIONS: Dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "min": min, "max": max}
SIGNS: Dict[str, Callable[[Fraction, Fraction], bool]] = {
    "<": operator.lt, "<=": operator.le, "=": operator.eq, "!=": operator.ne}
SPELLINGS = {"==": "=", "\u2264": "<=", "\u2265": ">=", "\u2260": "!=", "\u2212": "-", "\u221E": "inf"}


def names_in(formula: Formula) -> Set[str]:
    if isinstance(formula, tuple):
        return names_in(formula[1]) | names_in(formula[2])
    return {formula} if isinstance(formula, str) else set()


def value_for(formula: Formula, sizes: Sizes) -> Optional[Fraction]:
    """None if a divisor is 0."""
    if not isinstance(formula, tuple):
        return Fraction(sizes[formula]) if isinstance(formula, str) else formula
    left, right = value_for(formula[1], sizes), value_for(formula[2], sizes)
    if left is None or right is None or formula[0] == "/" and right == 0:
        return None
    return OPERATIONS[formula[0]](left, right)


class Comparison(NamedTuple):
    left: Formula
    sign: str  # one of SIGNS; the sides of > and >= have changed places
    right: Formula

    def holds_for(self, sizes: Sizes) -> bool:
        left, right = value_for(self.left, sizes), value_for(self.right, sizes)
        return left is not None and right is not None and SIGNS[self.sign](left, right)


class FormulaReader:
    def __init__(self, text: str) -> None:
        need(len(text.encode(errors="replace")) <= 1000, "bad input: a formula has more than 1000 bytes")
        found = re.findall(r"[\d.](?:[eE][-+]|[\w.])*|\w+|[<>=!]=|[^ \t\r\n]", text, re.ASCII)
        self.tokens = ["the end", *(SPELLINGS.get(token, token) for token in reversed(found))]

    def take(self, *wanted: str) -> str:
        return str(self.tokens.pop()) if self.tokens[-1] in wanted else ""

    def expect(self, *wanted: str) -> str:
        need(self.tokens[-1] in wanted, "bad input: a formula cannot go on with {}", self.tokens[-1])
        return self.take(*wanted)

    def comparisons(self) -> List[Comparison]:
        left, sign, right = self.sum(), self.expect(*SIGNS, ">", ">="), self.sum()
        first = Comparison(left, sign, right) if sign in SIGNS else Comparison(right, sign.replace(">", "<"), left)
        return [first, *(self.comparisons() if self.expect("and", "the end") == "and" else [])]

    def sum(self) -> Formula:
        left = self.product()
        while sign := self.take("+", "-"):
            left = (sign, left, self.product())
        return left

    def product(self) -> Formula:
        left = self.factor()
        while sign := self.take("*", "/"):
            left = (sign, left, self.factor())
        return left

    def with_limits(self, name: str) -> str:
        """Its tokens up to the closing bracket, as one name."""
        while not name.endswith(")"):
            need(len(self.tokens) > 1 and not re.fullmatch(r"[\w.]{2}", name[-1] + self.tokens[-1][0], re.ASCII),
                 "bad input: a formula cannot go on with {}", self.tokens[-1])
            name += self.tokens.pop()
        return name

    def factor(self) -> Formula:
        if sign := self.take("+", "-"):
            return self.factor() if sign == "+" else ("-", Fraction(0), self.factor())
        if extreme := self.take("min", "max"):
            self.expect("(")
        elif not self.take("("):
            word = self.expect(*re.findall(r"^[\w.]\S*$", self.tokens[-1], re.ASCII))
            if word.endswith("_within"):
                return self.with_limits(word)
            return as_number(word) if word[0] in "0123456789." else word
        inner = self.sum()
        while extreme and self.take(","):
            inner = (extreme, inner, self.sum())
        self.expect(")")
        return inner
