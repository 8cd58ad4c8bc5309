"""Runs the built program as a user would, each test in an empty directory."""
import json
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, Optional

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPFLOW_BUILD", ROOT / "build"))
SPFLOW = str(BUILD / "spflow")
SANITIZED = "SPFLOW_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()

Result = subprocess.CompletedProcess[str]


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory(prefix="spflow-")
        self.addCleanup(directory.cleanup)
        self.addCleanup(os.chdir, ROOT)
        os.chdir(directory.name)

    def call(self, *words: object, code: Optional[int] = 0, stdin: str = "", env: Optional[dict[str,
                                                                                                str]] = None) -> Result:
        result = subprocess.run([str(word) for word in words], input=stdin, capture_output=True, encoding="utf-8",
                                env={**os.environ, **(env or {})}, timeout=600, check=False)
        if code is not None:
            self.assertEqual(result.returncode, code, f"{words}\n{result.stdout}\n{result.stderr}")
        return result

    def spflow(self, *words: object, **options: Any) -> Result:
        return self.call(SPFLOW, *words, **options)

    def shell(self, command: str, code: int = 0) -> Result:
        return self.call("bash", "-o", "pipefail", "-c", command, code=code,
                         env={"PATH": f"{BUILD}:{os.environ['PATH']}"})

    def start(self, *words: object, **streams: Any) -> "subprocess.Popen[bytes]":
        """In the background, and ready for Ctrl-C even if the tests themselves ignore it."""
        process = subprocess.Popen([SPFLOW, *map(str, words)],
                                   **{"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **streams},
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def json(self, *words: object, **options: Any) -> Any:
        return json.loads(self.spflow(*words, **options).stdout)

    def example(self, name: str) -> str:
        self.spflow("generate", "--example", name, "-o", f"{name}.json")
        return f"{name}.json"

    def need(self, program: str) -> str:
        """A missing helper program skips the test, except in CI."""
        path = shutil.which(program)
        if path is None:
            (self.fail if os.environ.get("CI") else self.skipTest)(f"{program} is not installed")
        return str(path)

    def wait_for(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


def write(name: str, content: object) -> str:
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    return name


def read(name: object) -> Any:
    return json.loads(Path(str(name)).read_text(encoding="utf-8"))
