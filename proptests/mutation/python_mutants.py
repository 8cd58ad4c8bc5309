"""The rules that make mutants of the second checker. A mutant takes the place of its function's code for a while."""
import ast
import contextlib
import copy
from collections.abc import Iterator
from dataclasses import dataclass
from types import CodeType, ModuleType
from typing import Optional, Union

from mutants import Mutant
from syntax import Span

Code = Union[ast.expr, ast.stmt]

SIGNS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=", ast.In: "in",
         ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not", ast.Add: "+", ast.Sub: "-", ast.Mult: "*",
         ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**", ast.LShift: "<<", ast.RShift: ">>",
         ast.BitOr: "|", ast.BitAnd: "&", ast.BitXor: "^"}
OPERATORS = {sign: kind for kind, sign in SIGNS.items()}
OTHER_SIGNS = {"<": ["<=", ">=", "=="], "<=": ["<", ">", "=="], ">": [">=", "<=", "=="], ">=": [">", "<", "=="],
               "==": ["!=", "<=", ">="], "!=": ["==", "<", ">"], "in": ["not in"], "not in": ["in"],
               "is": ["is not"], "is not": ["is"], "+": ["-"], "-": ["+"], "*": ["+"], "/": ["*"], "//": ["*"],
               "%": ["//"], "**": ["*"], "<<": [">>"], ">>": ["<<"], "|": ["&"], "&": ["|"], "^": ["|"]}
PAIRS = [("min", "max"), ("all", "any"), ("floor", "ceil"), ("tail", "head"), ("source", "sink")]
OPPOSITES = {one: other for pair in PAIRS for one, other in (pair, pair[::-1])}


def changed(node: Code, **fields: object) -> Code:
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def is_call(node: ast.AST, *names: str) -> bool:
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in names


def other_expressions(node: ast.expr) -> Iterator[tuple[str, Code]]:
    if isinstance(node, ast.Compare):
        for at, sign in enumerate(SIGNS[type(op)] for op in node.ops):
            for other in OTHER_SIGNS[sign]:
                yield f"{sign} to {other}", changed(node, ops=[*node.ops[:at], OPERATORS[other](), *node.ops[at + 1:]])
    elif isinstance(node, ast.BoolOp):
        yield "the other operator", changed(node, op=ast.Or() if isinstance(node.op, ast.And) else ast.And())
        for at in range(len(node.values)):
            rest = node.values[:at] + node.values[at + 1:]
            yield f"without operand {at + 1}", changed(node, values=rest) if len(rest) > 1 else rest[0]
    elif isinstance(node, ast.UnaryOp):
        yield "without the operator", node.operand
    elif isinstance(node, ast.Call) and is_call(node, "abs"):
        yield "without abs", node.args[0]
    elif isinstance(node, ast.Constant) and isinstance(node.value, bool):
        yield "negated", ast.Constant(not node.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield "plus 1", ast.Constant(node.value + 1)
        if node.value != 0:
            yield "minus 1", ast.Constant(node.value - 1)
    elif isinstance(node, ast.Name) and node.id in ("min", "max", "all", "any"):
        yield OPPOSITES[node.id], changed(node, id=OPPOSITES[node.id])
    elif isinstance(node, ast.Attribute) and node.attr in OPPOSITES and isinstance(node.ctx, ast.Load):
        yield OPPOSITES[node.attr], changed(node, attr=OPPOSITES[node.attr])


def others(node: Code, parent: ast.AST, field: str) -> Iterator[tuple[str, Code]]:
    """What may stand in its place, with the name of each change."""
    if isinstance(node, (ast.BinOp, ast.AugAssign)):
        sign = SIGNS[type(node.op)]
        yield f"{sign} to {OTHER_SIGNS[sign][0]}", changed(node, op=OPERATORS[OTHER_SIGNS[sign][0]]())
    if isinstance(node, ast.stmt):
        is_effect = isinstance(node, ast.Expr) and not isinstance(node.value, ast.Constant)
        is_update = isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Subscript)
        if is_effect or is_update or isinstance(node, (ast.AugAssign, ast.Continue, ast.Break, ast.Raise)):
            yield "dropped", ast.Pass()
        if isinstance(node, ast.While):
            yield "only the first round", changed(node, body=[*node.body, ast.Break()])
        return
    yield from other_expressions(node)
    if field == "ifs" or field == "test" and not isinstance(parent, ast.While):
        yield from ((str(value).lower(), ast.Constant(value)) for value in (True, False))
    if field == "iter":
        for change, ends in ("only the first round", (0, 1)), ("without the first round", (1, None)):
            yield change, ast.Call(ast.Name("rounds", ast.Load()), [node, *map(ast.Constant, ends)], [])


@dataclass(frozen=True)
class Place:
    parent: ast.AST
    field: str
    position: Optional[int]

    def put(self, node: Code) -> None:
        if self.position is None:
            setattr(self.parent, self.field, node)
        else:
            getattr(self.parent, self.field)[self.position] = node


def places(parent: ast.AST, statement: Optional[ast.stmt] = None) -> Iterator[tuple[Place, Code, ast.stmt]]:
    """With the statement around each. Types are left out, and the values that a rejection only mentions."""
    for field, value in ast.iter_fields(parent):
        if field in ("annotation", "returns", "decorator_list") or isinstance(value, ast.arguments):
            continue
        for at, node in enumerate(value) if isinstance(value, list) else [(None, value)]:
            if not isinstance(node, ast.AST) or field == "args" and is_call(parent, "need") and at and at > 1:
                continue
            around = node if isinstance(node, ast.stmt) else statement
            if isinstance(node, (ast.expr, ast.stmt)) and around:
                yield Place(parent, field, at), node, around
            yield from places(node, around)


@dataclass(frozen=True)
class PythonMutant:
    described: Mutant
    # Only an input that runs one of these lines can notice it.
    lines: range
    module: ModuleType
    # Its function, within its class if it has one.
    definition: Union[ast.FunctionDef, ast.ClassDef]
    place: Place
    original: Code
    other: Code

    @contextlib.contextmanager
    def planted(self) -> Iterator[None]:
        self.place.put(ast.fix_missing_locations(ast.copy_location(self.other, self.original)))
        code: CodeType = compile(ast.Module([self.definition], []), self.described.span.file, "exec")
        self.place.put(self.original)
        function = self.module
        for name in dict.fromkeys((self.definition.name, self.described.function)):
            code = next(it for it in code.co_consts if isinstance(it, CodeType) and it.co_name == name)
            function = getattr(function, name)
        before, function.__code__ = function.__code__, code  # type: ignore[attr-defined]
        try:
            yield
        finally:
            function.__code__ = before  # type: ignore[attr-defined]


def python_mutants(module: ModuleType, source: bytes) -> Iterator[PythonMutant]:
    starts = [0, 0]
    for line in source.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    for top in ast.parse(source).body:
        for function in top.body if isinstance(top, ast.ClassDef) else [top]:
            if not isinstance(function, ast.FunctionDef):
                continue
            definition: Union[ast.FunctionDef, ast.ClassDef] = function
            if isinstance(top, ast.ClassDef):
                definition = copy.copy(top)
                definition.body = [function]
            for place, node, statement in list(places(function)):
                # Of a loop, the first line stands for the whole.
                end = node.test if isinstance(node, ast.While) else node
                span = Span(str(module.__file__), starts[node.lineno] + node.col_offset,
                            starts[end.end_lineno or 0] + (end.end_col_offset or 0))
                lines = range(statement.lineno, (end.end_lineno or 0) + 1)
                for change, other in others(node, place.parent, place.field):
                    yield PythonMutant(Mutant(span, change, (), function.name), lines, module, definition, place, node,
                                       copy.copy(other))
