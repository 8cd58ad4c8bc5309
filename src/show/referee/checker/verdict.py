"""The verdict."""
import sys
from pathlib import Path
from typing import Callable, List, Mapping

from checker.instance import Instance
from checker.reading import Fault, Json, as_object, as_text, need, parse

Checks = Mapping[str, Callable[[Instance, Json], str]]  # by kind; each returns what it has shown, or raises a Fault


def judge(g: Instance, certificate: Json, checks: Checks) -> str:
    form = as_object(certificate).get("format")
    need(form in (None, "spflow-certificate", "spflow-routing") and certificate.get("version") in (None, "1"),
         "bad input: the certificate is not a spflow-certificate or spflow-routing of version 1")
    kind = form if form == "spflow-routing" else as_text(certificate.get("kind"))
    need(kind in checks and (kind == form or kind != "spflow-routing"), "bad input: this cannot check a {}", kind)
    need(g.directed or kind in ("critical", "upper-bound"), "undirected: a {} is about a digraph", kind)
    return checks[kind](g, certificate)


def load(path: Path) -> Json:
    try:
        return parse(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError, RecursionError) as error:
        raise Fault(f"bad input: cannot read {str(path)!a}: {str(error)!a}") from error


def main(arguments: List[str], checks: Checks, read: Callable[[Json], Instance] = Instance) -> int:
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)  # Newer Pythons stop at 4300 digits.
    try:
        need(len(arguments) in (0, 2), "usage: python3 check.py [INSTANCE CERTIFICATE]")
        beside = [Path(sys.argv[0]).parent / name for name in ("instance.json", "certificate.json")]
        instance, certificate = map(load, map(Path, arguments) if arguments else beside)
        print("accepted:", judge(read(instance), certificate, checks))
        return 0
    except Fault as fault:
        print("not accepted:", fault)
    except (Exception, KeyboardInterrupt) as error:  # such as running out of memory
        print("not accepted: the check stopped with", ascii(error))
    return 1
