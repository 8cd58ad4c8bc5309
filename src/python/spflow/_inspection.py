"""What can be told about the user's function without calling it."""
from __future__ import annotations

import dis
import functools
import inspect
import os
import re
import sys
from types import CodeType, FunctionType, MethodType, ModuleType

MIXED = "the predicate returns a value on some cases and nothing on others; return False or skip()"
_MOST_VALUES = 20_000


def _codes(code: CodeType) -> list[CodeType]:
    return [code, *(inner for item in code.co_consts if isinstance(item, CodeType) for inner in _codes(item))]


def _parts(value: object) -> list[object] | None:
    """What the value is made of, or None if it is not to be taken apart."""
    if isinstance(value, FunctionType):
        if value.__module__ and value.__module__.split(".")[0] == "spflow" and not hasattr(value, "__wrapped__"):
            return [value.__qualname__]
        names = sorted({name for code in _codes(value.__code__) for name in code.co_names} & value.__globals__.keys())
        return [value.__code__, value.__defaults__, value.__kwdefaults__, [value.__globals__[name] for name in names],
                [cell.cell_contents for cell in value.__closure__ or ()]]
    if isinstance(value, CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, (ModuleType, type)):
        return [value.__name__]
    if isinstance(value, (set, frozenset)):
        return list(sorted(value, key=repr))
    if isinstance(value, (list, tuple, dict)):
        return list(value.items() if isinstance(value, dict) else value)
    if hasattr(value, "__wrapped__"):
        return [getattr(value, "__wrapped__")]
    call = getattr(type(value), "__call__", None)
    return [call, vars(value)] if isinstance(call, FunctionType) else None


def _package_of(value: object) -> str:
    return str(value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", "")).split(".")[0]


def _is_a_library(package: str) -> bool:
    place = str(getattr(sys.modules.get(package), "__file__", ""))
    return (package in ("spflow", *sys.builtin_module_names) or place.startswith(os.path.dirname(os.__file__))
            or "-packages" + os.sep in place)


def _can_fail(function: object, own_package: str) -> bool:
    """Whether the user's code that it may reach has an assert or a raise. True if that cannot be told."""
    opened: dict[int, object] = {}
    waiting = [function]
    try:
        while waiting and len(opened) < _MOST_VALUES:
            value = waiting.pop()
            if id(value) in opened:
                continue
            opened[id(value)] = value
            if isinstance(value, CodeType):
                if any(re.search("assert|fail|raises", name, re.IGNORECASE) for name in value.co_names) or any(
                        step.opname == "RAISE_VARARGS" for step in dis.get_instructions(value)):
                    return True
            elif (isinstance(value, (FunctionType, ModuleType, type)) and _package_of(value) != own_package
                  and _is_a_library(_package_of(value))):
                waiting.append(getattr(value, "__wrapped__", None))
                continue
            elif isinstance(value, (ModuleType, type)):
                waiting += [item for name, item in vars(value).items() if name != "__builtins__"]
                waiting += getattr(value, "__bases__", ())
            else:
                waiting += [type(value), *getattr(value, "__dict__", {}).values()]
            waiting += _parts(value) or []
    except Exception:
        return True
    return bool(waiting)


def why_none_is_suspect(function: object) -> str:
    """Why returning nothing would not mean that the function's asserts have passed. Empty if it would."""
    inner = function
    while isinstance(inner, functools.partial):
        inner = inner.func
    code = getattr(inspect.unwrap(inner) if callable(inner) else None, "__code__", None)
    steps = [] if code is None else list(dis.get_instructions(code))
    returns_none = set()
    for before, step in zip(steps, steps[1:]):
        if before.opname == "COMPARE_OP" and step.opname == "POP_TOP":
            return "the predicate drops the result of a comparison; return it, or assert it"
        if step.opname == "RETURN_CONST":
            returns_none.add(step.argval is None)
        elif step.opname == "RETURN_VALUE":
            returns_none.add(before.opname == "LOAD_CONST" and before.argval is None)
    if len(returns_none) == 2:
        return MIXED
    if _can_fail(function, _package_of(inner)):
        return ""
    return "the predicate returns nothing and asserts nothing; return True or False"
