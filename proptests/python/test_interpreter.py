"""The module as a guest: threads, Ctrl-C, and what importing it leaves alone."""
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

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
try:
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    {}
except KeyboardInterrupt:
    sys.exit(signal.SIGINT)
"""


def run_python(code, **options):
    buffered = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    return subprocess.run([sys.executable, "-c", code], timeout=120, check=False, env=buffered, **options).returncode


def test_importing_changes_no_allocator_and_no_handler():
    assert run_python(SURROUNDINGS) == 0


@pytest.mark.parametrize("call", [
    "spflow.verify('theorem-2', cases=10**9)",
    "spflow.verify(lambda instance: True, cases=10**9)",
    "spflow.verify(lambda instance: True, cases=10**9, jobs=2)",
    "spflow.search('hull_overload', family='intervals', time=1000)",
    "spflow.critical(slow)",
    "spflow.in_hull(slow, lambda routing: False)",
    "spflow.shrink(slow, 'hull_overload <= 1')",
    "spflow.supremum(family='two-paths', max_commodities=6, value='hull_deviation')",
    "spflow.explain(spflow.generate(1000, 400, family='one-pair,spread,fractional,wide'), max_steps=10**15)",
    "spflow.report(spflow.generate(1000, 400, family='one-pair,spread,fractional,wide'), engine='paper')",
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


@pytest.mark.parametrize("work", [
    "spflow.verify('theorem-2', time=100)",
    "spflow.verify(lambda instance: bool(instance.arcs), time=100)",
    "spflow.verify(lambda instance: bool(spflow.decompose(instance)), time=100, jobs=2)",
    "spflow.search('hull_overload', time=100)",
    "[spflow.decompose(spflow.generate()).to_json() for _ in range(10**9)]",
])
def test_python_ends_in_order_while_a_daemon_thread_works(work):
    code = f"import spflow, threading, time\nthreading.Thread(target=lambda: {work}, daemon=True).start()\n"
    assert run_python(code + "time.sleep(0.3)") == 0


BESIDE_THREADS = """
import spflow, sys, threading
done = threading.Event()
def solve():
    while not done.is_set():
        spflow.verify("theorem-1b", cases=50)
def talk():
    while not done.is_set():
        print(end=".", flush=True)
for work in solve, talk:
    threading.Thread(target=work).start()
try:
    assert spflow.verify("theorem-1b", cases=100, jobs=2, time=60)
    assert spflow.verify(lambda instance: print() is None, cases=100, jobs=2, time=60)
finally:
    done.set()
"""


def test_workers_inherit_no_lock_from_another_thread():
    assert run_python(BESIDE_THREADS, stdout=subprocess.DEVNULL) == 0


def test_each_line_is_written_once():
    code = """if True:
        import spflow, sys
        print("before"); print("unended", end=" ", file=sys.stderr)
        spflow.verify(lambda instance: print("case") or print("case", end=" ", file=sys.stderr) or True,
                      cases=20, jobs=2)"""
    with open("out", "w") as out, open("err", "w") as err:
        assert run_python(code, stdout=out, stderr=err) == 0
    assert Path("out").read_text().split() == ["before"] + ["case"] * 20
    assert Path("err").read_text().split() == ["unended"] + ["case"] * 20


INTERRUPTED_GROUP = """
import os, signal, spflow, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def predicate(instance):
    if os.path.exists("slow"):
        open("working", "w").close()
        time.sleep(100)
    return True
def run():
    print(spflow.verify(predicate, cases=20, jobs=2, checkpoint="state.json").verdict)
open("slow", "w").close()
thread = threading.Thread(target=run)
thread.start()
try:
    while not os.path.exists("working"):
        time.sleep(0.01)
    os.killpg(0, signal.SIGINT)
    time.sleep(100)
except KeyboardInterrupt:
    thread.join()
os.remove("slow")
run()
"""


def test_ctrl_c_to_the_workers_of_a_thread_leaves_a_run_that_resumes():
    with open("out", "w") as out:
        assert run_python(INTERRUPTED_GROUP, stdout=out, start_new_session=True) == 0
    assert Path("out").read_text().split() == ["undecided", "holds"]
