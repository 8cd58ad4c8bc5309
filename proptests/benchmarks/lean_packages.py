"""Times `lake build` on exported packages, each from nothing.

./run lean exec python3 proptests/benchmarks/lean_packages.py [RECORD...], such as hull_overload-k30
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RECORDS = ROOT / "counterexamples" / "records"


def spflow(*words: object) -> str:
    return subprocess.check_output([ROOT / "build" / "spflow", *map(str, words)], text=True)


def measure(instance: Path, certificate: Path) -> None:
    said = spflow("export", instance, certificate, "--lean", "-o", instance.stem)
    build = subprocess.Popen(["timeout", "3600", "lake", "build"], cwd=instance.stem, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(build.pid, 0)
    if status != 0:
        sys.exit(f"{instance.stem} does not build")
    steps = int(re.findall(r"about (\d+) steps", said)[0])
    print(f"{instance.stem:24} {steps:9,} steps {usage.ru_utime + usage.ru_stime:6.0f} processor seconds "
          f"{usage.ru_maxrss * 1024 / 1e9:5.1f} GB", flush=True)


def main() -> None:
    if len(sys.argv) == 1:
        spflow("generate", "--example", "goemans-16-15", "-o", "goemans-16-15.json")
        for instance, value in ((Path("goemans-16-15.json"), "hull_overload"),
                                (ROOT / "proptests/cases/ring-9-8.json", "best_overload")):
            spflow("critical", instance, "--only", value, "--certificate", f"{value}.json")
            measure(instance, Path(f"{value}.json"))
    for name in sys.argv[1:] or ["above-four-thirds"]:
        measure(RECORDS / f"{name}.json", RECORDS / "certificates" / f"{name}.json")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="spflow-") as directory:
        os.chdir(directory)
        main()
