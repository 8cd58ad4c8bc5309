"""The module as a guest: threads, Ctrl-C, and what importing it leaves alone."""
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import spflow

SURROUNDINGS = """
import ctypes
gmp = ctypes.CDLL("libgmp.so.10")
def state():
    functions = [ctypes.c_void_p() for _ in range(3)]
    gmp.__gmp_get_memory_functions(*map(ctypes.byref, functions))
    handlers = [line for line in open("/proc/self/status") if line.startswith(("SigCgt", "SigIgn", "SigBlk"))]
    return [function.value for function in functions], handlers
before = state()
import spflow
spflow.verify("hull-deviation", cases=20)
assert state() == before
"""

# The second thread gets its turn only if the call has released the GIL.
INTERRUPTED = """
import os, signal, sys, threading, spflow
signal.signal(signal.SIGINT, signal.default_int_handler)
slow = spflow.generate(400, 40, family="one-pair,spread,fractional,wide")
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {}
except KeyboardInterrupt:
    sys.exit(signal.SIGINT)
"""


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], timeout=120, check=False).returncode


def test_importing_changes_no_allocator_and_no_handler():
    assert run_python(SURROUNDINGS) == 0


@pytest.mark.parametrize("call", [
    "spflow.verify('theorem-2', cases=10**9)",
    "spflow.verify(lambda instance: True, cases=10**9)",
    "spflow.verify(lambda instance: True, cases=10**9, jobs=2)",
    "spflow.search('hull_overload', family='intervals', time=1000)",
    "spflow.critical(slow)",
    "spflow.decompose(spflow.generate(1000, 400, family='one-pair,spread,fractional,wide'), engine='paper')",
])
def test_ctrl_c_stops_a_long_call(call):
    assert run_python(INTERRUPTED.format(call)) == signal.SIGINT


def test_threads_get_the_same_answers():
    def work(seed):
        return (spflow.critical(spflow.generate(8, 3, seed=seed)).to_json(),
                spflow.verify("engines-agree", cases=20, seed=seed),
                spflow.verify(lambda instance: len(instance.arcs) < 6, seed=seed))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(12))) == list(map(work, range(12)))
