"""explain, report and export write what the program writes."""
import subprocess
import sys
from pathlib import Path

import pytest

import spflow

ROOT = Path(__file__).resolve().parents[2]
PAPER, RYBIN = spflow.example("example-1"), spflow.example("goemans-16-15")


def saved(instance, name="instance.json"):
    spflow.write(instance, name)
    return spflow.read(name)


def files_in(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


@pytest.mark.parametrize("format", ["text", "json", "latex"])
def test_explain(program, format):
    instance = saved(PAPER)
    assert spflow.explain(instance, format) == program("explain", "instance.json", "--format", format).stdout
    one_node = program("explain", "instance.json", "--format", format, "--node", "w2").stdout
    assert spflow.explain(instance, format, node="w2") == spflow.explain(instance, format, node=2) == one_node


def test_explain_refuses_and_keeps_its_limit():
    with pytest.raises(spflow.InputError, match="no node 'w99'"):
        spflow.explain(PAPER, node="w99")
    with pytest.raises(spflow.InputError, match="format"):
        spflow.explain(PAPER, "pdf")
    with pytest.raises(spflow.LimitError, match="max_steps= raises"):
        spflow.explain(PAPER, max_steps=1)


@pytest.mark.parametrize("file", ["counterexamples/half-bound.json", "counterexamples/goemans-general.json",
                                  "proptests/cases/paper-terms.json", "proptests/cases/ring-undirected.json"])
def test_report(program, file):
    told = program("report", ROOT / file)
    assert spflow.report(spflow.read(ROOT / file)) == told.stdout and told.returncode == 0


def test_the_keywords_of_report(program):
    instance = saved(PAPER)
    spflow.write(spflow.report(instance, engine="paper"), "page.html")
    assert Path("page.html").read_text("utf-8") == program("report", "instance.json", "--engine", "paper").stdout
    spflow.write(routing := spflow.round(instance), "routing.json")
    told = program("report", "instance.json", "--certificate", "routing.json")
    assert spflow.report(instance, routing) == told.stdout
    assert "&lt;mine" in spflow.report(PAPER, title="<mine>")
    with pytest.raises(spflow.InputError, match="leave out engine"):
        spflow.report(instance, routing, engine="paper")
    with pytest.warns(UserWarning, match="engine changes nothing"):
        spflow.report(RYBIN, engine="paper")
    with pytest.warns(UserWarning, match="max_steps changes nothing"):
        spflow.report(PAPER, max_steps=1)


def test_a_report_warns_of_a_limit_and_of_a_rejection():
    with pytest.warns(UserWarning, match="undecided: .*max_routings= raises"):
        assert "Undecided:" in spflow.report(RYBIN, max_routings=7)
    with pytest.warns(UserWarning, match="rejects"):
        assert "rejected" in spflow.report(RYBIN, {**spflow.critical(RYBIN).to_dict(), "routings": "7"})


def test_a_violation_that_cannot_be_tested_again_is_not_called_gone(program):
    told = program("report", ROOT / "counterexamples/goemans-general.json", "--max-steps", 1)
    assert told.returncode == 3 and "was not tested again" in told.stdout and "no longer occurs" not in told.stdout


@pytest.mark.parametrize("instance, make", [
    (PAPER, spflow.decompose), (RYBIN, spflow.critical), (RYBIN, spflow.covered),
    (RYBIN, lambda instance: spflow.prove(instance, "hull_overload <= 9/8").certificate)])
def test_export(program, instance, make):
    instance = saved(instance)
    spflow.write(certificate := make(instance), "certificate.json")
    assert spflow.export(instance, certificate, "ours").accepted
    assert program("export", "instance.json", "certificate.json", "-o", "theirs").returncode == 0
    assert files_in("ours") == files_in("theirs")
    subprocess.run([sys.executable, "ours/check.py"], check=True, timeout=600)


def test_nothing_for_readers_states_demands_that_the_file_lacks(program):
    Path("bare.json").write_text('{"arcs": [["s", "t"], ["s", "t"]], "commodities": [{"from": "s", "to": "t"}]}')
    with pytest.warns(UserWarning, match="no demand"):
        instance = spflow.read("bare.json")
    spflow.write(trees := spflow.covered(instance), "trees.json")
    spflow.export(instance, trees, "ours")
    program("export", "bare.json", "trees.json", "-o", "theirs")
    assert files_in("ours") == files_in("theirs")
    assert spflow.draw(instance) == program("draw", "bare.json").stdout
    assert program("report", "bare.json").returncode == 2
    for call in (spflow.report, spflow.explain, lambda bare: spflow.export(bare, spflow.solve(bare).certificate, "d")):
        with pytest.raises(spflow.InputError, match='no "demand"'):
            call(instance)


def test_export_writes_nothing_unless_the_checker_accepts():
    constants = spflow.critical(RYBIN)
    with pytest.raises(spflow.InputError, match="rejects"):
        spflow.export(RYBIN, {**constants.to_dict(), "routings": "7"}, "folder")
    with pytest.raises(spflow.LimitError, match="max_routings="):
        spflow.export(RYBIN, constants, "folder", max_routings=7)
    assert not list(Path().iterdir())
    Path("mine.txt").touch()
    with pytest.raises(spflow.InputError, match="not empty"):
        spflow.export(RYBIN, constants, ".")
