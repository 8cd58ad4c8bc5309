"""Runs one part of a script of tests, for ctest. Usage: part.py light|heavy SCRIPT

The light part lists the tests that it leaves out, and the heavy part runs those. Without that list it runs them all.
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BUILD


def run(part: str, script: Path, programs: Path) -> int:
    left_out = BUILD / "left-out" / script.stem
    variables = {**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
                 "PYTHONPATH": str(Path(__file__).resolve().parent)}
    (programs / "python3").symlink_to(sys.executable)
    names = []
    if part == "light":
        left_out.parent.mkdir(exist_ok=True)
        left_out.write_text("")
        variables["SPFLOW_LEFT_OUT"] = str(left_out)
        # spflow calls Graphviz by itself, so a test could need it without saying so.
        (programs / "dot").write_text("#!/bin/sh\nexit 127\n")
        (programs / "dot").chmod(0o755)
    elif left_out.exists():
        names = sorted(set(left_out.read_text().split()))
        if not names:
            return 0
    code = subprocess.run([sys.executable, "-B", script, "-v", *names], env=variables, check=False).returncode
    # Some versions of unittest exit with 5 if every test was left out.
    return 0 if code == 5 and part == "light" and left_out.read_text() else code


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="spflow-") as directory:
        sys.exit(run(sys.argv[1], Path(sys.argv[2]), Path(directory)))
