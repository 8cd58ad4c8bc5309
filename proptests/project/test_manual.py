"""Runs the console blocks of the README and the docs, and compares their output.

A line that starts with "$ " is a command, which exits with 0 unless it ends in "# exit N". The lines after it
must all appear, in order; "..." stands for anything. A Python block whose first line is "# NAME.py" is that file.
So is the first JSON block after "Save this as `NAME`".
"""
import os
import re
import unittest
from pathlib import Path

from harness import BUILD, ROOT, Case, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "counterexamples" / "README.md"]


def without_times(text):
    return re.sub(r" in \d+\.\d s", "", text)


class Manual(Case):
    def run_command(self, command, expected):
        code = re.search(r"# exit (\d)$", command)
        result = self.call("bash", "-o", "pipefail", "-c", f"exec 2>&1; {command}", code=int(code[1]) if code else 0,
                           env={"PATH": f"{BUILD}:{os.environ['PATH']}"})
        pattern = "".join("(?s:.*?)" if line == "..." else "^" + re.escape(line).replace(r"\.\.\.", ".*") + "$(?s:.*?)"
                          for line in without_times(expected).splitlines() if line)
        self.assertRegex(without_times(result.stdout), re.compile(pattern or "^", re.MULTILINE), command)

    def test_commands(self):
        os.symlink(BUILD / "spflow", "run")
        os.mkdir("counterexamples")
        os.symlink(ROOT / "counterexamples" / "records", "counterexamples/records")
        commands = 0
        for page in PAGES:
            for name, block in re.findall(r"Save this as `(\S+)`.*?^```json\n(.*?)^```", page.read_text(),
                                          re.DOTALL | re.MULTILINE):
                write(name, block)
            for language, block in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE):
                if name := re.match(r"# (\S+\.py)", block):
                    write(name[1], block)
                for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:] if language == "console" else []:
                    self.run_command(*step.split("\n", 1))
                    commands += 1
        self.assertGreater(commands, 15)

    def test_links_and_paths(self):
        for page in PAGES:
            text = page.read_text()
            for target in re.findall(r"\]\((?!https:)([^)#]+)", text):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
            for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#([^)]+)", text):
                headings = re.findall(r"^#+ (.*)", (page.parent / (target or page.name)).read_text(), re.MULTILINE)
                self.assertIn(anchor, [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings], page)
            for path in re.findall(r"`((?:src|include|proptests)/[\w/.-]+)`", text):
                self.assertTrue(Path(ROOT, path).exists(), f"{page.name}: {path}")


if __name__ == "__main__":
    unittest.main()
