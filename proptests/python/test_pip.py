"""pip install into a fresh virtual environment, without a package index."""
import os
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


def test_from_a_wheel():
    build = Path(spflow.__file__).parents[2]
    in_environment("-m", "pip", "wheel", ROOT / "src" / "python", SPFLOW_BUILD=str(build))
    in_environment("-m", "pip", "install", *Path().glob("spflow-*.whl"))
    assert in_environment("-c", PROGRAM) == "16/15\n"


def test_from_a_git_url():
    """It compiles the last commit from nothing, so it does without the optimiser."""
    in_environment("-m", "pip", "install", f"git+{ROOT.as_uri()}#subdirectory=src/python",
                   CMAKE_ARGS="-DCMAKE_CXX_FLAGS_RELEASE=-O0 -DCMAKE_UNITY_BUILD=ON")
    assert in_environment("-c", PROGRAM) == "16/15\n"
