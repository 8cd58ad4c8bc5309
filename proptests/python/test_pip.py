"""pip install into a fresh virtual environment, without a package index."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import spflow

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = """
import pathlib, sys, spflow
assert spflow.__file__.startswith(sys.prefix) and pathlib.Path(spflow.__file__).with_name("py.typed").exists()
print(spflow.critical(spflow.example("goemans-16-15")).hull_overload)
"""


def in_environment(*words, **variables):
    clean = {key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "SPFLOW_BUILD")}
    return subprocess.run(["venv/bin/python", *map(str, words)], env={**clean, "PIP_NO_INDEX": "1", **variables},
                          check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture(autouse=True)
def environment(empty_directory):
    subprocess.run([sys.executable, "-m", "venv", "venv"], check=True)


def install_cmake_as_pip_does():
    """A script that imports a package of the environment. This one notes its jobs, and calls the real CMake."""
    packages, = Path("venv").resolve().glob("lib/python*/site-packages")
    (packages / "cmake.py").write_text(f"""if True:
        import os, pathlib, sys
        pathlib.Path({str(Path("jobs").resolve())!r}).write_text(os.environ["CMAKE_BUILD_PARALLEL_LEVEL"])
        os.execv({shutil.which("cmake")!r}, [{shutil.which("cmake")!r}, *sys.argv[1:]])""")
    script = Path("venv/bin/cmake")
    script.write_text(f"#!{Path.cwd()}/venv/bin/python\nimport cmake\n")
    script.chmod(0o755)


def test_from_a_wheel_with_cmake_from_pip():
    install_cmake_as_pip_does()
    given = {"SPFLOW_BUILD": str(Path(spflow.__file__).parents[2]),
             "PATH": f"{Path.cwd()}/venv/bin{os.pathsep}{os.environ['PATH']}"}
    processors = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(processors)])
    try:
        for level, jobs in (("", "1"), ("3", "3")):
            in_environment("-m", "pip", "wheel", ROOT / "src" / "python", CMAKE_BUILD_PARALLEL_LEVEL=level, **given)
            assert Path("jobs").read_text() == jobs
    finally:
        os.sched_setaffinity(0, processors)
    in_environment("-m", "pip", "install", *Path().glob("spflow-*.whl"))
    assert in_environment("-c", PROGRAM) == "16/15\n"


def test_from_a_git_url():
    """It compiles the last commit from nothing, so it does without the optimiser."""
    in_environment("-m", "pip", "install", f"git+{ROOT.as_uri()}#subdirectory=src/python",
                   CMAKE_ARGS="-DCMAKE_CXX_FLAGS_RELEASE=-O0 -DCMAKE_UNITY_BUILD=ON")
    assert in_environment("-c", PROGRAM) == "16/15\n"
