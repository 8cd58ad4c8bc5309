"""A proof counts for a claim only if it says as much, of the same digraph: for each value, strict or not."""
import itertools
import shutil
import unittest
from pathlib import Path

from harness import Case, read, write

VALUES = ("best_deviation", "best_overload", "hull_deviation", "hull_overload")
CLAIMS = list(itertools.product(VALUES, ("<", "<=")))
BOX = ("--family", "two-terminal", "--max-arcs", 2, "--max-commodities", 2)
FLOOR = "d_min >= d_max / 2"


def weaker(proof):
    """Headings under which the same steps are still a proof."""
    plain = {key: value for key, value in proof.items() if not key.startswith("d_min")}
    yield {**proof, "bound": "3000001/1000000"}
    yield {**plain, "d_min_above": "1/2"}
    if proof.get("strict"):
        yield {**proof, "strict": False}


class Proofs(Case):
    def rule(self, *files):
        return self.json("check", *files, "--json", code=None).get("rule", "accepted")

    def test_each_member_of_a_directory_needs_a_proof_of_the_whole_claim(self):
        for value, sign in CLAIMS:
            self.spflow("prove", *BOX, "--conjecture", f"{value} {sign} 3", "--where", FLOOR,
                        "--certificate", value + sign)
        for value, sign in CLAIMS:
            folder = Path(value + sign)
            listing = read(folder / "family.json")
            members = listing["members"]
            self.assertEqual(len(members), 3)

            def with_members(changed):
                write(str(folder / "family.json"), {**listing, "members": changed})
                return self.rule(folder)

            def with_proof(at, proof):
                write(str(folder / "other.json"), proof)
                return with_members([*members[:at], {**members[at], "certificate": "other.json"}, *members[at + 1:]])

            for at in (1, 2):
                with self.subTest(claim=folder, member=at):
                    proof = read(folder / members[at]["certificate"])
                    self.assertEqual(with_proof(at, proof), "accepted")
                    others = [read(Path(other + "<", read(f"{other}</family.json")["members"][at]["certificate"]))
                              for other in VALUES if other != value]
                    for other in [*weaker(proof), *others]:
                        self.assertEqual(with_proof(at, other), "family-cover", other)
                    unfinished = {**proof, "cases": [{**case, "steps": []} for case in proof["cases"]]}
                    self.assertEqual(with_proof(at, unfinished), "upper-open")
                    self.assertEqual(with_members([*members[:at], members[at - 1], *members[at + 1:]]), "family-cover")
            write(str(folder / "family.json"), listing)

    def test_each_member_of_a_directory_has_its_own_bound(self):
        for family, value in zip(("two-paths", "intervals", "intervals", "two-paths"), VALUES):
            self.spflow("prove", "--family", family, "--max-commodities", 2, "--conjecture", f"{value} <= 3",
                        "--certificate", value)
            listing = read(f"{value}/family.json")
            for bound, rule in (("<= 5 - commodities", "accepted"), ("< 5 - commodities", "family-cover"),
                                ("<= 4 - commodities", "family-cover"), ("<= 1 + commodities", "family-cover")):
                write(f"{value}/family.json", {**listing, "conjecture": f"{value} {bound}"})
                self.assertEqual(self.rule(value), rule, (value, bound))
            write(f"{value}/family.json", {**listing, "max_commodities": 3})
            self.assertEqual(self.rule(value), "family-cover")

    def test_a_directory_for_a_deviation_lacks_members_for_an_overload(self):
        """A proof for a deviation is one for the overload too, but with four arcs two members become three."""
        for kind in ("best", "hull"):
            self.spflow("prove", "--family", "two-terminal", "--max-commodities", 1, "--conjecture",
                        f"{kind}_deviation <= 3", "--certificate", kind)
            for path in Path(kind).iterdir():
                path.write_text(path.read_text().replace("_deviation", "_overload"))
            self.assertEqual(self.rule(kind), "family-cover")

    def test_a_merge_takes_no_weaker_proof_of_a_later_member(self):
        self.heavy("it starts the program many times")
        for value, sign in CLAIMS:
            shards = [write(f"{index}.json", self.spflow(
                "prove", *BOX, "--conjecture", f"{value} {sign} 3", "--where", FLOOR, "--shard", f"{index}/2",
                "--out", "out", "--json", code=3).stdout) for index in range(2)]
            last = read(shards[0])["piece_files"]["2"]
            proof = read(last)
            for other in weaker(proof):
                write(last, other)
                self.assertIn(self.spflow("merge", *shards, code=None).returncode, (2, 3), other)
            write(last, proof)
            self.spflow("merge", *shards)
            shutil.rmtree("out")

    def test_a_certificate_has_the_heading_of_its_claim_and_fits_only_its_digraph(self):
        self.heavy("it starts the program many times")
        arcs = [{"id": ends + str(n), "from": ends[0], "to": ends[1]}
                for n, ends in enumerate(("sm", "mt", "mt", "tm"))]
        commodities = [{"id": ends, "from": ends[0], "to": ends[1]} for ends in ("sm", "mt")]
        for (value, sign), directed in itertools.product(CLAIMS, (True, False)):
            given = {"directed": directed, "arcs": arcs, "commodities": commodities}
            floor = ">" if directed == (sign == "<") else ">="
            self.spflow("prove", write("given.json", given), "--conjecture", f"{value} {sign} 1",
                        "--where", f"d_min {floor} d_max / 2", "--certificate", "proof.json")
            self.assertIn(f"{value} {sign} 1 for all demands and path flows on this "
                          f"{'digraph' if directed else 'undirected graph'} with d_min {floor} 1/2 * d_max,",
                          self.json("check", "given.json", "proof.json", "--json")["message"])
            for change, rule in (({"directed": not directed}, "upper-paths" if directed else "path-connected"),
                                 ({"arcs": [*arcs, {**arcs[1], "id": "more"}]}, "upper-paths"),
                                 ({"commodities": [*commodities, {**commodities[1], "id": "more"}]}, "upper-paths"),
                                 ({"commodities": [commodities[0], {**commodities[1], "from": "s"}]},
                                  "path-connected")):
                self.assertEqual(self.rule(write("other.json", {**given, **change}), "proof.json"), rule, change)

    def test_the_largest_families_of_the_records_have_all_their_members(self):
        self.heavy("listing them takes seconds")
        for count, family in ((1 + 1 + 2 + 12 + 167 + 4312, ("two-paths", "--max-commodities", 6)),
                              (1369, ("two-terminal", "--max-arcs", 8, "--max-commodities", 3))):
            # This shard has no piece to prove.
            self.assertEqual(self.json("supremum", "--of", "best_deviation", "--family", *family, "--out", "out",
                                       "--shard", "9999/10000", "--json", code=3)["pieces"], count)


if __name__ == "__main__":
    unittest.main()
