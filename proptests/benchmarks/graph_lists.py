"""`supremum` on all connected acyclic digraphs with six nodes, and on that list ten times over. It needs nauty.

    ./run --version && python3 proptests/benchmarks/graph_lists.py
"""
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[2] / "build/spflow"
WORDS = "supremum list.d6 --terminals any-pairs --max-commodities 2 --of best_deviation --jobs 2 --json -o table.json"


def measure(lines: str, directory: Path) -> tuple[int, int, float, float, int]:
    """Graphs, members, seconds on the clock and of the processor, and the peak of the largest process in KiB."""
    (directory / "list.d6").write_text(lines)
    start = time.monotonic()
    process = subprocess.Popen([str(PROGRAM), *WORDS.split()], cwd=directory, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.monotonic() - start
    if status != 0:
        raise RuntimeError(f"supremum ended with the status {status}")
    table = json.loads((directory / "table.json").read_text())
    return len(table["members"]), table["pieces"], seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss


def main() -> None:
    lines = subprocess.run("nauty-geng -qc 6 | nauty-directg -qa", shell=True, check=True, capture_output=True,
                           text=True).stdout
    for copies in (1, 10):
        with tempfile.TemporaryDirectory() as directory:
            graphs, members, clock, processor, peak = measure(copies * lines, Path(directory))
        print(f"{graphs} graphs, {members} members: {clock:.1f} s, {processor:.1f} s of processor, {peak // 1024} MiB")


if __name__ == "__main__":
    main()
