"""prove and supremum."""
import json
import pickle
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import spflow

THREE = spflow.Instance.from_networkx(nx.MultiDiGraph(3 * [(("s", 0), "t")]), {"only": (("s", 0), "t")})


def test_a_proof_is_a_certificate_like_the_others(tmp_path):
    proof = spflow.prove(THREE, "best_deviation <= 1 - 1/arcs")
    assert proof and (proof.verdict, proof.upper, proof.counterexample) == ("proved", Fraction(2, 3), None)
    assert proof.certificate.kind == "upper-bound" and spflow.check(THREE, proof.certificate)
    assert pickle.loads(pickle.dumps(proof)) == proof
    spflow.write(proof.certificate, tmp_path / "proof.json")
    assert spflow.read_certificate(tmp_path / "proof.json", THREE) == proof.certificate
    lowered = spflow.check(THREE, {**proof.certificate.to_dict(), "bound": "1/2"})
    assert not lowered and lowered.rule == "upper-bound"


def test_a_proof_that_found_no_instance_has_no_lower_end(program):
    spflow.write(THREE, "three.json")
    told = json.loads(program("prove", "three.json", "--conjecture", "best_deviation <= 1", "--json").stdout)
    for proof in (spflow.prove(THREE, "best_deviation <= 1"),
                  spflow.prove(family="two-paths", conjecture="best_deviation <= 1")):
        assert proof and (proof.lower, proof.instance, told["lower"]) == (None, None, None)
    assert spflow.prove(THREE, "best_deviation < 0").lower == 0


def test_a_refutation_keeps_the_users_names():
    result = spflow.prove(THREE, "best_deviation < 2/3")
    assert not result and (result.verdict, result.upper, result.certificate) == ("refuted", None, None)
    assert result.counterexample.edges == THREE.edges and result.counterexample.commodities[0].name == "only"
    assert spflow.critical(result.counterexample).best_deviation == result.lower == Fraction(2, 3)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_hull_value_is_enclosed(jobs):
    digraph = spflow.example("goemans-16-15")
    ends = spflow.supremum(digraph, "hull_overload", precision=Fraction(1, 10**4), jobs=jobs)
    assert ends and ends.upper - Fraction(1, 10**4) <= ends.lower < Fraction(9, 8) <= ends.upper
    assert spflow.critical(ends.instance).hull_overload == ends.lower and spflow.check(digraph, ends.certificate)


def test_a_family_leaves_a_directory_of_proofs(tmp_path):
    ends = spflow.supremum(family="two-paths", value="best_deviation", certificate=tmp_path / "proofs")
    assert ends.upper == Fraction(3, 4) and spflow.check_family(ends.certificate_path)
    listing = tmp_path / "proofs" / "family.json"
    listing.write_text(listing.read_text().replace("3/4", "2/3"))
    assert spflow.check_family(tmp_path / "proofs").rule == "family-cover"


def test_a_limit_is_no_proof():
    result = spflow.prove(spflow.example("four-intervals"), "hull_overload <= 2", time=1e-9)
    with pytest.warns(RuntimeWarning, match="neither yes nor no"):
        assert not result
    assert (result.verdict, result.upper) == ("undecided", None) and "time" in result.reason
    with pytest.raises(spflow.LimitError, match="256 paths"):
        spflow.supremum(spflow.Instance.from_networkx(nx.complete_graph(7), [(0, 1)]), "best_overload")


@pytest.mark.parametrize("cause, keywords", [
    ("conjecture is empty", {"conjecture": ""}), ("only an upper bound", {"conjecture": "best_deviation >= 0"}),
    ("cannot look into a function", {"where": lambda instance: True}), ("either one digraph", {"family": "intervals"}),
    ("leave out max_arcs=", {"max_arcs": 3}), ("a proof can heed", {"where": "demands = 2"})])
def test_what_cannot_be_heeded_is_refused(cause, keywords):
    with pytest.raises(spflow.InputError, match=cause):
        spflow.prove(THREE, **{"conjecture": "best_deviation <= 1", **keywords})


def test_a_family_is_exported_from_its_directory(tmp_path):
    proofs = spflow.prove(family="intervals", max_commodities=2, conjecture="best_deviation <= 2/3",
                          certificate=tmp_path / "proofs").certificate_path
    assert spflow.export(proofs, tmp_path / "one").accepted and spflow.export(proofs, directory=tmp_path / "two")
    said = subprocess.check_output([sys.executable, "-I", tmp_path / "two" / "check.py"], text=True)
    assert said == f"accepted: {spflow.check_family(tmp_path / 'one').message}\n"
    with pytest.raises(spflow.LimitError, match="max_steps"):
        spflow.export(proofs, tmp_path / "never", max_steps=10)
    for arguments in ((proofs,), (proofs, proofs, tmp_path / "never"), (THREE, tmp_path / "never")):
        with pytest.raises(TypeError, match="folder to write"):
            spflow.export(*arguments)
    listing = tmp_path / "proofs" / "family.json"
    listing.write_text(listing.read_text().replace("<=", "<"))
    with pytest.raises(spflow.InputError, match="no proof shows"):
        spflow.export(proofs, tmp_path / "never")
    assert not (tmp_path / "never").exists()
