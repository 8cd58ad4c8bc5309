"""Each keyword that names a file is heeded or refused."""
import os
from pathlib import Path

import pytest

import spflow

RYBIN = spflow.example("goemans-16-15")
CONSTANTS = spflow.critical(RYBIN)
TREES = {"family": "two-paths", "max_commodities": 2}

RUNS = {
    "verify": lambda **options: spflow.verify("arcs < 0", cases=4, **options),
    "search": lambda **options: spflow.search("best_deviation", steps=2, max_arcs=3, **options),
    "prove": lambda **options: spflow.prove(conjecture="best_deviation <= 1", **TREES, **options),
    "supremum": lambda **options: spflow.supremum(value="best_deviation", **TREES, **options),
}
KEYWORDS = [(name, key) for name in RUNS for key in ("out", "checkpoint", "certificate")
            if key != "certificate" or name in ("prove", "supremum")]


@pytest.mark.parametrize("name, key", KEYWORDS)
def test_the_shard_takes_its_place(name, key):
    RUNS[name](shard="1/2", **{key: "part-{shard}"})
    RUNS[name](**{key: Path("whole-{shard}")})
    assert Path("part-1").exists() and Path("whole-0").exists() and not list(Path().rglob("*{shard}*"))


@pytest.mark.parametrize("empty", ["", b"", "a\0b"])
def test_a_path_that_names_no_file_is_refused(empty):
    spflow.write(RYBIN, "rybin.json")
    for call in [*(lambda name=name, key=key: RUNS[name](**{key: empty}) for name, key in KEYWORDS),
                 lambda: spflow.read(empty), lambda: spflow.read("rybin.json", commodities=empty),
                 lambda: spflow.read_certificate(empty, RYBIN), lambda: spflow.write(RYBIN, empty),
                 lambda: spflow.check_family(empty), lambda: spflow.export(RYBIN, CONSTANTS, empty),
                 lambda: spflow.shrink(RYBIN, "arcs < 0", path=empty)]:
        with pytest.raises(spflow.InputError, match="no name for a file"):
            call()
    assert os.listdir() == ["rybin.json"]


@pytest.mark.parametrize("name", [b"caf\xe9", os.fsdecode(b"caf\xe9")], ids=["bytes", "text"])
def test_a_name_that_is_not_utf_8_survives(name):
    def inside(part):
        return os.path.join(name, os.fsencode(part) if isinstance(name, bytes) else part)

    assert spflow.read(spflow.verify("arcs < 0", cases=1, out=name, jobs=2).path)
    assert spflow.read(RUNS["search"](out=name).best[-1].path)
    ends = spflow.supremum(RYBIN, "best_deviation", out=name, jobs=2)
    assert spflow.read(ends.path) and spflow.check(RYBIN, spflow.read_certificate(ends.certificate_path, RYBIN))
    assert spflow.check_family(RUNS["prove"](certificate=inside("trees"), jobs=2).certificate_path)
    spflow.write(RYBIN, inside("rybin.json"))
    assert spflow.read(inside("rybin.json")) == RYBIN
    spflow.export(RYBIN, CONSTANTS, inside("folder"))
    assert os.listdir(b".") == [b"caf\xe9"]


@pytest.mark.parametrize("name", RUNS)
def test_automatic_shards_do_not_share_a_checkpoint(name, monkeypatch):
    for key in [key for key in os.environ if key.startswith(("SLURM_", "OMPI_", "PMI"))]:
        monkeypatch.delenv(key)
    monkeypatch.setenv("OMPI_COMM_WORLD_RANK", "1")
    monkeypatch.setenv("OMPI_COMM_WORLD_SIZE", "2")
    with pytest.raises(spflow.InputError, match="all 2 shards would write state"):
        RUNS[name](shard="auto", checkpoint="state")
    RUNS[name](shard="auto", checkpoint="state-{shard}")
    assert Path("state-1").exists()


def test_the_shards_of_a_search_can_be_merged(program):
    for index in range(2):
        spflow.write(RUNS["search"](shard=f"{index}/2", out="finds").summary, f"shard-{index}.json")
    assert program("merge", "shard-0.json", "shard-1.json").returncode == 0
