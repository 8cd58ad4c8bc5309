"""For readers: the steps of the proof, the HTML report and the folder for a referee."""
from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import Literal

from . import _native
from ._certificates import Certificate, Engine, Verdict, by_paper, certificate_for, warn_of_idle_limits
from ._instance import FilePath, Instance, native_of, one_of, path_bytes
from ._native import InputError
from ._undecided import end_the_case


def _with_demands(instance: Instance) -> _native.Instance:
    """A text for readers must not state demands that the file does not."""
    native, origin = native_of(instance), instance._origin
    if origin is not None and origin.lacks_demands:
        raise InputError(f'{origin.file[0]}: a commodity has no "demand"')
    return native


def explain(instance: Instance, format: Literal["text", "json", "latex"] = "text", *, node: str | int | None = None,
            max_steps: int | None = None, time: float | None = None) -> str:
    """Each step of the paper's proof on the instance, or only those at one `node` of its sp-tree, such as "w6".

    A limit raises LimitError.
    """
    return _native.explain(_with_demands(instance), one_of(format, ("text", "json", "latex"), "format"),
                           {"node": None if node is None else str(node), "max_steps": max_steps, "time": time})


def report(instance: Instance, certificate: Certificate | Mapping[str, object] | None = None, *,
           title: str | None = None, engine: Engine | None = None, max_routings: int | None = None,
           max_steps: int | None = None, max_memory: int | None = None, time: float | None = None) -> str:
    """The text of an HTML page for stepping through the terms of the certificate, or else of a new one.

    An instance that `read` took from a saved counterexample is shown with its violation. The limits are those of
    `critical`. If one is reached, or the certificate is rejected, the page says so and there is a warning. If the
    time runs out before there is a page, LimitError is raised.
    """
    native, origin = _with_demands(instance), instance._origin
    given = None if certificate is None else certificate_for(instance, certificate)
    if given is not None and given.kind == "upper-bound":
        raise InputError("a report shows one flow, and an upper bound speaks of all; export takes its proof")
    if given is not None and engine is not None:
        raise InputError("leave out engine: the certificate gives the terms")
    limits: dict[str, object] = {"max_routings": max_routings, "max_steps": max_steps, "max_memory": max_memory,
                                 "time": time}
    path = None if origin is None else origin.path
    page, rejection, limit, used_engine, used_limits = _native.report(native, {
        "title": path and os.path.basename(path) if title is None else title,
        "file": origin.file if origin and path else None, "certificate": None if given is None else given._native,
        "by_paper": None if engine is None else by_paper(engine), **limits})
    if engine is not None and not used_engine:
        warnings.warn("engine changes nothing here; it matters only where Theorem 2 gives the terms", stacklevel=2)
    if not used_limits:
        warn_of_idle_limits(limits)
    if rejection:
        warnings.warn(f"the checker rejects the certificate: {rejection}", stacklevel=2)
    if limit:
        end_the_case("report", limit)
        warnings.warn(f"undecided: {limit}", stacklevel=2)
    return page


def _export_for_lean(instance: Instance, given: Certificate, directory: FilePath,
                     options: dict[str, object]) -> Verdict:
    if given.kind == "upper-bound":
        _native.refuse_upper_bound_in_lean()
    _with_demands(instance)
    verdict, left_out = _native.export_for_lean(given._native, path_bytes(directory), options)
    for reason in left_out:
        warnings.warn(reason, stacklevel=3)
    return Verdict(*verdict)


def export(instance: Instance | FilePath, certificate: Certificate | Mapping[str, object] | FilePath | None = None,
           directory: FilePath | None = None, *, lean: bool = False, max_kernel_steps: int | None = None,
           max_routings: int | None = None, max_steps: int | None = None, max_memory: int | None = None,
           time: float | None = None) -> Verdict:
    """Writes a new folder that a referee can check with Python alone, and returns the checker's verdict.

    The directory with a family's proofs stands for both the instance and its certificate: `export(proofs, folder)`.
    A certificate that the checker rejects raises InputError, and a limit raises LimitError. Nothing is written then.

    With `lean`, the folder is a Lake package in which Lean proves the lower bounds of a certificate from `critical`.
    A value that gets no theorem gives a warning. If the kernel would take more than `max_kernel_steps`, the
    LimitError has the count.
    """
    if max_kernel_steps is not None and not lean:
        raise InputError("max_kernel_steps can be used only with lean=True")
    limits: dict[str, object] = {"max_routings": max_routings, "max_steps": max_steps, "max_memory": max_memory,
                                 "time": time}
    if isinstance(instance, (str, bytes, os.PathLike)):
        folder = certificate if directory is None else directory if certificate is None else None
        if not isinstance(folder, (str, bytes, os.PathLike)):
            raise TypeError("after the directory with a family's proofs comes only the folder to write")
        if lean:
            _native.refuse_upper_bound_in_lean()
        return Verdict(*_native.export_family(path_bytes(instance), path_bytes(folder), limits))
    if certificate is None or isinstance(certificate, (str, bytes, os.PathLike)) or directory is None:
        raise TypeError("after an instance come its certificate and the folder to write")
    given = certificate_for(instance, certificate)
    if lean:
        return _export_for_lean(instance, given, directory, {"max_kernel_steps": max_kernel_steps, **limits})
    if given.kind not in ("critical", "upper-bound"):
        warn_of_idle_limits(limits)
    digraph_alone = given.kind.endswith("series-parallel") and instance._lacks_demands()
    if not digraph_alone and given.kind != "upper-bound":
        _with_demands(instance)
    verdict, has_figure = _native.export(given._native, path_bytes(directory),
                                         {"digraph_alone": digraph_alone, **limits})
    if not has_figure:
        warnings.warn("there is no figure; README.txt says why", stacklevel=2)
    return Verdict(*verdict)
