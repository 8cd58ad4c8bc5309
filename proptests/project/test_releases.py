"""What each release offered keeps working: its command lines, files, seeds and headers."""
import hashlib
import os
import shutil
import unittest
from pathlib import Path

from harness import BUILD, ROOT, SANITIZED, Case, read, write

RELEASES = sorted((ROOT / "proptests" / "releases").iterdir())


def lines(path):
    return [line.split(" ", 1) for line in path.read_text().splitlines() if not line.startswith("#")]


class Releases(Case):
    def releases(self):
        """Each in turn, with a copy of its files as the working directory."""
        self.assertTrue(RELEASES)
        home = Path.cwd()
        for release in RELEASES:
            os.chdir(shutil.copytree(release / "files", home / release.name))
            yield release

    def test_command_lines_keep_their_exit_codes(self):
        for release in self.releases():
            for code, command in lines(release / "commands.txt"):
                with self.subTest(command):
                    self.shell(command, int(code))

    def test_seeds_keep_their_cases(self):
        for release in self.releases():
            for digest, command in lines(release / "seeds.txt"):
                self.assertEqual(hashlib.sha256(self.shell(command).stdout.encode()).hexdigest()[:16], digest, command)

    def test_instances_open_whole(self):
        for _ in self.releases():
            instances = [path for path in Path().rglob("*.json") if read(path)["format"] == "spflow-instance"
                         and "intervals" not in read(path)]
            self.assertGreater(len(instances), 5)
            for path in instances:
                converted = self.spflow("convert", path)
                self.assertEqual(converted.stderr, "")
                for key in ("arcs", "commodities"):
                    self.assertEqual(read(write("again", converted.stdout))[key], read(path)[key])

    def test_a_checkpoint_resumes_to_what_a_new_run_finds(self):
        self.heavy("it is slow")
        for _ in self.releases():
            run = ["verify", "--claim", "theorem-2", "--cases", 3000, "--seed", 2, "--json"]
            self.assertLess(0, read("checkpoint.json")["cases"])
            self.assertEqual(self.json(*run, "--checkpoint", "checkpoint.json")["claims"], self.json(*run)["claims"])

    def test_the_version_that_wrote_a_summary_does_not_matter(self):
        next(self.releases())
        for name in ("shard-1.json", "checkpoint-command.json"):
            summary = read(name)
            summary["plan"]["spflow"] = "0.0.9"
            write(name, summary)
        self.assertEqual(self.json("merge", "shard-0.json", "shard-1.json", "--json")["cases"], 21)
        self.spflow("verify", "--command", "true", "--cases", 3, "--checkpoint", "checkpoint-command.json")

    @unittest.skipIf(SANITIZED, "a user's project is not built with the sanitizers")
    def test_programs_still_build_and_run(self):
        self.heavy("it compiles")
        prefix = Path("prefix").resolve()
        self.call("cmake", "--install", BUILD, "--prefix", prefix)
        for release in self.releases():
            self.call("cmake", "-S", release, "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
            self.call("cmake", "--build", "build")
            self.call("build/program")


if __name__ == "__main__":
    unittest.main()
