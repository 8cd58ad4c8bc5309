"""Builds a wheel with CMake, for pip (PEP 517). It needs the whole checkout, and the libraries of docs/install.md.

CMAKE_ARGS is passed on to CMake, and CMAKE_BUILD_PARALLEL_LEVEL sets the number of jobs. SPFLOW_BUILD names a build
directory of the checkout to use in place of a new one.
"""
from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


class UnsupportedOperation(Exception):
    """PEP 517's name for a kind of build that a backend does not offer."""


def _version() -> str:
    return str(re.findall(r"project\(spflow VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def _cmake(*arguments: str | Path) -> None:
    """Where CMake came from pip it is a Python script, whose package pip hides from the build with these variables."""
    variables = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    # A virtual environment need not be activated.
    variables["PATH"] = os.pathsep.join([*os.get_exec_path(), sysconfig.get_path("scripts")])
    if not variables.get("CMAKE_BUILD_PARALLEL_LEVEL"):
        ours = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        variables["CMAKE_BUILD_PARALLEL_LEVEL"] = str(ours or 1)
    subprocess.run(["cmake", *arguments], env=variables, check=True)


def _package_files() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(os.environ.get("SPFLOW_BUILD", scratch))
        if not (build / "CMakeCache.txt").exists():
            _cmake("-S", HERE, "-B", build, "-DCMAKE_BUILD_TYPE=Release", f"-DPython_EXECUTABLE={sys.executable}",
                   *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        _cmake("--build", build, "--target", "spflow_python")
        native = build / "python" / "spflow" / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"
        paths = [native, *(path for path in sorted((HERE / "spflow").iterdir()) if path.is_file())]
        return {f"spflow/{path.name}": path.read_bytes() for path in paths}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"spflow-{_version()}.dist-info"
    files = _package_files()
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: spflow\nVersion: {_version()}\nRequires-Python: >=3.9\n"
        "Summary: Exact verifier for unsplittable multiflows in series-parallel digraphs\n"
        "Provides-Extra: networkx\nRequires-Dist: networkx; extra == 'networkx'\n").encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: spflow\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/copyright"] = (ROOT / "src" / "cmake" / "copyright").read_bytes()
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"spflow-{_version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("spflow's source is its git repository; install from that, or build a wheel")
