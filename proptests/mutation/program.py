"""Finds the mutants, and builds the one program that holds them all."""
import shutil
import subprocess
from pathlib import Path

from mutants import Mutant, Mutator, with_switches
from syntax import declarations

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = ROOT / "build-mutation"
LAYERS = ["model", "check", "critical"]
COMPILER = ["clang++-19", "-std=c++20", "-w", '-DSPFLOW_VERSION="0"']
ORIGINALS = [f"-I{ROOT / folder}" for folder in ("include", "src", "proptests")]
LIBRARIES = ["-lgtest", "-lfmt", "-lcddgmp", "-lgmp"]


def files_to_mutate() -> list[Path]:
    machine_paths = [path for path in ROOT.glob("src/critical/*.?pp") if b"std::int64_t" in path.read_bytes()]
    return sorted([*ROOT.glob("src/check/**/*.?pp"), ROOT / "include/spflow/model/coverage.hpp", *machine_paths,
                   *(ROOT / "src/model" / name for name in ("validate.cpp", "arithmetic.cpp", "rational.cpp"))])


def unit(name: str, folder: Path) -> Path:
    """A file that includes all sources of the folder."""
    path = BUILD / f"{name}.cpp"
    path.write_text("".join(f'#include "{source}"\n' for source in sorted(folder.rglob("*.cpp"))))
    return path


def find_mutants(sources: dict[str, bytes]) -> list[Mutant]:
    BUILD.mkdir(exist_ok=True)
    mutator = Mutator(sources)
    for layer in LAYERS:
        if any(Path(file).is_relative_to(ROOT / "src" / layer) or "include" in Path(file).parts for file in sources):
            for declaration in declarations([*COMPILER, *ORIGINALS], unit(f"original-{layer}", ROOT / "src" / layer)):
                mutator.visit(declaration)
    return sorted(mutator.found.values(), key=lambda it: (it.span.file, it.span.begin, -it.span.end, it.change))


def compiled(source: Path, flags: list[str]) -> str:
    target = str(BUILD / f"{source.stem}.o")
    cache = ["ccache"] if shutil.which("ccache") else []
    # With the assertions, a mutant that leaves a container's bounds ends the same way in every run.
    subprocess.run([*cache, *COMPILER, "-D_GLIBCXX_ASSERTIONS", *flags, "-c", str(source), "-o", target], check=True)
    return target


def build_driver(sources: dict[str, bytes], mutants: list[Mutant]) -> Path:
    copy = BUILD / "mutated"
    shutil.rmtree(copy, ignore_errors=True)
    for folder in ("include", *(f"src/{layer}" for layer in LAYERS)):
        shutil.copytree(ROOT / folder, copy / folder)
    for file, source in sources.items():
        own = [(number, mutant) for number, mutant in enumerate(mutants) if mutant.span.file == file]
        (copy / Path(file).relative_to(ROOT)).write_bytes(with_switches(source, own))
    switched = [f"-I{copy / 'include'}", f"-I{copy / 'src'}", "-include", str(HERE / "switch.hpp"),
                "-Wno-c++11-narrowing", "-fbracket-depth=1024", "-fsanitize=unreachable,return", "-fsanitize-trap=all"]
    # The mutated objects come first, so that the linker keeps their copies of inline functions.
    objects = [compiled(unit(layer, copy / "src" / layer), switched) for layer in LAYERS]
    objects += [compiled(unit("tests", ROOT / "proptests/rules"), ORIGINALS), compiled(HERE / "driver.cpp", [])]
    subprocess.run([COMPILER[0], *objects, *LIBRARIES, "-o", str(BUILD / "driver")], check=True)
    return BUILD / "driver"
