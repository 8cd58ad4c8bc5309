#!/usr/bin/env python3
"""Checks a certificate against its instance, in exact arithmetic. It needs only Python 3.8, and no code of spflow.

    python3 check.py                         reads instance.json and certificate.json beside this file
    python3 check.py INSTANCE CERTIFICATE

It prints one line, and exits with 0 if it accepts and with 1 otherwise. Commodity i has the demand d_i, d_max is the
largest, and x is the total flow on each arc. A routing gives each commodity one simple path, and y is its total.
"""
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent))  # python -I leaves it out

from checker import combinations, counting, cuts, family, tolls, trees, upper_bound  # noqa: E402
from checker.undirected import any_instance  # noqa: E402
from checker.verdict import Checks, main  # noqa: E402

# `spflow export` reads this table, to find the function and the file for a kind.
CHECKS: Checks = {
    "unsplittable": combinations.check_unsplittable,
    "integer": combinations.check_integer,
    "spflow-routing": combinations.check_routing,
    "cut": cuts.check_cut,
    "no-multiflow": cuts.check_no_multiflow,
    "tolls": tolls.check_tolls,
    "series-parallel": trees.check_series_parallel,
    "not-series-parallel": trees.check_not_series_parallel,
    "critical": counting.check_critical_by_counting,
    "upper-bound": upper_bound.check_upper_bound,
}

if __name__ == "__main__":
    if len(sys.argv) == 2 and Path(sys.argv[1]).is_dir():  # with a family's proofs
        sys.exit(family.family_main(sys.argv[1:]))
    sys.exit(main(sys.argv[1:], CHECKS, any_instance))
