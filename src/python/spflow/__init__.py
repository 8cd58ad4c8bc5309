"""Exact tests of unsplittable multiflows, after "Integer and Unsplittable Multiflows in Series-Parallel Digraphs"
(arXiv:2412.05182).

    instance = spflow.Instance.from_networkx(graph, commodities=[("s", "t", Fraction(3, 2))])
    for term in spflow.decompose(instance):
        print(term.weight, term.paths)
    result = spflow.verify(lambda instance: spflow.critical(instance).best_deviation <= Fraction(1, 2))

Numbers go in as int or Fraction, and come out as Fraction.
"""
from . import _native
from ._bounds import Bound, Member, check_family, prove, supremum
from ._certificates import (Certificate, Constants, Coverage, Decomposition, Routing, Solution, Term, Verdict, check,
                            covered, critical, decompose, decompose_integer, read_certificate, round, solve, write)
from ._documents import explain, export, report
from ._functions import skip
from ._instance import Arc, Commodity, Instance, draw, example, examples, generate, read
from ._native import InputError, LimitError
from ._pytest import for_all
from ._routings import HullAnswer, in_hull, routings
from ._runs import Best, Result, SearchedGraph, SearchResult, search, shrink, verify

__version__ = _native.version
__all__ = ["Arc", "Best", "Bound", "Certificate", "Commodity", "Constants", "Coverage", "Decomposition", "HullAnswer",
           "InputError", "Instance", "LimitError", "Member", "Result", "Routing", "SearchResult", "SearchedGraph",
           "Solution", "Term", "Verdict", "check", "check_family", "covered", "critical", "decompose",
           "decompose_integer", "draw", "example", "examples", "explain", "export", "for_all", "generate", "in_hull",
           "prove", "read", "read_certificate", "report", "round", "routings", "search", "shrink", "skip", "solve",
           "supremum", "verify", "write"]
