"""A finished result survives a failed write, a damaged piece costs only that piece, and saved results find their
files."""
import base64
import os
import shutil
import unittest
from pathlib import Path

from harness import SPFLOW, Case, read, write

SIX = {"arcs": [["s", "t"]] * 2, "commodities": [{"from": "s", "to": "t"}] * 6}
FAMILY = ("--family", "two-paths")
SUPREMUM = ("supremum", "--of", "best_deviation")


class Saving(Case):
    def setUp(self):
        super().setUp()
        self.tasks = (((write("six.json", SIX),), "1/2"), (FAMILY, "3/4"))


class FailedWrites(Saving):
    def test_a_certificate_goes_to_the_next_best_place(self):
        result = self.json(*SUPREMUM, "six.json", "--certificate", "/dev/full", "--out", "out", "--json", code=2)
        self.assertEqual((result["verdict"], result["upper"]), ("proved", "1/2"))
        self.assertIn("/dev/full", result["unsaved"])
        self.spflow("check", "six.json", result["certificate"])

    def test_the_result_is_printed_when_no_file_can_be_written(self):
        for task, bound in self.tasks:
            for more in ("", "--checkpoint state.json", "-o result.txt"):
                result = self.shell(f"ulimit -f 0; spflow {' '.join(SUPREMUM + task)} --out out {more}", 2)
                self.assertRegex(result.stdout, f"is {bound} (.|\n)*not saved: .*File too large")
                self.assertEqual([path.name for path in Path().rglob("*") if path.is_file()], ["six.json"])

    def test_a_shard_without_its_proofs_says_so(self):
        result = self.shell(f"ulimit -f 0; spflow {' '.join(SUPREMUM + FAMILY)} --shard 0/2 --out out", 3)
        self.assertIn("not all of its proofs are saved", result.stdout)

    def test_the_verdicts_of_merge_and_check_go_to_standard_output(self):
        self.spflow(*SUPREMUM, *FAMILY, "--certificate", "proofs", "--out", "out")
        self.spflow("verify", "--cases", 1, "--claim", "theorem-2", "--json", "-o", "summary.json")
        self.assertIn("accepted", self.spflow("check", "proofs", "-o", "/dev/full", code=2).stdout)
        self.assertIn("holds", self.spflow("merge", "summary.json", "-o", "/dev/full", code=2).stdout)


class DamagedPieces(Saving):
    def damages(self, piece):
        proof = read(piece)
        case = proof["cases"][0]
        cut = base64.b64encode(base64.b64decode("".join(case["steps"]))[:-1]).decode()
        return ("", "[", {**proof, "value": "best_overload"}, {**proof, "cases": [{**case, "steps": [cut]}]},
                {**proof, "cases": [{**case, "bound": "1/9"}]}, {**proof, "cases": [{**case, "bound": "9"}]})

    def test_a_resumed_run_proves_that_piece_again(self):
        for number, (task, bound) in enumerate(self.tasks):
            words = (*SUPREMUM, *task, "--checkpoint", f"{number}.json", "--out", "out", "--json")
            before = self.json(*words)["piece_files"]
            for damage in self.damages(before["3"]):
                piece = write(read(f"{number}.json")["piece_files"]["3"], damage)
                result = self.spflow(*words, "--jobs", 2, "-o", "result.json")
                self.assertRegex(result.stderr, f"{piece}.*this piece is proved again")
                after = read("result.json")
                self.assertEqual((after["upper"], {**after["piece_files"], "3": before["3"]}), (bound, before))
                self.spflow("check", *task[:len(task) == 1], after["certificate"])

    def test_merge_names_the_file_and_its_shard(self):
        for task, _ in self.tasks:
            for i in range(2):
                self.spflow(*SUPREMUM, *task, "--shard", f"{i}/2", "--out", "out", "--json", "-o", f"{i}.json", code=3)
            piece = read("1.json")["piece_files"]["3"]
            for damage in self.damages(piece):
                write(piece, damage)
                result = self.spflow("merge", "0.json", "1.json", code=2)
                self.assertRegex(result.stderr, f"{piece}.*run shard 1 again")

    def test_a_damaged_counterexample_is_made_again(self):
        words = ("verify", "--claim", "half-bound", "--checkpoint", "state.json", "--out", "out", "--json")
        write(self.json(*words, code=1)["claims"][0]["counterexample"], "")
        self.spflow("merge", "state.json", code=1)
        self.spflow("replay", self.json(*words, code=1)["claims"][0]["counterexample"])


class Paths(Saving):
    RUNS = (((*SUPREMUM, *FAMILY), 3, 0), ((*SUPREMUM, "six.json"), 3, 0),
            (("search", "--maximize", "best_deviation", "--max-commodities", 1, "--steps", 8), 0, 0),
            (("verify", "--conjecture", "arcs < 2", "../example-1.json", "../spider.json"), 1, 1))

    def setUp(self):
        super().setUp()
        self.home = Path.cwd()
        for name in ("example-1", "spider"):
            self.example(name)

    def shards_in(self, directory, words, code, *more):
        shutil.rmtree(directory, ignore_errors=True)
        Path(directory, "results").mkdir(parents=True)
        shutil.copy("six.json", directory)
        for i in range(2):
            self.call("sh", "-c", f'cd {directory} && "$@" 2>notes', "sh", SPFLOW, *words, "--shard", f"{i}/2",
                      "--json", *more, code=code)

    def test_shards_merge_from_anywhere_and_after_a_move(self):
        for words, code, merged in self.RUNS:
            self.shards_in("run", words, code, "--out", "results/files-{shard}", "-o", "results/{shard}.json")
            self.spflow("merge", "run/results/0.json", "run/results/1.json", code=merged)
            shutil.rmtree("moved", ignore_errors=True)
            os.rename("run/results", "moved")
            self.spflow("merge", "moved/0.json", "moved/1.json", code=merged)
            self.shards_in("run", words, code, "--out", "files", "-o", "../{shard}.json")
            self.call("env", "-C", "moved", SPFLOW, "merge", "../0.json", "../1.json", code=merged)

    def test_results_that_do_not_say_where_they_were_made_are_found_too(self):
        words, code, merged = self.RUNS[0]
        self.shards_in("run", words, code, "--out", "files", "-o", "results/{shard}.json")
        for path in Path("run/results").iterdir():
            write(path, {key: value for key, value in read(path).items() if key != "directories"})
        self.spflow("merge", "run/results/0.json", "run/results/1.json", code=merged)

    def test_a_name_that_is_not_utf_8_survives(self):
        name = os.fsdecode(b"caf\xe9 \\udce9 \xf0\x9f\x90\x80")
        for words, code, merged in self.RUNS:
            self.shards_in("run", words, code, "--out", name, "--jobs", 2, "-o", "{shard}.json")
            whole = self.json("merge", "run/0.json", "run/1.json", "--json", code=merged)
            path = (whole.get("certificate") or whole["claims"][0].get("counterexample")
                    or whole["best"][0]["instance"])
            self.assertTrue(Path(path).exists() and name in path, ascii(path))
        words = ("verify", "--command", f"true '{name}'", "--cases", 2, "--checkpoint", "state.json", "-o", "result")
        self.spflow(*words)
        self.assertIn("resuming", self.spflow(*words).stderr)


class HeededOrRefused(Saving):
    def test_a_result_never_overwrites_a_familys_list(self):
        Path("proofs").mkdir()
        for option in ("-o", "--checkpoint"):
            for place in ("proofs/family.json", "proofs/../proofs/family.json", "proofs/proof-1-3d60657e.json"):
                self.spflow(*SUPREMUM, *FAMILY, "--certificate", "proofs/", option, place, code=2)
            self.spflow(*SUPREMUM, *FAMILY, "--certificate", "new", option, "new", code=2)
        self.assertEqual(list(Path("proofs").iterdir()), [])
        self.spflow(*SUPREMUM, *FAMILY, "--certificate", "proofs", "--out", "out", "--checkpoint", "state.json",
                    "-o", "proofs/result.txt")
        self.spflow("merge", "state.json", "-o", "proofs/family.json", code=2)
        self.spflow("check", "proofs", "-o", next(Path("proofs").glob("digraph-*")), code=2)
        self.spflow("check", "proofs")

    def test_each_shard_has_its_own_directory(self):
        for i in range(2):
            self.spflow(*SUPREMUM, *FAMILY, "--shard", f"{i}/2", "--certificate", "p{shard}", "--out", "out", "--json",
                        "-o", "{shard}.json", code=3)
        self.assertEqual(sorted(path.name for path in Path().glob("p*")), ["p0", "p1"])
        self.spflow("check", self.json("merge", "0.json", "1.json", "--json")["certificate"])

    def test_places_that_get_nothing_are_named(self):
        self.assertIn("--checkpoint needs", self.spflow("verify", "--checkpoint", "", code=2).stderr)
        words = ("prove", *FAMILY, "--certificate", "proofs", "--out", "out", "--conjecture")
        self.assertIn("proofs has no certificate", self.spflow(*words, "best_deviation <= 2/3", code=1).stderr)
        self.assertIn("--out changes nothing", self.spflow(*words, "best_deviation <= 3/4").stderr)

    def test_a_misspelt_key_is_refused(self):
        self.spflow("prove", *FAMILY, "--conjecture", "best_deviation <= 3/4", "--certificate", "proofs",
                    "--checkpoint", "state.json")
        self.spflow("verify", "--claim", "half-bound", "--out", "finds", code=1)
        listing, state, find = read("proofs/family.json"), read("state.json"), read(next(Path("finds").iterdir()))
        for command, file, content in (
                ("check", "proofs/family.json", {**listing, "wher": "commodities >= 2"}),
                ("check", "proofs/family.json", {**listing, "members": [{**listing["members"][0], "wher": ""}]}),
                ("merge", "state.json", {**state, "plan": {**state["plan"], "wher": "commodities >= 2"}}),
                ("replay", "find.json", {**find, "settings": {"wher": "arcs > 9"}})):
            write(file, content)
            self.assertIn("but not 'wher'", self.spflow(command, file.split("/")[0], code=2).stderr)


if __name__ == "__main__":
    unittest.main()
