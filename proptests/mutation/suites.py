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
    name: str
    # Patterns for its tests, in proptests.
    tests: tuple[str, ...]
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
    return list(whole("src/show/referee/checker/[a-z]*.py"))


def suites() -> list[Suite]:
    model, study, verify, prove = "src/core/model", "src/study", "src/study/verify", "src/study/prove"
    machine_paths = {path: functions for path, functions in whole(f"{study}/critical/*.?pp").items()
                     if b"std::int64_t" in path.read_bytes()}
    checker = whole("src/core/check/**/*.?pp", "include/spflow/model/coverage.hpp", f"{model}/validate.cpp",
                    f"{model}/arithmetic.cpp", f"{model}/rational.cpp", f"{model}/undirected.cpp")
    evaluation = {**whole("src/paper/lemmas/*.?pp", f"{study}/conjectures/expression*.?pp",
                          f"{study}/conjectures/quantities.?pp", f"{study}/claims/registry.cpp"),
                  **only(f"{study}/claims/user_claims.cpp", "bound", "predicate", "conjecture"),
                  **only(f"{study}/search/goal.cpp", "Goal", "evaluate_for", "evaluate")}
    tallies = {**whole("include/spflow/campaign/summary.hpp", f"{verify}/summary*.cpp", f"{verify}/recount.cpp"),
               **all_but(f"{verify}/verify.cpp", "while_numbering", "report_progress", "test_cases")}
    plans = {**whole("include/spflow/campaign/plan.hpp", f"{study}/jobs/shard.cpp", f"{study}/question/asked.cpp",
                     f"{verify}/saved_plan.cpp"),
             **only("include/spflow/jobs/options.hpp", "share_of"),
             **all_but(f"{verify}/cases.cpp", "command")}
    merging = {**whole(f"{verify}/merge.cpp", f"{verify}/recheck.cpp", f"{study}/search/saved_results.cpp",
                       f"{study}/saved/plan_data.cpp", f"{study}/saved/released_plans.cpp"),
               **only(f"{study}/saved/envelope.cpp", "difference", "shard_order"),
               **only(f"{verify}/counterexample.cpp", "replay")}
    families = {**whole(f"{study}/generators/membership.cpp", f"{study}/generators/planarity.cpp",
                        f"{model}/spine.cpp"),
                **only(f"{study}/generators/family.cpp", "named_traits", "is_general", "parse_family",
                       "require_drawable")}
    proofs = {**whole(f"{prove}/bound_claim.?pp", f"{prove}/members.cpp", f"{prove}/paired_trees.cpp"),
              **only(f"{prove}/proof_pieces.cpp", "shows", "read"),
              **only(f"{prove}/case_pieces.cpp", "load", "conclude"),
              **only(f"{prove}/member_pieces.cpp", "load", "accepted", "conclude"),
              **only(f"{prove}/highest.cpp", "has_same_digraph", "member_of", "offer"),
              **only(f"{prove}/bound_run.cpp", "run", "settle", "recall", "recall_highest", "take", "conclude"),
              **only(f"{prove}/bound_files.cpp", "data_of")}
    return [Suite("rules", ("**/*_rules.cpp", "core/check/support/*.cpp"),
                  ("check", "critical", "pipeline"), {**checker, **machine_paths}),
            Suite("verdicts", ("**/*_verdicts.cpp",), ("lemmas", "search", "proving"),
                  {**evaluation, **tallies, **plans, **merging, **families, **proofs})]
