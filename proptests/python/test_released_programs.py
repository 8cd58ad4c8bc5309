"""The Python programs of earlier releases, with the pickles and checkpoints that those wrote."""
import shutil
import subprocess
import sys
from pathlib import Path

PROGRAMS = sorted((Path(__file__).resolve().parents[1] / "releases").glob("*/program.py"))


def test_they_still_run():
    assert PROGRAMS
    for program in PROGRAMS:
        files = shutil.copytree(program.parent / "files", program.parent.name)
        subprocess.run([sys.executable, program], cwd=files, timeout=600, check=True)
