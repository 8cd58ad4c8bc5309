"""Every option of every command, in each of its modes: it changes the result, or is refused, or a note says that it
is idle. A new command needs an entry in MODES, and a new option one in VALUES."""
import itertools
import re
import shlex
import shutil
import unittest
from pathlib import Path

from harness import ROOT, SPFLOW, Case, read, write

# A value that must make a difference. "command --option" comes before "--option".
VALUES = {
    "--output": "result", "--json": "", "--certificate": "written.json", "--witness": "witness.json",
    "--commodities": "commodities.csv", "--snap": "1", "--encoding": "UTF-16", "--decimal": "comma",
    "--engine": "paper", "--integer": "", "--expand": "", "--seed": "4", "--only": "routings",
    "--max-routings": "1", "--max-memory": "1", "--max-steps": "1", "--time": "1e-9", "--timeout": "1e-6",
    "--claim": "half-bound", "--bound": "1/9", "--command": "false", "--solver": "false",
    "--conjecture": "'arcs < 1'", "--where": "'arcs > 99'", "--maximize": "arcs", "--counters": "",
    "--cases": "2", "--first": "5", "--max-arcs": "1", "--max-commodities": "1", "--min-commodities": "2",
    "--family": "deep,unit", "--exhaustive": "", "--max-demand": "1", "--grid": "1", "--free-prices": "",
    "--jobs": "2", "--shard": "1/2", "--checkpoint": "state.json", "--out": "elsewhere", "--steps": "3",
    "--start": "../start.json", "--precision": "1/2", "--allow-commands": "",
    "--arcs": "7", "generate --commodities": "2", "--example": "spider", "--size": "3",
    "--format": "dot", "--tree": "", "--binary": "", "--digraph": "", "--labels": "id", "--no-legend": "",
    "--width": "2cm", "--commodity": "2", "--by-commodity": "", "--term": "2", "--raw-latex": "",
    "draw --certificate": "../terms.json", "report --certificate": "../terms.json",
    "--of": "best_overload", "--undirected": "", "--intervals": "", "--commodity-flows": "", "--pairs": "",
    "--whole-numbers": "", "--demands": "5,7", "--terminals": "one-pair", "--lean": "", "--max-kernel-steps": "1",
    "--node": "w1", "--latex": "", "explain --format": "json", "--man": "", "--completion": "zsh",
}
FILE, TABLE, BRIDGE = "../file.json", "arcs.csv --commodities commodities.csv", "../goemans-16-15.json"
MANY_TERMS = shlex.quote(str(ROOT / "proptests/cases/paper-terms.json"))
RING = shlex.quote(str(ROOT / "proptests/cases/ring-undirected.json"))
ON_INSTANCES = [FILE, TABLE, BRIDGE]
MODES = {
    "convert": [*ON_INSTANCES, RING],
    **dict.fromkeys(["covered", "critical", "round", "solve", "explain"], ON_INSTANCES),
    **dict.fromkeys(["claims", "paper"], [""]),
    "prove": ["", f"{BRIDGE} --conjecture 'best_deviation <= 1'", f"{TABLE} --conjecture 'best_deviation < 1/9'",
              "--family two-terminal --conjecture 'best_deviation <= 3/5'",
              "../list.g6 --terminals any-pairs --conjecture 'best_deviation <= 1'"],
    "supremum": ["../fork.json --of hull_overload", "--family intervals --of hull_overload",
                 "--family two-terminal --of best_deviation --precision 1e-9"],
    "decompose": [*ON_INSTANCES, "../example-1.json --integer"],
    "check": [f"{FILE} ../terms.json", f"{TABLE} ../table-terms.json", f"{BRIDGE} ../constants.json"],
    "export": [f"{FILE} ../terms.json -o folder", f"{TABLE} ../table-terms.json -o folder",
               f"{BRIDGE} ../constants.json -o folder", f"{BRIDGE} ../constants.json --lean -o folder"],
    "report": [*ON_INSTANCES, f"{FILE} --certificate ../terms.json"],
    "draw": [FILE, TABLE, f"{FILE} --tree", f"{FILE} --format tikz", f"{FILE} --format dot", f"{FILE} --term 1",
             f"{FILE} --term 1 --certificate ../terms.json", "../four-intervals.json --labels flow"],
    "generate": ["", "--example morell-skutella", "--example spider"],
    "help": ["", "verify", "--man"],
    "merge": ["../summary.json", "../searched.json"],
    "replay": ["../finds", "../finds --allow-commands"],
    "shrink": [f"{FILE} --conjecture 'best_deviation < 0'", f"{TABLE} --claim half-bound", f"{FILE} --command false",
               "../file.json --solver 'cat ../terms.json'"],
    "verify": ["--claim theorem-2 --cases 3", "--conjecture 'best_deviation < 1/9' --cases 9 --first 3",
               "--solver 'cat ../terms.json' ../file.json", "--claim theorem-2 --exhaustive --max-arcs 2",
               f"--claim theorem-2 {TABLE}", f"--conjecture 'terms <= arcs - nodes + 2' {MANY_TERMS}"],
    "search": ["--conjecture 'best_deviation < 1' --steps 2 --max-commodities 2",
               "--maximize hull_overload --steps 9 --family intervals --max-commodities 3",
               f"{BRIDGE} --maximize hull_overload --steps 2", f"{TABLE} --maximize terms --steps 9"],
}
# Options that are heeded although the result stays the same, as patterns for command, option and mode, and the reason.
SAME = [
    ("", "--jobs", "", "a result does not depend on the number of jobs"),
    ("", "--max-memory", "", "these instances need less than 1 MiB; test_critical.py reaches this limit"),
    ("draw", "--digraph", "^(?!.*intervals)", "only an interval instance is ever drawn in another way"),
    ("draw", "--tree", "--binary", "the binary tree is a tree"),
    ("draw", ".*", "--max-arcs 1", "a note says that only a summary is drawn"),
    ("explain", "--json|--format", "json", "both ask for JSON"),
    ("", "--witness", "file|arcs.csv|example-1", "Theorem 2 applies, so there is no witness against it"),
    ("verify", "--out", "theorem-2|solver|terms", "the claim holds, so nothing is saved"),
    ("check|export|report", "--time", "", "work that does not watch the clock gets 1.5 s more, and needs far less"),
    ("verify|shrink", "--max-steps", "json|csv", "only shrinking some files with totals alone takes a linear program"),
    ("verify", "--time", "json|csv", "a case under way may finish, and there is only one"),
    ("verify", "--engine", "theorem-2 .*(exhaustive|csv)", "both engines reach the same largest deviation"),
    ("search", "--precision", "json|csv", "the numbers are small already"),
    ("search", "--seed", "goemans", "every seed reaches the supremum"),
    ("shrink", "--output", "solver", "the claim holds, so there is no result"),
    ("search", "--out", "conjecture", "the conjecture stands, so nothing is saved"),
    ("critical", "--undirected", "file|csv", "no path can take an arc of these backwards"),
    ("convert|prove", "--undirected", "ring|g6", "the file says so already"),
    ("shrink", "--whole-numbers", "file.json", "the smallest instance has whole numbers anyway, or there is none"),
    ("covered|round", "--json", "", "the result is JSON anyway"),
]
# Times, and places that only quote the options, which would make each look heeded.
QUOTED = r'"(command|settings|search|seconds)": .*|\b\d+\.\d s\b|again: .*|seed \d+|-[0-9a-f]{8}(?=\.json)'


class Options(Case):
    def setUp(self):
        super().setUp()
        for name in ("goemans-16-15", "example-1", "four-intervals"):
            self.example(name)
        self.spflow("generate", "--arcs", 7, "--seed", 3, "--family", "wide,fractional,spread,one-pair",
                    "-o", "file.json")
        instance = read("file.json")
        instance["commodities"][0]["id"] = "a_b c"  # a name that --raw-latex changes
        write("file.json", instance)
        write("fork.json", {"arcs": [["s", "m"], ["m", "a"], ["s", "a"], ["b", "m"], ["s", "b"], ["m", "b"]],
                            "source": "s", "demands": {"a": 1, "b": 2}})
        write("list.g6", "Bw\nCl\n")
        write("arcs.csv", "from;to;flow\ns;t;1.25\ns;t;0.75\ns;t;0.5\ns;t;2.3\ns;t;1.2\n")
        write("commodities.csv", "from;to;demand\ns;t;3\ns;t;1\ns;t;2\n")
        self.shell(f"""spflow decompose file.json --engine paper -o terms.json &&
            spflow decompose {TABLE} -o table-terms.json &&
            spflow critical goemans-16-15.json --json -o constants.json &&
            spflow verify --claim theorem-2 --cases 3 --json -o summary.json &&
            spflow search --maximize best_deviation --steps 2 --out "$PWD/best" --json -o searched.json &&
            spflow generate --commodities 2 --arcs 4 --family no-capacities,no-costs -o start.json""")
        self.spflow("verify", "--command", "false", "--max-arcs", 1, "--out", "finds", code=1)

    def outcome(self, command, words):
        """What a user is left with, times aside, and what went to standard error."""
        place = Path("place")
        place.mkdir()
        for table in ("arcs.csv", "commodities.csv"):
            shutil.copy(table, place)
        result = self.call("env", "-C", place, SPFLOW, command, *shlex.split(words), code=None)
        files = {re.sub(QUOTED, "", str(path)): re.sub(QUOTED, "", path.read_text())
                 for path in place.rglob("*") if path.is_file()}
        shutil.rmtree(place)
        text = re.sub(QUOTED, "", result.stdout)
        return (result.returncode, text, files), result.stderr

    def options_of(self, command):
        return [name for name in re.findall(r"^  (?:-\w,)?(--[a-z-]+)", self.spflow(command, "--help").stdout, re.M)
                if name != "--help"]

    def effect(self, command, mode, before, option):
        value = VALUES.get(f"{command} {option}", VALUES[option])
        after, said = self.outcome(command, f"{mode} {option} {value}")
        if "can be used only" in said:
            self.assertEqual(after[0], 2)
            return "refused"
        if f"{option} changes nothing" in said:
            return "idle" if after == before else "called idle, but heeded"
        excused = any(re.match(commands, command) and re.fullmatch(options, option) and re.search(part, mode)
                      for commands, options, part, _ in SAME)
        return "heeded" if after != before or excused or "--snap changed 0 values" in said else "ignored"

    def test_every_command_and_option_has_an_entry(self):
        self.assertCountEqual(MODES, [path.stem for path in (ROOT / "src/cli/commands").iterdir()])
        self.assertEqual([f"{command} {option}" for command in MODES for option in self.options_of(command)
                          if not {option, f"{command} {option}"} & VALUES.keys()], [])

    def test_every_option_in_every_mode(self):
        self.heavy("it is slow")
        ignored = []
        for command, modes in MODES.items():
            unheeded = set(options := self.options_of(command))
            for mode in modes:
                before, _ = self.outcome(command, mode)
                for option in options:
                    if option in mode.split() or (option == "--output" and " -o " in mode):
                        self.assertNotEqual(before[0], 2, f"{command} {mode}")
                        unheeded.discard(option)
                    elif before[0] != 2 or option == "--witness":
                        effect = self.effect(command, mode, before, option)
                        if effect == "heeded":
                            unheeded.discard(option)
                        elif effect not in ("refused", "idle"):
                            ignored.append(f"{command} {mode}: {option} is {effect}")
            if command in ("prove", "supremum"):
                unheeded.discard("--snap")  # every reader of instances takes it, and here a note calls it idle
            ignored += [f"{command} in all modes: {option}" for option in unheeded]
        self.assertFalse(ignored, "\n" + "\n".join(ignored))

    def test_every_pair_of_options_of_the_quick_commands(self):
        self.heavy("it is slow")
        ignored = []
        for command in ("draw", "decompose", "round", "generate", "explain", "help"):
            options = [name for name in self.options_of(command)
                       if name not in ("--snap", "--encoding", "--decimal", "--witness", "--output")]
            for first, seconds in itertools.groupby(itertools.permutations(options, 2), lambda pair: pair[0]):
                mode = f"{MODES[command][0]} {first} {VALUES.get(f'{command} {first}', VALUES[first])}"
                before, _ = self.outcome(command, mode)
                ignored += [f"{command} {mode}: {second}" for _, second in seconds
                            if before[0] == 0 and self.effect(command, mode, before, second) == "ignored"]
        self.assertFalse(ignored, "\n" + "\n".join(ignored))

    def test_values_that_contradict_each_other(self):
        self.spflow("round", "file.json", "-o", "routing.json")
        for words, cause in (("draw file.json --labels none,flow", "none cannot be joined"),
                             ("draw file.json --certificate routing.json --term 2", "no routing as its term 2"),
                             ("search --maximize '' --conjecture 'arcs > 0'", "only without --conjecture"),
                             ("convert file.json --decimal comma", "goes with a table")):
            self.assertIn(cause, self.shell(f"spflow {words}", 2).stderr)


if __name__ == "__main__":
    unittest.main()
