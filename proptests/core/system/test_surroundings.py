"""No result is lost, and nothing is left behind, whatever the files, streams, signals and limits around a run."""
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import SANITIZED, SPFLOW, Case, read, write


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def size_of(path):
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


class Surroundings(Case):
    def test_a_stream_is_written_through(self):
        for name, redirection in (("/dev/stderr", "2>>log"), ("/dev/fd/5", "5>>log"), ("/dev/fd/1", ">>log")):
            write("log", "before\n")
            self.shell(f"spflow paper -o {name} {redirection}")
            self.assertRegex(Path("log").read_text(), r"(?s)^before\n.* 0 mismatches")

    def test_a_link_is_written_through(self):
        os.mkdir("d")
        os.symlink("target.json", "d/link")
        self.spflow("generate", "-o", "d/link")
        self.assertEqual((Path("d/link").is_symlink(), len(read("d/target.json")["arcs"])), (True, 10))
        os.symlink("loop", "loop")
        self.assertIn("loop", self.spflow("generate", "-o", "loop", code=2).stderr)

    def test_a_read_only_file_is_kept(self):
        os.chmod(write("kept", "mine"), 0o444)
        self.assertIn("read-only", self.spflow("generate", "-o", "kept", code=2).stderr)
        self.assertEqual(Path("kept").read_text(), "mine")

    def test_results_that_would_be_lost_are_refused_at_the_start(self):
        self.example("example-1")
        os.mkdir("d")
        os.symlink("a.json", "link")
        verify = "spflow verify --command 'touch ran'"
        for command in ("spflow solve example-1.json -o a.json --certificate a.json",
                        "spflow critical example-1.json -o d/../a.json --certificate link",
                        "spflow solve example-1.json --certificate b.json > b.json",
                        f"{verify} --checkpoint a.json -o a.json", f"{verify} -o d", f"{verify} -o no/a.json",
                        f"{verify} --checkpoint d", f"{verify} --out example-1.json/finds", f"{verify} -o x --out x",
                        f"PMI_RANK=1 PMI_SIZE=2 {verify} --shard auto -o a.json",
                        f"PMI_RANK=0 PMI_SIZE=2 {verify} --shard auto --checkpoint a.json"):
            self.shell(command, 2)
            self.assertFalse(Path("a.json").exists() or Path("ran").exists(), command)

    def test_the_users_script_is_not_overwritten(self):
        write("claim.sh", "exit 1")
        for words in (["verify", "--command", "sh claim.sh", "-o", "./claim.sh"],
                      ["verify", "--solver", "sh claim.sh", "--checkpoint", "claim.sh"],
                      ["shrink", self.example("example-1"), "--command", "sh ./claim.sh", "-o", "claim.sh"]):
            self.assertIn("is an input", self.spflow(*words, code=2).stderr)
            self.assertEqual(Path("claim.sh").read_text(), "exit 1")

    def test_a_smaller_array_does_not_overwrite_a_shard(self):
        run = ["verify", "--claim", "theorem-2", "--cases", 8, "--json", "-o", "s{shard}.json", "--shard"]
        self.spflow(*run, "0/8")
        self.spflow(*run, "auto", env={"SLURM_ARRAY_TASK_ID": "0", "SLURM_ARRAY_TASK_COUNT": "2"}, code=2)
        self.assertEqual(read("s0.json")["shard"]["count"], 8)

    def test_a_later_failure_still_prints_the_result(self):
        os.mkdir("d")
        result = self.spflow("verify", "--command", "rm -rf d; touch d; exit 1", "--max-arcs", 2, "-o", "d/summary",
                             "--out", "d/finds", "--checkpoint", "d/state", code=1)
        self.assertIn("command is refuted", result.stdout)
        self.assertIn('"minimal": true', result.stderr)

    def test_standard_error_may_be_closed_or_full(self):
        for redirection in ("2>&-", "2>/dev/full", "2>&- <&-", "2> >(true)"):
            self.assertIn("refuted", self.shell(f"spflow verify --claim half-bound {redirection}", 1).stdout)
            self.assertIn("holds", self.shell(f"spflow verify --command cat --cases 2 {redirection}").stdout)
        self.shell("spflow paper >&-", 2)

    def test_an_interrupt_leaves_no_draft(self):
        for stop in (signal.SIGINT, signal.SIGTERM):
            process = self.start("generate", "--arcs", 200000, "-o", "large.json")
            while process.poll() is None and not any(map(size_of, Path().glob(".spflow*"))):
                time.sleep(0.002)
            process.send_signal(stop)
            self.assertIn(process.wait(), (0, -stop))
            self.assertIn(os.listdir(), ([], ["large.json"]))

    def test_an_interrupt_leaves_no_orphan(self):
        command = "echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 500"
        saved = read(self.example("example-1"))
        write("saved.json", {**saved, "claim": "command", "settings": {"command": command}, "violation": {}})
        for words in (["shrink", "example-1.json", "--command", command], ["verify", "--command", command],
                      ["replay", "saved.json", "--allow-commands"]):
            process = self.start(*words, "--timeout", 500)
            self.wait_for(Path("pid").exists)
            process.send_signal(signal.SIGINT)
            self.assertIn(process.wait(), (3, -signal.SIGINT))
            self.wait_for(lambda: not is_running(read("pid")))
            os.remove("pid")

    def test_sigchld_may_be_ignored(self):
        for command, code in (("true", 0), ("false", 1)):
            done = subprocess.run([SPFLOW, "verify", "--command", command, "--cases", "2"], capture_output=True,
                                  preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN), check=False)
            self.assertEqual(done.returncode, code)

    @unittest.skipIf(SANITIZED, "the sanitizers need more address space")
    def test_a_lack_of_memory_is_undecided(self):
        for command in ("generate --arcs 10000000 -o out.json",
                        "generate --arcs 2 --commodities 3000000 --family huge,near-edge",
                        "verify --max-arcs 10000000 --max-commodities 10000000 --cases 1 --claim theorem-2"):
            result = self.shell(f"ulimit -v 300000; spflow {command}", 3)
            self.assertIn("out of memory", result.stdout + result.stderr)
        self.assertEqual(list(Path().glob("*.*")), [])


if __name__ == "__main__":
    unittest.main()
