"""--time, Ctrl-C and --max-memory, in the phases that are long. A run that overstays is caught by a limit on its
processor time, which a busy machine does not use up."""
import os
import signal
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, SANITIZED, Case, read, write

SIXTEEN = {"arcs": [["s", "t"]] * 2, "commodities": [{"from": "s", "to": "t"}] * 16}
RING = {"directed": False, "arcs": [[i, (i + 1) % 32] for i in range(32)],
        "commodities": [{"from": i, "to": i + 16} for i in range(16)]}
TIME_IS_UP = "the time is up; --time raises this limit"


class Time(Case):
    def within_cpu(self, command, code):
        result = self.shell(f"ulimit -t {60 if SANITIZED else 4}; spflow {command}", code)
        return result.stdout + result.stderr

    def test_the_climb_before_a_proof_is_cut_short(self):
        write("sixteen.json", SIXTEEN)
        self.assertIn(TIME_IS_UP, self.within_cpu("supremum sixteen.json --of hull_overload --time 0.2 --out out", 3))

    def test_one_long_step_of_a_search_is_cut_short(self):
        self.heavy("it takes seconds")
        self.within_cpu("search --conjecture 'hull_overload <= 2' --family intervals --min-commodities 31 "
                        "--time 0.2", 3)

    def test_reading_is_cut_short(self):
        os.mkfifo("never")
        for words in (["critical", "never"], ["check", "never", "never"], ["verify", "never"],
                      ["search", "never", "--maximize", "arcs"], ["supremum", "never", "--of", "best_overload"]):
            with open(words[0], "w", encoding="utf-8") as errors:
                process = self.start(*words, "--time", 0.01, stderr=errors)
            self.addCleanup(lambda p=process, f=Path(words[0]).resolve(): self.assertEqual(
                (p.wait(), f.read_text(encoding="utf-8")), (3, f"spflow: undecided: {TIME_IS_UP}\n")))

    def test_a_command_that_hangs_is_not_waited_for(self):
        result = self.spflow("verify", "--command", "sleep 9999", "--timeout", 9999, "--time", 0.01, code=3)
        self.assertIn(TIME_IS_UP, result.stderr)

    def test_shrinking_is_cut_short_and_the_find_is_kept(self):
        self.heavy("it waits for the time to be up")
        words = ("verify", "--command", "[ -e failed ] && sleep 9999; touch failed; exit 1", "--timeout", 9999,
                 self.example("example-1"), "--out", "out", "--json")

        def attempt(seconds):
            Path("failed").unlink(missing_ok=True)
            return self.spflow(*words, "--time", seconds, code=None)

        result = self.with_enough_time(attempt, lambda result: result.returncode == 1)
        self.assertIn(f"may not be minimal: {TIME_IS_UP}", result.stderr)
        self.assertEqual([read(path)["minimal"] for path in Path("out").iterdir()], [False])

    def test_every_run_that_times_out_names_the_option(self):
        for words in ("verify --cases 99999999", "verify --exhaustive --max-arcs 12 --max-commodities 9",
                      "prove --family two-paths --max-commodities 6 --conjecture 'best_overload < 1' --out out"):
            self.assertIn("--time raises", self.within_cpu(f"{words} --time 0.01", 3))


class CtrlC(Case):
    def test_the_climb_before_a_proof_ends_in_order(self):
        process = self.start("supremum", write("sixteen.json", SIXTEEN), "--of", "hull_overload", "--out", "out",
                             stdout=subprocess.PIPE)
        self.addCleanup(process.stdout.close)
        status = Path(f"/proc/{process.pid}/status")
        if not status.exists():
            self.cannot_run("there is no /proc")
        # SIGALRM has a handler only with --time, and SIGVTALRM only once Ctrl-C is caught.
        self.wait_for(lambda: int(status.read_text().split("SigCgt:")[1].split()[0], 16) >> (signal.SIGVTALRM - 1) & 1)
        process.send_signal(signal.SIGINT)
        self.assertIn(b": interrupted", process.stdout.read())
        self.assertEqual(process.wait(), 3)


class Memory(Case):
    def test_the_limit_covers_the_rows_and_the_solver(self):
        for graph, mebibytes in ((RING, 10), (SIXTEEN, 24)):
            result = self.json("prove", write("graph.json", graph), "--conjecture", "best_deviation <= 3/2",
                               "--max-memory", mebibytes, "--json", code=3)
            self.assertEqual(result["reason"], f"this takes more than {mebibytes} MiB; --max-memory raises this limit")

    def test_the_limit_covers_the_tables_of_a_search(self):
        result = self.spflow("search", write("ring.json", RING), "--maximize", "best_overload", "--max-memory", 1,
                             "--steps", 8, code=3)
        self.assertIn("more than 1 MiB", result.stdout)


class Undecided(Case):
    def test_a_smaller_instance_that_stays_undecided_is_not_taken_to_hold(self):
        """The second part is asked only of instances with fewer arcs, and reaches its limit on each."""
        result = self.spflow("shrink", ROOT / "counterexamples/goemans-general.json", "--conjecture",
                             "arcs < 9 and best_deviation < 9", "--max-steps", 1, "-o", "small.json", code=3)
        self.assertIn("stayed undecided", result.stderr)
        self.assertFalse(read("small.json")["minimal"])


if __name__ == "__main__":
    unittest.main()
