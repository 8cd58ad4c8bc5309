"""The rules that make mutants. Each wraps a piece of source in a switch, so one program holds them all."""
import re
from dataclasses import dataclass
from typing import Iterator, Optional

from syntax import Node, Span, children, is_within_macro, span_of, type_of


@dataclass(frozen=True)
class Wrap:
    """Text to put around a span. `@` in it stands for the mutant's number."""
    span: Span
    before: bytes
    after: bytes
    # Among wraps of the same span, the lower goes outside: statements, then truth values, then any value.
    depth: int


@dataclass(frozen=True)
class Mutant:
    span: Span
    change: str
    wraps: tuple[Wrap, ...]
    function: str = ""


COMPARISONS = {b"<": [b"<=", b">=", b"=="], b"<=": [b"<", b">", b"=="], b">": [b">=", b"<=", b"=="],
               b">=": [b">", b"<", b"=="], b"==": [b"!="], b"!=": [b"=="]}
# An equation between numbers may also be tested from one side only.
ONE_SIDED = {b"==": [b"<=", b">="], b"!=": [b"<", b">"]}
ARITHMETIC = {b"+": b"-", b"-": b"+", b"*": b"+", b"/": b"*", b"%": b"/", b"<<": b">>", b">>": b"<<", b"|": b"&",
              b"+=": b"-=", b"-=": b"+=", b"*=": b"/=", b"/=": b"*="}
OPPOSITE_CALLS = {b"min": b"max", b"max": b"min", b"all_of": b"any_of", b"any_of": b"all_of"}
OPPOSITE_ENDS = {"from": "to", "to": "from", "source": "sink", "sink": "source"}
BUILT_IN_NUMBER = re.compile(r"(unsigned )?(char|short|int|long|long long|__int128)$")
BIG_NUMBER = re.compile(r"(boost::multiprecision::)?number<")
FUNCTIONS = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl"}
LOOPS = {"ForStmt", "WhileStmt", "CXXForRangeStmt"}
COMPILE_TIME = {"ConstantExpr", "StaticAssertDecl", "TemplateArgument", "NonTypeTemplateParmDecl", "ConceptDecl"}


def is_number(node: Node) -> bool:
    return bool(BUILT_IN_NUMBER.match(type_of(node)) or BIG_NUMBER.match(type_of(node)))


def switch(span: Span, change: str, other: bytes, cast: bytes = b"", depth: int = 2) -> Mutant:
    return Mutant(span, change, (Wrap(span, b"(mutant(@) ? %s(%s) : %s(" % (cast, other, cast), b"))", depth),))


def forced(node: Node, value: str) -> Iterator[Mutant]:
    if span := span_of(node):
        yield switch(span, value, value.encode(), b"static_cast<bool>", 1)


class Mutator:
    """Collects the mutants of some files. A template gives each of its mutants once."""

    def __init__(self, sources: dict[str, bytes]) -> None:
        self.sources = sources
        self.found: dict[tuple[Span, str], Mutant] = {}
        self.fields_beside: dict[str, set[str]] = {}

    def text(self, span: Span) -> bytes:
        return self.sources[span.file][span.begin:span.end]

    def visit(self, node: Node, function: str = "") -> None:
        kind = node.get("kind", "")
        if kind in COMPILE_TIME or (node.get("constexpr") and not function) or node.get("explicitlyDefaulted"):
            return
        if kind == "VarDecl" and node.get("constexpr"):
            return
        if kind == "CXXRecordDecl" or kind == "ClassTemplateSpecializationDecl":
            fields = [child for child in children(node) if child.get("kind") == "FieldDecl"]
            self.fields_beside.update({field["id"]: {other.get("name", "") for other in fields} for field in fields})
        if (kind in FUNCTIONS or kind == "FieldDecl") and not function:
            if node.get("isImplicit"):
                return
            function = node.get("name", "").split("<")[0]
        span = span_of(node)
        if function and not is_within_macro(node) and span and span.file in self.sources:
            for mutant in self.mutants_at(node, span):
                self.found.setdefault((mutant.span, mutant.change),
                                      Mutant(mutant.span, mutant.change, mutant.wraps, function))
        for child in written_children(node):
            self.visit(child, function)

    def mutants_at(self, node: Node, span: Span) -> Iterator[Mutant]:
        kind, text = node["kind"], self.text(span)
        if kind in ("BinaryOperator", "CompoundAssignOperator", "CXXOperatorCallExpr", "UnaryOperator"):
            operands = children(node)[1:] if kind == "CXXOperatorCallExpr" else children(node)
            yield from self.binary(operands) if len(operands) == 2 else self.unary(operands[0], span)
        elif kind == "IntegerLiteral" and text[:1].isdigit():
            yield switch(span, "plus 1", text + b" + 1")
            if node["value"] != "0":
                yield switch(span, "minus 1", text + b" - 1")
        elif kind == "CXXBoolLiteralExpr" and text in (b"true", b"false"):
            yield switch(span, "negated", b"!" + text)
        elif kind == "MemberExpr":
            name = node.get("name", "")
            other = OPPOSITE_ENDS.get(name)
            if other in self.fields_beside.get(node.get("referencedMemberDecl", ""), ()):
                yield switch(span, str(other), text.removesuffix(name.encode()) + str(other).encode())
        elif kind == "ConditionalOperator":
            for value in ("true", "false"):
                yield from forced(children(node)[0], value)
        elif kind == "IfStmt":
            yield from self.branch(node)
        elif kind in LOOPS:
            yield from self.loop(node, span)
        elif kind == "CompoundStmt":
            for statement in children(node):
                yield from self.dropped(statement)
        if kind in ("CallExpr", "CXXOperatorCallExpr"):
            yield from self.call(node, span)

    def binary(self, operands: list[Node]) -> Iterator[Mutant]:
        # The operator is read from the source, since C++20 rewrites comparisons and may swap their sides.
        spans = sorted(filter(None, map(span_of, operands)), key=lambda span: span.begin)
        if len(spans) != 2:
            return
        left, right = spans
        whole = Span(left.file, left.begin, right.end)
        sign = self.text(Span(left.file, left.end, right.begin)).strip()
        numbers = all(map(is_number, operands))
        has_two_sides = numbers and not (type_of(operands[0]).startswith("unsigned") and self.text(right) == b"0")
        others = COMPARISONS.get(sign, []) + (ONE_SIDED.get(sign, []) if has_two_sides else [])
        if sign in ARITHMETIC and numbers:
            others = [ARITHMETIC[sign]]
        if sign in (b"&&", b"||"):
            others = [b"||" if sign == b"&&" else b"&&"]
            for operand in operands:
                yield from forced(operand, "true" if sign == b"&&" else "false")
        for other in others:
            changed = b"(%s) %s (%s)" % (self.text(left), other, self.text(right))
            yield switch(whole, f"{sign.decode()} to {other.decode()}", changed)

    def unary(self, operand: Node, span: Span) -> Iterator[Mutant]:
        inner, text = span_of(operand), self.text(span)
        if not inner or inner.begin != span.begin + 1:
            return
        if text.startswith(b"!"):
            yield switch(span, "without !", b"!" + text)
        elif text.startswith(b"-") and is_number(operand):
            yield switch(span, "without -", b"-(%s)" % text)

    def call(self, node: Node, span: Span) -> Iterator[Mutant]:
        text, callee = self.text(span), span_of(children(node)[1 if node["kind"] == "CXXOperatorCallExpr" else 0])
        if not callee or callee.begin != span.begin or not text[callee.end - span.begin:].startswith(b"("):
            return
        scope, colons, name = self.text(callee).rpartition(b"::")
        arguments = text[callee.end - span.begin:]
        if name == b"abs":
            yield switch(span, "without abs", b"+" + arguments)
        elif name in OPPOSITE_CALLS and arguments != b"()":
            yield switch(span, OPPOSITE_CALLS[name].decode(), scope + colons + OPPOSITE_CALLS[name] + arguments)

    def branch(self, node: Node) -> Iterator[Mutant]:
        condition, *arms = children(node)[node.get("hasInit", 0) + node.get("hasVar", 0):]
        free = not node.get("isConstexpr") and not node.get("hasVar")
        if free:
            for value in ("true", "false"):
                yield from forced(condition, value)
        # Dropping the only statement of the only arm is the same as a false condition.
        if not free or len(arms) > 1:
            for arm in arms:
                yield from self.dropped(arm)

    def loop(self, node: Node, span: Span) -> Iterator[Mutant]:
        body = children(node)[-1]
        yield from self.dropped(body)
        if inside := span_of(body):
            start, head = Span(span.file, inside.begin, inside.begin), Span(span.file, span.begin, span.begin)
            counter = Wrap(head, b"if (int round_@ = 0; false) {} else ", b"", 0)
            yield Mutant(Span(span.file, span.begin, inside.begin), "only the first round",
                         (counter, Wrap(start, b"if (mutant(@) && round_@++ > 0) break; else ", b"", -1)))
            # Only a loop that steps on by itself can leave out a round.
            if node["kind"] == "CXXForRangeStmt" or (node["kind"] == "ForStmt" and children(node)[-2]):
                yield Mutant(Span(span.file, span.begin, inside.begin), "without the first round",
                             (counter, Wrap(start, b"if (mutant(@) && round_@++ == 0) continue; else ", b"", -1)))

    def dropped(self, statement: Node) -> Iterator[Mutant]:
        span = span_of(statement)
        is_jump = statement.get("kind") in ("BreakStmt", "ContinueStmt") or (
            statement.get("kind") == "ReturnStmt" and not children(statement))
        if span and ("valueCategory" in statement or is_jump):
            yield Mutant(span, "dropped", (Wrap(span, b"if (mutant(@)) {} else ", b"", 0),))


def written_children(node: Node) -> list[Node]:
    """Without the condition of an `if constexpr`, which no switch at run time can change."""
    inner = children(node)
    if node.get("kind") == "IfStmt" and node.get("isConstexpr"):
        del inner[node.get("hasInit", 0)]
    return inner


def with_switches(source: bytes, mutants: list[tuple[int, Mutant]]) -> list[tuple[bytes, Optional[int]]]:
    """The source with the numbered mutants built in: pieces, each with the number of the mutant that added it."""
    insertions: list[tuple[tuple[int, ...], bytes]] = []
    for number, mutant in mutants:
        for wrap in mutant.wraps:
            begin, end = wrap.span.begin, wrap.span.end
            reach = end if end > begin else len(source)  # an empty span starts a whole statement
            before = re.sub(rb"(?<=mutant\()@|(?<=round_)@", b"%d" % number, wrap.before)
            insertions.append(((begin, 1, -reach, wrap.depth, number), before))
            insertions.append(((end, 0, -begin, -wrap.depth, -number), wrap.after))
    pieces: list[tuple[bytes, Optional[int]]] = []
    done = 0
    for (position, *_, number), text in sorted(insertions):
        pieces += [(source[done:position], None), (text, abs(number))]
        done = position
    return [*pieces, (source[done:], None)]
