"""export(lean=True) writes what the program writes, and refuses what it refuses."""
from pathlib import Path

import pytest

import spflow

PAPER, RYBIN = spflow.example("example-1"), spflow.example("goemans-16-15")


def files_in(directory):
    return {path.relative_to(directory): path.read_bytes() for path in Path(directory).rglob("*") if path.is_file()}


def test_the_package(program):
    spflow.write(RYBIN, "instance.json")
    instance = spflow.read("instance.json")
    spflow.write(constants := spflow.critical(instance), "constants.json")
    with pytest.warns(UserWarning, match="not on hull_deviation"):
        assert spflow.export(instance, constants, "ours", lean=True).accepted
    assert program("export", "instance.json", "constants.json", "--lean", "-o", "theirs").returncode == 0
    assert files_in("ours") == files_in("theirs")
    assert "(16 / 15)" in Path("ours/Claim.lean").read_text(encoding="utf-8")


def test_refusals_write_nothing():
    constants = spflow.critical(RYBIN)
    for cause, given in (("another kind", (PAPER, spflow.decompose(PAPER))),
                         ("upper bounds", (RYBIN, spflow.prove(RYBIN, "hull_overload <= 9/8").certificate)),
                         ("upper bounds", ("family",)),
                         ("rejects", (RYBIN, {**constants.to_dict(), "routings": "7"}))):
        with pytest.raises(spflow.InputError, match=cause):
            spflow.export(*given, "folder", lean=True)
    with pytest.raises(spflow.LimitError, match=r"would take \d+ steps.* max_kernel_steps="):
        spflow.export(RYBIN, constants, "folder", lean=True, max_kernel_steps=9)
    with pytest.raises(spflow.InputError, match="only with lean=True"):
        spflow.export(RYBIN, constants, "folder", max_kernel_steps=9)
    assert not list(Path().iterdir())
