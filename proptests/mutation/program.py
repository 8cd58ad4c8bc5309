"""Finds a suite's mutants, and builds the one program that holds them all."""
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Optional

from mutants import Mutant, Mutator, with_switches
from suites import HERE, ROOT, Suite
from syntax import declarations

BUILD = ROOT / "build-mutation"
# The layers without mutants come from the usual build, whose compiler may mangle templates in the older way.
COMPILER = ["clang++-19", "-std=c++20", "-w", "-fclang-abi-compat=17", '-DSPFLOW_VERSION="0"']
USUAL_BUILD = ROOT / "build"
ORIGINALS = [f"-I{ROOT / folder}" for folder in ("include", "src", "proptests")]
COPY = BUILD / "mutated"
SWITCHED = [f"-I{COPY / 'include'}", f"-I{COPY / 'src'}", f"-I{ROOT / 'proptests'}", f"-include{HERE / 'switch.hpp'}",
            "-ferror-limit=0", "-fno-caret-diagnostics", "-fdiagnostics-absolute-paths", "-Wno-c++11-narrowing",
            "-fbracket-depth=1024", "-fsanitize=unreachable,return", "-fsanitize-trap=all"]
LIBRARIES = ["-lgtest", "-lrapidcheck", "-lutf8proc", "-lfmt", "-lgmp"]
FOLDERS = {layer: f"src/{folder}" for layer, folder
           in re.findall(r"^ *spflow_layer\((\w+) ([\w/]+)", (ROOT / "src/CMakeLists.txt").read_text(), re.MULTILINE)}


def layers_of(files: Iterable[Path]) -> list[str]:
    return sorted({layer for layer, folder in FOLDERS.items() for path in files if path.parent == ROOT / folder})


def layers_to_compile(suite: Suite, sources: dict[str, bytes]) -> list[str]:
    """Any of the suite's layers may hold the code of a public header."""
    files = [Path(file) for file in sources]
    return layers_of(suite.files if any(path.is_relative_to(ROOT / "include") for path in files) else files)


def unit(name: str, sources: Iterable[Path]) -> Path:
    """A file that includes them all."""
    path = BUILD / f"{name}.cpp"
    path.write_text("".join(f'#include "{source}"\n' for source in sorted(sources)))
    return path


def find_mutants(suite: Suite, sources: dict[str, bytes]) -> list[Mutant]:
    BUILD.mkdir(exist_ok=True)
    mutator = Mutator(sources)
    for layer in layers_to_compile(suite, sources):
        # A header's templates have bodies only where they are used.
        parsed = [path for path in (ROOT / FOLDERS[layer]).glob("*.cpp")
                  if str(path) in sources or any(file.endswith(".hpp") for file in sources)]
        for declaration in declarations([*COMPILER, *ORIGINALS], unit(f"original-{layer}", parsed)):
            mutator.visit(declaration)
    for file in sources:
        if missing := suite.files[Path(file)].names - {it.function for it in mutator.found.values()}:
            raise SystemExit(f"mutation: suites.py names {min(missing)} in {file}, but it has no mutants")
    wanted = [it for it in mutator.found.values() if it.function in suite.files[Path(it.span.file)]]
    return sorted(wanted, key=lambda it: (it.span.file, it.span.begin, -it.span.end, it.change))


def compiled(source: Path, flags: list[str]) -> str:
    target = str(BUILD / f"{source.stem}.o")
    cache = ["ccache"] if shutil.which("ccache") else []
    # With the assertions, a mutant that leaves a container's bounds ends the same way in every run.
    subprocess.run([*cache, *COMPILER, "-D_GLIBCXX_ASSERTIONS", *flags, "-c", str(source), "-o", target], check=True,
                   stderr=subprocess.PIPE)
    return target


def mutant_at(pieces: list[tuple[bytes, Optional[int]]], line: int, column: int) -> Optional[int]:
    offset = sum(len(one) + 1 for one in b"".join(text for text, _ in pieces).split(b"\n")[:line - 1]) + column - 1
    for text, number in pieces:
        if (offset := offset - len(text)) < 0:
            return number
    return None


def mutated_layers(layers: list[str], sources: dict[str, bytes], mutants: list[Mutant]) -> tuple[list[str], set[int]]:
    """The objects, and the mutants that were left out since they do not compile, as `<=` on a type with only `<`."""
    shutil.rmtree(COPY, ignore_errors=True)
    for folder in ("include", "src"):
        shutil.copytree(ROOT / folder, COPY / folder)
    invalid: set[int] = set()
    while True:
        pieces = {COPY / Path(file).relative_to(ROOT): with_switches(source, [
            (number, it) for number, it in enumerate(mutants) if it.span.file == file and number not in invalid])
            for file, source in sources.items()}
        for path, parts in pieces.items():
            path.write_bytes(b"".join(text for text, _ in parts))
        try:
            units = [unit(layer, (COPY / FOLDERS[layer]).glob("*.cpp")) for layer in layers]
            return [compiled(one, SWITCHED) for one in units], invalid
        except subprocess.CalledProcessError as error:
            places = re.findall(r"^(.+?):(\d+):(\d+): error", error.stderr.decode(), re.MULTILINE)
            blamed = {mutant_at(pieces.get(Path(file), []), int(line), int(column)) for file, line, column in places}
            if not blamed - {None}:
                raise
            invalid |= {number for number in blamed if number is not None}


def build_usual(targets: list[str]) -> None:
    cache = USUAL_BUILD / "CMakeCache.txt"
    if not cache.exists() or "SPFLOW_TESTS:BOOL=ON" not in cache.read_text():
        subprocess.run(["cmake", "-S", ROOT, "-B", USUAL_BUILD, "-DSPFLOW_TESTS=ON",
                        *([] if cache.exists() else ["-G", "Ninja"])], stdout=2, check=True)
    subprocess.run(["cmake", "--build", USUAL_BUILD, "--target", *targets], stdout=2, check=True)


def usual_libraries(suite: Suite, but: list[str]) -> list[str]:
    """Those that the suite's tests may need, brought up to date."""
    build_usual([f"spflow_{layer}" for layer in suite.layers])
    found = {layer: USUAL_BUILD / "src" / f"libspflow_{layer}.a" for layer in FOLDERS}
    # The command line would bring its allocator.
    return [str(path) for layer, path in sorted(found.items()) if layer not in [*but, "cli"] and path.exists()]


def build_driver(suite: Suite, sources: dict[str, bytes], mutants: list[Mutant]) -> tuple[Path, set[int]]:
    """The program, and the numbers of the mutants that are not in it."""
    layers = layers_to_compile(suite, sources)
    # The mutated objects come first, so that the linker keeps their copies of inline functions.
    objects, invalid = mutated_layers(layers, sources, mutants)
    tests = [path for pattern in suite.tests for path in (ROOT / "proptests").glob(pattern)]
    objects += [compiled(unit(suite.name, tests),
                         SWITCHED if any(it.span.file.endswith(".hpp") for it in mutants) else ORIGINALS),
                compiled(HERE / "driver.cpp", [])]
    subprocess.run([COMPILER[0], *objects, "-Wl,--start-group", *usual_libraries(suite, layers), "-Wl,--end-group",
                    *LIBRARIES, "-o", str(BUILD / "driver")], check=True)
    return BUILD / "driver", invalid
