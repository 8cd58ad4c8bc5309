"""Tells whether a function is still the one that a checkpoint or a shard was made with."""
from __future__ import annotations

import functools
import hashlib
import io
import numbers
import os
import pickle
import sys
import unittest
from collections.abc import Collection, Mapping
from types import CodeType, FunctionType, MethodType, ModuleType

#: What Python, pytest and unittest keep on a function, a class or a test for their own use.
_BOOKKEEPING = {"_abc_impl", "pytestmark", "_class_cleanups", "_classSetupFailed", "tearDown_exceptions", "_testcase",
                "subTest", *vars(unittest.TestCase())}


def _is_the_users(value: ModuleType | type | FunctionType) -> bool:
    name = value.__name__ if isinstance(value, ModuleType) else value.__module__ or ""
    package = name.split(".")[0]
    place = str(getattr(sys.modules.get(package), "__file__", ""))
    return not (package in ("spflow", *sys.builtin_module_names) or place.startswith(os.path.dirname(os.__file__))
                or "-packages" + os.sep in place)


def _state(owner: object) -> list[object]:
    """Its attributes, as one part or none. Of those with double underscores, only methods count."""
    found = {name: item for name, item in getattr(owner, "__dict__", {}).items() if name not in _BOOKKEEPING and (
        not name.startswith("__") or (isinstance(owner, type) and isinstance(item, FunctionType)))}
    return [found] if found else []


def _names_in(code: CodeType) -> set[str]:
    return set(code.co_names).union(*(_names_in(item) for item in code.co_consts if isinstance(item, CodeType)))


def _reached_through_modules(values: list[object], names: Collection[str]) -> list[object]:
    """The attributes with these names in the user's modules, such as BOUND in `settings.BOUND`."""
    reached: list[object] = []
    seen: set[ModuleType] = set()
    waiting = list(values)
    while waiting:
        if isinstance(module := waiting.pop(), ModuleType) and module not in seen and _is_the_users(module):
            seen.add(module)
            found = [vars(module)[name] for name in sorted(names) if name in vars(module)]
            reached += found
            waiting += found
    return reached


def _function_parts(function: FunctionType) -> list[object]:
    if (function.__module__ or "").split(".")[0] == "spflow" and not hasattr(function, "__wrapped__"):
        return [function.__qualname__]
    names = _names_in(function.__code__)
    named = [function.__globals__[name] for name in sorted(names & function.__globals__.keys())]
    enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, named, enclosed, *_state(function),
            *_reached_through_modules([*named, *enclosed, *(function.__defaults__ or ())], names)]


def _order(member: object) -> str:
    """The same in every process, as neither the order of a set nor the repr of an object is."""
    return repr(member) if isinstance(member, (str, bytes, numbers.Number)) else fingerprint(member)


def _parts(value: object) -> list[object] | None:
    """What the value is made of, or None if its pickle shall speak for it."""
    if isinstance(value, FunctionType):
        return _function_parts(value)
    if isinstance(value, CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, (functools.partial, functools.partialmethod)):
        return [value.func, value.args, value.keywords, *_state(value)]
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, (property, functools.cached_property)):
        return [value.fget if isinstance(value, property) else value.func]
    if isinstance(value, type) and _is_the_users(value):
        return [value.__name__, value.__bases__, *_state(value)]
    if isinstance(value, (ModuleType, type)):
        return [value.__name__]
    own_class = [type(value), *_state(value)] if _is_the_users(type(value)) else []
    if isinstance(value, (set, frozenset)):
        return [*sorted(value, key=_order), *own_class]
    if isinstance(value, (list, tuple, dict)):
        default = [value.default_factory] if hasattr(value, "default_factory") else []
        return [*(value.items() if isinstance(value, Mapping) else value), *default, *own_class]
    if isinstance(value, unittest.TestCase):
        return own_class
    if hasattr(value, "__wrapped__"):
        return [getattr(value, "__wrapped__"), *own_class]
    return None


class _Pickler(pickle.Pickler):
    """Sets aside what a pickle would only name, or would write in an order that changes."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, 4)
        self.set_aside: list[object] = []

    def persistent_id(self, value: object) -> int | None:
        if isinstance(value, (set, frozenset, ModuleType, MethodType)) or (
                isinstance(value, (type, FunctionType)) and (_is_the_users(value) or "<" in value.__qualname__)):
            self.set_aside.append(value)
        elif callable(value) and hasattr(value, "__wrapped__"):
            self.set_aside.append(value)
        else:
            return None
        return len(self.set_aside)


def fingerprint(function: object) -> str:
    """It changes with the code, and with the values, functions and classes that the code can be seen to reach.

    It raises whatever pickle does for a value that cannot be written down.
    """
    digest = hashlib.sha256()
    opened: dict[int, tuple[int, object]] = {}  # keeping each value keeps its id unique
    waiting = [function]
    while waiting:
        value = waiting.pop()
        if id(value) in opened:
            digest.update(f"again {opened[id(value)][0]}".encode())
        elif (parts := _parts(value)) is None:
            pickler = _Pickler(file := io.BytesIO())
            pickler.dump(value)
            digest.update(file.getvalue())
            if pickler.set_aside:  # which may lead back to it
                opened[id(value)] = len(opened), value
                waiting += pickler.set_aside
        else:
            if not isinstance(value, (tuple, frozenset)):  # Python shares equal constants as it pleases
                opened[id(value)] = len(opened), value
            digest.update(f"{type(value).__name__} of {len(parts)}".encode())
            waiting += parts
    return digest.hexdigest()[:16]
