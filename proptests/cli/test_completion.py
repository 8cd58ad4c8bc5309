"""Completion, by pressing Tab in a real zsh. test_commands.py has bash."""
import os
import pty
import select
import subprocess
import unittest

from harness import Case, write


class Completion(Case):
    def test_zsh(self):
        self.spflow("help", "--completion", "zsh", "-o", "_spflow")
        write("instance.json", "")
        write(".zshrc", """fpath=($PWD $fpath); autoload -U compinit; compinit -u -D; bindkey -e
            keep() { print -r -- $BUFFER >> lines; BUFFER= }; zle -N keep; bindkey '^T' keep; : > lines""")
        ours, theirs = pty.openpty()
        shell = subprocess.Popen([self.need("zsh"), "-d", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                                 env={**os.environ, "ZDOTDIR": os.getcwd(), "TERM": "dumb"}, start_new_session=True)
        for cleanup in (lambda: os.close(ours), lambda: os.close(theirs), shell.wait, shell.kill):
            self.addCleanup(cleanup)

        def lines():
            while select.select([ours], [], [], 0)[0]:
                os.read(ours, 65536)
            if not os.path.exists("lines"):
                return None
            with open("lines", encoding="utf-8") as file:
                return [line.rstrip(" ,\n") for line in file]

        self.wait_for(lambda: lines() is not None)
        cases = {"deco": "decompose", "help veri": "help verify",
                 "verify --family unit,dee": "verify --family unit,deep",
                 "round --engine=pa": "round --engine=paper", "check inst": "check instance.json",
                 "critical --only=routings,cost": "critical --only=routings,cost_overload"}
        for count, (typed, completed) in enumerate(cases.items(), 1):
            os.write(ours, f"spflow {typed}\t\x14".encode())
            self.wait_for(lambda: len(lines()) == count)
            self.assertEqual(lines()[-1], f"spflow {completed}")


if __name__ == "__main__":
    unittest.main()
