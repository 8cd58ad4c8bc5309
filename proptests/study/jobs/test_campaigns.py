"""Jobs, shards, checkpoints and crashes. However a campaign is split, it must test the same cases."""
import os
import pty
import re
import signal
import unittest
from pathlib import Path

from harness import SPFLOW, Case, read, write

RUN = ["verify", "--claim", "theorem-2", "--claim", "theorem-1b", "--cases", 151, "--seed", 7, "--json"]


def findings(summary):
    return {key: value for key, value in summary.items() if key not in ("seconds", "merged")}


class Splitting(Case):
    def assert_merges_to_the_whole(self, count):
        self.assertEqual(findings(self.json("merge", *(f"s{i}.json" for i in reversed(range(count))), "--json")),
                         findings(self.json(*RUN)))

    def test_jobs(self):
        mixed = [*RUN, "--claim", "no-rerouting"]
        self.assertEqual(findings(self.json(*mixed, "--jobs", 3, code=1)), findings(self.json(*mixed, code=1)))

    def test_the_variables_of_a_slurm_array(self):
        for task in (1, 2):
            self.spflow(
                *RUN, "--shard", "auto", "-o", "s{shard}.json", env={
                    "SLURM_ARRAY_TASK_ID": str(task), "SLURM_ARRAY_TASK_MIN": "1", "SLURM_ARRAY_TASK_MAX": "2",
                    "SLURM_ARRAY_TASK_COUNT": "2", "SLURM_PROCID": "0", "SLURM_NTASKS": "4"})
        self.assert_merges_to_the_whole(2)
        self.assertIn("give --shard I/N", self.call("env", "-i", SPFLOW, *RUN, "--shard", "auto", code=2).stderr)

    def test_merge_refuses(self):
        for name, more in (("a", ["0/2"]), ("b", ["1/2"]), ("third", ["1/3"]), ("deep", ["1/2", "--family", "deep"])):
            self.spflow(*RUN, "-o", name, "--shard", *more)
        write("seed", {**read("b"), "seed": 8})
        for files, cause in (("a", "1/2 is missing"), ("a b b", "repeated"), ("a third", "mismatched"),
                             ("a deep", "mismatched"), ("a seed", "seed")):
            self.assertIn(cause, self.spflow("merge", *files.split(), code=2).stderr)
        self.assertIn("undecided",
                      self.spflow("merge", "a", write("b", {**read("b"), "complete": False}), code=3).stdout)

    def test_a_merged_summary_is_no_checkpoint(self):
        for i in range(3):
            self.spflow("verify", "--cases", 2, "--shard", f"{i}/3", "--json", "-o", f"s{i}")
        self.spflow("merge", "s0", "s1", "s2", "--json", "-o", "all")
        self.assertIn("no checkpoint", self.spflow("verify", "--cases", 2, "--checkpoint", "all", code=2).stderr)

    def test_a_lemma_says_when_it_had_nothing_to_test(self):
        self.assertIn("vacuously", self.spflow("verify", "--claim", "lemma-9", "--max-arcs", 2, "--cases", 20).stdout)
        self.assertNotIn("vacuously", self.spflow("verify", "--claim", "lemma-9", "--cases", 20).stdout)

    def test_exhaustive(self):
        box = ["verify", "--exhaustive", "--max-arcs", 3, "--grid", 2, "--json"]
        whole = self.json(*box, "--claim", "theorem-2")
        self.assertEqual((whole["digraphs"], whole["claims"][0]["verdict"]), (1 + 2 + 5, "holds"))
        for i in range(2):
            self.spflow(*box, "--claim", "theorem-2", "--shard", f"{i}/2", "-o", f"s{i}")
        self.assertEqual(findings(self.json("merge", "s0", "s1", "--json")), findings(whole))
        self.spflow(*box, "--claim", "no-node-splitting", code=1)
        self.spflow("verify", "--exhaustive", "--max-arcs", 2)


class Stopping(Case):
    def test_a_limit_is_never_holds(self):
        self.assertEqual(
            self.json("verify", "--claim", "theorem-2", "--cases", 10**12, "--time", 0.3, "--json",
                      code=3)["claims"][0]["verdict"], "undecided")
        self.spflow("verify", "--claim", "theorem-2", "--exhaustive", "--max-arcs", 6, "--time", 0.3, code=3)
        self.spflow("verify", "--claim", "theorem-2", self.example("figure-1"), code=3)
        self.spflow("generate", "--arcs", 3000, "-o", "large.json")
        self.spflow("verify", "--claim", "theorem-2", "large.json", code=3)
        self.spflow("verify", "--claim", "theorem-2", "large.json", "--engine", "wrap")

    def test_a_time_budget_alone_says_what_it_covered(self):
        words = ("verify", "--claim", "theorem-2", "--jobs", 2, "--json", "--time")
        summary = self.with_enough_time(lambda seconds: self.json(*words, seconds, code=None),
                                        lambda summary: summary["claims"][0]["verdict"] == "holds")
        self.assertEqual(
            self.json("verify", "--claim", "theorem-2", "--cases", summary["cases"], "--json")["claims"],
            summary["claims"])

    def test_a_failure_under_way_at_the_deadline_is_kept(self):
        def run(seconds):
            command = f"[ -e slept-{seconds} ] || {{ touch slept-{seconds}; sleep {seconds + 0.3}; }}; exit 1"
            return self.spflow("verify", "--command", command, "--time", seconds, "--max-arcs", 2, "--timeout", 500,
                               code=None)
        self.with_enough_time(run, lambda result: result.returncode == 1)

    def test_an_interrupted_or_killed_run_resumes(self):
        # The command holds the run at its third case for as long as the file "wait" exists.
        run = [
            "verify", "--claim", "half-bound", "--claim", "theorem-2", "--cases", 30, "--seed", 3, "--json",
            "--timeout", 500, "--command",
            "echo >> calls; while [ -e wait ] && [ $(wc -l < calls) -ge 20 ]; do sleep 0.05; done"]
        whole = self.json(*run, code=1)
        for stop in (signal.SIGINT, signal.SIGKILL):
            write("calls", "")
            write("wait", "")
            process = self.start(*run, "--checkpoint", stop.name)
            self.wait_for(lambda: Path(stop.name).exists() and read(stop.name)["claims"][0]["verdict"] == "refuted")
            process.send_signal(stop)
            self.assertEqual(process.wait(), 1 if stop == signal.SIGINT else -stop)
            self.assertEqual(read(stop.name)["claims"][1]["verdict"], "undecided")
            self.spflow("replay", read(stop.name)["claims"][0]["counterexample"])
            os.remove("wait")
            self.assertEqual(findings(self.json(*run, "--checkpoint", stop.name, code=1)), findings(whole))
        self.assertIn("another run", self.spflow("verify", "--checkpoint", "SIGINT", code=2).stderr)

    def test_a_find_survives_a_kill_during_shrinking(self):
        command = "[ -e once ] && { touch twice; while [ -e twice ]; do sleep 0.1; done; }; touch once; exit 1"
        process = self.start("verify", "--command", command, "--timeout", 500, "--cases", 1, "--out", "finds")
        self.wait_for(Path("twice").exists)
        process.kill()
        self.assertEqual([read(file)["claim"] for file in Path("finds").iterdir()], ["command"])

    def test_a_crashed_worker_is_reported_with_its_case(self):
        command = ("cat > last.json; echo >> calls; "
                   "[ $(wc -l < calls) != 4 ] || { cp last.json fatal.json; kill -KILL $PPID; }")
        crashed, other = self.json("verify", "--claim", "theorem-2", "--command", command, "--cases", 10, "--json",
                                   code=3)["claims"][::-1]
        self.assertEqual((crashed["verdict"], crashed["ending"]["case"], other["verdict"], other["cases"]),
                         ("error", 3, "holds", 10))
        self.assertEqual(read(crashed["ending"]["path"]), read("fatal.json"))

    def test_progress_on_a_terminal(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.start("verify", "--cases", 10**9, stderr=terminal)
        os.close(terminal)
        self.wait_for(lambda: re.search(rb"of 1000000000 cases, [\d.]+/s, .* left", os.read(screen, 1000)))


if __name__ == "__main__":
    unittest.main()
