"""Runs the built program as a user would, each test in an empty directory."""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, Optional

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SPFLOW_BUILD", ROOT / "build"))
SPFLOW = str(BUILD / "spflow")
SANITIZED = "SPFLOW_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
# ./run test --all unpacks Slurm in the build directory.
PROGRAMS = os.pathsep.join([f"{BUILD}/slurm/usr/bin", f"{BUILD}/slurm/usr/sbin", *os.get_exec_path(), "/usr/sbin"])

Result = subprocess.CompletedProcess[str]


def without_progress(text: str) -> str:
    return re.sub(r"^spflow: \[[\d.]+ (s|min|h)\] .*\n", "", text, flags=re.MULTILINE)


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory(prefix="spflow-")
        self.addCleanup(directory.cleanup)
        self.addCleanup(os.chdir, ROOT)
        os.chdir(directory.name)

    def call(self, *words: object, code: Optional[int] = 0, stdin: str = "",
             env: Optional[dict[str, str]] = None) -> Result:
        """With code=None, spflow may give any of its answers, but it may not crash."""
        result = subprocess.run([str(word) for word in words], input=stdin, capture_output=True, encoding="utf-8",
                                env={**os.environ, **(env or {})}, timeout=600, check=False)
        # Whether a line of progress appears depends on the machine's speed.
        result.stderr = without_progress(result.stderr)
        context = f"{words}\n{result.stdout}\n{result.stderr}"
        if code is not None:
            self.assertEqual(result.returncode, code, context)
        elif SPFLOW in words:
            self.assertIn(result.returncode, range(4), context)
        # A fault inside has the exit code of "undecided", and must not pass for a limit that was reached.
        self.assertNotIn("after an internal or system error", result.stderr, context)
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

    def heavy(self, reason: str) -> None:
        """Leaves this test to `./run test --all`. Call it first, since what comes before it is done twice."""
        if "SPFLOW_LEFT_OUT" in os.environ:
            self.skip_and_list(Path(os.environ["SPFLOW_LEFT_OUT"]), self.id().removeprefix("__main__."), reason)

    def need(self, program: str) -> str:
        """A test that needs another program is heavy. If that program is missing, it is skipped, except in CI."""
        self.heavy(f"it needs {program}")
        path = shutil.which(program, path=PROGRAMS)
        if path is None:
            self.cannot_run(f"{program} is not installed")
        return str(path)

    def cannot_run(self, reason: str) -> None:
        if os.environ.get("CI"):
            self.fail(reason)
        name = self.id().replace("__main__", Path(sys.argv[0]).stem)
        self.skip_and_list(BUILD / "skipped" / name, f"{name}: {reason}", reason)

    def skip_and_list(self, file: Path, line: str, reason: str) -> None:
        file.parent.mkdir(exist_ok=True)
        with file.open("a", encoding="utf-8") as lines:
            print(line, file=lines)
        self.skipTest(reason)

    def with_enough_time(self, attempt: Callable[[float], Any], is_enough: Callable[[Any], object]) -> Any:
        """Tries ever longer time limits until the work gets far enough, however slow the machine is."""
        for seconds in (0.2, 1, 5, 25):
            if is_enough(result := attempt(seconds)):
                return result
        return self.fail(f"no time limit was enough: {result}")

    def wait_for(self, condition: Callable[[], object]) -> None:
        """The deadline only ends a test that would hang."""
        deadline = time.monotonic() + 600
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


def write(name: str, content: object) -> str:
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    return name


def read(name: object) -> Any:
    return json.loads(Path(str(name)).read_text(encoding="utf-8"))
