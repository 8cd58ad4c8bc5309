"""No verdict says more than was tested, and users' text stays text."""
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import ROOT, Case, read, write

CASES = ROOT / "proptests" / "cases"


class Commands(Case):
    def test_a_hidden_crash_is_an_error(self):
        write("crash.py", "raise ValueError('no')")
        write("thread.py", "import threading\nthreading.Thread(target=lambda: 1 / 0).start()")
        write("syntax.py", "if")
        for command in ("python3 crash.py | cat", "python3 crash.py 2>&1 | tee log", "python3 thread.py",
                        "python3 crash.py; true", "python3 syntax.py | cat", "python3 missing.py | cat",
                        "python3 -m missing | cat", "no-such-program | cat", "sh -c 'kill -SEGV $$' | cat",
                        "cat < missing | cat", "python3 crash.py || exit 77", "python3 crash.py 2>&1"):
            summary = self.json("verify", "--command", command, "--cases", 2, "--json", code=2)
            self.assertEqual(summary["claims"][0]["verdict"], "error", command)
        self.spflow("verify", "--command", "cat; echo 'a warning' >&2", "--cases", 2)

    def test_exit_77_skips(self):
        every_other = "if [ -e odd ]; then rm odd; exit 77; fi; touch odd"
        claim, = self.json("verify", "--command", every_other, "--cases", 7, "--json")["claims"]
        self.assertEqual((claim["verdict"], claim["cases"], claim["skipped"]), ("holds", 4, 3))
        for option in ("--command", "--solver"):
            self.assertRegex(self.spflow("verify", option, "echo no costs; exit 77", "--cases", 3, code=3).stdout,
                             "0  not-applicable  3 skipped: .*no costs")

    def test_an_edited_command_does_not_resume(self):
        os.mkdir("my bin")
        path = {"PATH": f"{Path('my bin').resolve()}:{os.environ['PATH']}"}
        for file, command in (("c.sh", "sh c.sh"), ("my bin/c", "sh 'my bin/c'"), ("my bin/claim", "claim"),
                              ("c.sh", "sh -c 'sh ./c.sh;' >> log"), ("c.py", "python3 -B -m c"),
                              ("my bin/d.sh", "cd 'my bin' && sh d.sh"), ("my bin/d.sh", "env -C my\\ bin sh d.sh")):
            run = ["verify", "--command", command, "--cases", 2, "--checkpoint", "state.json"]
            os.chmod(write(file, "#!/bin/sh\n"), 0o755)
            self.assertNotIn("checkpoint", self.spflow(*run, env=path).stdout)
            self.assertIn("2 cases came from the checkpoint", self.spflow(*run, env=path).stdout)
            self.assertIn("after 2 cases", self.spflow(*run, "--json", env=path).stderr)
            write(file, "exit 1")
            self.assertIn("has changed", self.spflow(*run, env=path, code=2).stderr)
            os.remove("state.json")

    def test_shards_of_an_edited_command_do_not_merge(self):
        for shard in range(2):
            write("c.sh", f"# version {shard}")
            self.spflow("verify", "--command", "sh c.sh", "--cases", 2, "--shard", f"{shard}/2", "--json", "-o", shard)
        self.assertIn("'c.sh' differs", self.spflow("merge", 0, 1, code=2).stderr)


class Summaries(Case):
    def test_a_refutation_exits_1_in_a_shard_without_cases(self):
        self.spflow("verify", "--claim", "goemans-general", "--cases", 1, "--shard", "1/2", code=1)
        self.spflow("verify", "--claim", "theorem-2", "--cases", 1, "--shard", "1/2")

    def test_an_edited_summary_is_recounted(self):
        self.assertIn("741 of 100000", self.spflow("merge", CASES / "edited-summary.json", code=2).stderr)
        run = ["verify", "--claim", "theorem-2", "--claim", "half-bound", "--cases", 9]
        good = self.json(*run, "--json", code=1)
        holds, refuted = good["claims"]
        unended = {key: value for key, value in refuted.items() if key != "ending"}
        self.spflow("merge", write("s.json", good), code=1)
        for edit in ({"cases": 10}, {"planned": 8, "cases": 8}, {"planned": None}, {"claims": [holds]}, {"claims": []},
                     {"claims": [{**holds, "cases": 8}, refuted]}, {"claims": [holds, {**unended, "cases": 9}]}):
            write("s.json", {key: value for key, value in {**good, **edit}.items() if value is not None})
            self.spflow("merge", "s.json", code=2)
            self.spflow(*run, "--checkpoint", "s.json", code=2)

    def test_only_a_job_step_makes_a_shard(self):
        run = ["verify", "--claim", "theorem-2", "--cases", 16, "--shard", "auto", "--json"]
        batch = {"SLURM_PROCID": "0", "SLURM_NTASKS": "8"}
        self.assertIn("srun", self.spflow(*run, env=batch, code=2).stderr)
        self.assertEqual(self.json(*run, env={**batch, "SLURM_STEP_NUM_TASKS": "8"})["cases"], 2)

    def test_a_task_that_is_submitted_again_keeps_its_place(self):
        for first, last in ((7, 7), (0, 0), (1, 1), (5, 7)):
            task = {"SLURM_ARRAY_TASK_ID": str(last), "SLURM_ARRAY_TASK_MIN": str(first),
                    "SLURM_ARRAY_TASK_MAX": str(last), "SLURM_ARRAY_TASK_COUNT": str(last - first + 1)}
            run = ["verify", "--claim", "theorem-2", "--cases", 8, "--json", "--shard"]
            self.assertIn("auto/N", self.spflow(*run, "auto", env=task, code=2).stderr)
            self.assertEqual(self.json(*run, "auto/8", env=task)["shard"], {"index": last, "count": 8})

    def test_numbering_a_box_heeds_the_time(self):
        for box in (["--max-arcs", 11], ["--max-arcs", 3, "--grid", 1000]):
            self.assertIn("before the first case",
                          self.spflow("verify", "--exhaustive", *box, "--time", 0.01, code=3).stderr)


class Text(Case):
    def assert_is_text(self, result):
        self.assertNotRegex(result.stdout + result.stderr, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")

    def test_control_characters_are_escaped(self):
        replayed = self.spflow("replay", CASES / "esc-replay.json", code=1)
        self.assert_is_text(replayed)
        self.assertEqual(replayed.stdout.count("\n"), 1)
        name = "a\x1b[2K\u009b\u202e'b\n.json"
        shutil.copy(self.example("example-1"), name)
        self.assert_is_text(self.spflow("decompose", name + "x", code=2))
        self.assert_is_text(self.spflow("verify", "--\x1b[2K", code=2))
        self.assert_is_text(self.spflow("verify", "--command", r"printf '\302\233\177'; exit 1", code=1))
        summary = self.json("verify", "--bound", "1/4", name, "--json", code=1)
        self.assert_is_text(self.spflow("merge", write("s.json", summary), code=1))

    def test_the_command_to_run_again_does(self):
        for name in ("-x.json", "a b'$c.json", "a\x1b\n'\\.json"):
            shutil.copy(self.example("example-1"), f"./{name}")
            again = re.search("again: (.*)", self.spflow("verify", "--bound", "1/4", "--", name, code=1).stdout)[1]
            self.assertIn("is refuted", self.shell(again, 1).stdout)
            self.shell(self.json("shrink", "--bound", "1/4", "--", name)["command"])

    def test_a_saved_counterexample_reads_as_sentences(self):
        for file in sorted((ROOT / "counterexamples").glob("*.json")):
            violation = read(file)["violation"]
            page = self.spflow("report", file).stdout
            self.assertRegex(violation["text"], r"^(Here|Write) .*\.$")
            self.assertRegex(violation["why"], r"^[A-Z].*\.$")
            self.assertNotIn('class="banner good"', page)
            self.assertNotIn("0 &lt; 0", page)
        released = ROOT / "proptests/releases/0.1.0/files/counterexample-identity-9-input.json"
        self.assertRegex(self.spflow("report", released).stdout,
                         r"(?s)The claim: the input matrix X .*Here every routing .*A combination .*"
                         r'<details id="matrix" open>.*<td>1/2</td>')


class Directories(Case):
    def test_verify_takes_the_json_files_and_names_what_it_leaves_out(self):
        self.shell("mkdir given empty && touch given/notes.txt && for name in example-1 pendant-sink; do "
                   "spflow generate --example $name -o given/$name.json; done")
        result = self.spflow("verify", "given", "--claim", "theorem-2")
        self.assertRegex(result.stdout, "theorem-2 +2  holds")
        self.assertIn("leaves out 1 file", result.stderr)
        self.assertIn("no .json file", self.spflow("verify", "empty", code=2).stderr)
        self.assertIn("is an input", self.spflow("verify", "given", "-o", "given/example-1.json", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
