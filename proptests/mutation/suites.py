"""Which files are mutated, and which tests must notice."""
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass(frozen=True)
class Functions:
    """Those with these names, or all others."""
    names: frozenset[str] = frozenset()
    are_left_out: bool = True

    def __contains__(self, name: str) -> bool:
        return (name in self.names) != self.are_left_out


@dataclass(frozen=True)
class Suite:
    # The folder of proptests that has its tests.
    name: str
    # What they link.
    layers: tuple[str, ...]
    files: dict[Path, Functions]


def whole(*patterns: str) -> dict[Path, Functions]:
    found = {pattern: sorted(ROOT.glob(pattern)) for pattern in patterns}
    if missing := [pattern for pattern, paths in found.items() if not paths]:
        raise SystemExit(f"mutation: suites.py names {missing[0]}, but there is no such file")
    return {path: Functions() for paths in found.values() for path in paths}


def only(file: str, *names: str) -> dict[Path, Functions]:
    return dict.fromkeys(whole(file), Functions(frozenset(names), False))


def all_but(file: str, *names: str) -> dict[Path, Functions]:
    return dict.fromkeys(whole(file), Functions(frozenset(names)))


def second_checker() -> list[Path]:
    return list(whole("src/referee/checker/[a-z]*.py"))


def suites() -> list[Suite]:
    machine_paths = {path: functions for path, functions in whole("src/critical/*.?pp").items()
                     if b"std::int64_t" in path.read_bytes()}
    checker = whole("src/check/**/*.?pp", "include/spflow/model/coverage.hpp", "src/model/validate.cpp",
                    "src/model/arithmetic.cpp", "src/model/rational.cpp", "src/model/undirected.cpp")
    evaluation = {**whole("src/lemmas/*.?pp", "src/conjectures/*.?pp", "src/claims/registry.cpp"),
                  **only("src/claims/user_claims.cpp", "bound", "predicate", "conjecture"),
                  **only("src/search/goal.cpp", "Goal", "evaluate_for", "evaluate")}
    tallies = {**whole("include/spflow/campaign/summary.hpp", "src/campaign/summary*.cpp", "src/campaign/recount.cpp"),
               **all_but("src/campaign/verify.cpp", "while_numbering", "report_progress", "test_cases")}
    plans = {**whole("include/spflow/campaign/plan.hpp", "src/jobs/shard.cpp"),
             **only("include/spflow/jobs/options.hpp", "share_of"),
             **all_but("src/campaign/cases.cpp", "command")}
    merging = {**whole("src/campaign/merge.cpp", "src/campaign/recheck.cpp", "src/search/saved_results.cpp"),
               **only("src/jobs/run.cpp", "first_difference", "shard_order"),
               **only("src/campaign/counterexample.cpp", "replay")}
    families = {**whole("src/generators/membership.cpp", "src/generators/planarity.cpp", "src/model/spine.cpp"),
                **only("src/generators/family.cpp", "named_traits", "is_general", "parse_family", "require_drawable")}
    proofs = {**whole("src/proving/bound_claim.?pp", "src/proving/members.cpp", "src/proving/paired_trees.cpp"),
              **only("src/proving/proof_pieces.cpp", "has_same_digraph", "shows", "finished", "load", "member_of"),
              **only("src/proving/prove.cpp", "run", "recall", "recall_highest", "offer", "do_pieces", "take",
                     "conclude_digraph", "conclude", "prove", "supremum"),
              **only("src/proving/bound_files.cpp", "words_of", "difference", "check_family")}
    return [Suite("rules", ("check", "critical"), {**checker, **machine_paths}),
            Suite("verdicts", ("lemmas", "search", "proving"),
                  {**evaluation, **tallies, **plans, **merging, **families, **proofs})]
