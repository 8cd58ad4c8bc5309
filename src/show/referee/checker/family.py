"""A claim about a family: each of its digraphs is covered by a member whose proof shows the claim."""
import sys
from pathlib import Path
from typing import Callable, List, Optional, Tuple

from checker.family_claim import Claim
from checker.family_listing import Pattern, list_trees, list_two_terminal
from checker.family_matching import Match, Matcher
from checker.family_placements import Shape, list_graphs, shape_of
from checker.reading import Fault, Json, as_list, as_object, as_text, need
from checker.undirected import any_instance
from checker.upper_bound import Heading, shown_by
from checker.verdict import load


def maps_into(pattern: Shape, renumbering: List[int], member: Shape) -> bool:
    if not isinstance(pattern, Pattern) or not isinstance(member, Pattern):
        return pattern == member
    return (len(renumbering) == pattern.paths and sorted(renumbering) == list(range(member.paths))
            and all(frozenset(renumbering[p] for p in own) in member.commodities for own in pattern.commodities)
            and all(frozenset(renumbering[p] for p in row) in member.rows for row in pattern.rows))


def of_kind(certificate: Json, kind: str) -> Json:
    need(as_object(certificate).get("format") in (None, "spflow-certificate") and certificate.get("kind") == kind
         and certificate.get("version") in (None, "1"), "bad input: expected a spflow-certificate of the kind {}", kind)
    return certificate


def proof_of(entry: Json, file: Callable[[str], Json]) -> Tuple[Heading, Shape]:
    digraph, name = as_text(entry["digraph"]), as_text(entry["certificate"])
    try:
        g = any_instance(file(digraph))
        proof = shown_by(g, of_kind(file(name), "upper-bound"))
        return proof, shape_of(g, proof.paths, proof.symmetric, proof.given)
    except Fault as fault:
        raise Fault(f"{fault}, for {name!a}") from None


def check_family(file: Callable[[str], Json], proposal: Optional[Match] = None) -> str:
    """`file` gives a file's content by its name. Only a test makes a proposal, which stands in for the matcher's."""
    document = of_kind(file("family.json"), "upper-bound-family")
    as_object(document, "kind conjecture family members",
              "format version where max_arcs max_commodities demands graphs terminals")
    claim = Claim(document)
    shown = [proof_of(as_object(entry, "digraph certificate", ""), file) for entry in as_list(document["members"])]
    proofs, members = [proof for proof, _ in shown], [shape for _, shape in shown]
    matcher = Matcher(claim, proofs, members)
    listed = 0
    for pattern, sizes, bound in (list_trees(claim) if claim.of_trees else
                                  list_graphs(claim) if claim.family == "list" else list_two_terminal(claim)):
        listed += 1
        member, renumbering = proposal or matcher.find(pattern) or (len(members), [])
        need(member < len(members) and claim.is_shown_by(proofs[member], bound),
             "family-cover: no proof shows the claim for a digraph with {}", sizes)
        need(maps_into(pattern, renumbering, members[member]),
             "family-renumbering: member {} does not cover a digraph with {}", member + 1, sizes)
    need(listed, "bad input: the claim speaks of no digraph")
    return f"{claim.words}, by {len(proofs)} proof{'s' * (len(proofs) != 1)}"


def family_main(arguments: List[str]) -> int:
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)  # Newer Pythons stop at 4300 digits.
    try:
        need(len(arguments) <= 1, "usage: python3 check.py [DIRECTORY]")
        directory = Path(arguments[0]) if arguments else Path(sys.argv[0]).parent
        print("accepted:", check_family(lambda name: load(directory / name)))
        return 0
    except (Exception, KeyboardInterrupt) as error:
        print("not accepted:", error if isinstance(error, Fault) else f"the check stopped with {error!a}")
        return 1
