"""The installed program and library, used outside the checkout."""
import unittest
from pathlib import Path

from harness import BUILD, ROOT, Case


class Install(Case):
    def assert_program_runs(self, prefix):
        self.assertIn("holds", self.call(prefix / "bin" / "spflow", "verify", "--cases", 20).stdout)
        self.assertIn(" 0 mismatches", self.call(prefix / "bin" / "spflow", "paper").stdout)

    def test_a_project_builds_against_the_installed_package(self):
        self.call("cmake", "--install", BUILD, "--prefix", Path("first").resolve())
        prefix = Path("first").rename("moved").resolve()
        self.assert_program_runs(prefix)
        self.call("cmake", "-S", ROOT / "proptests" / "consumer", "-B", "consumer", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "consumer")
        self.assertIn("2 terms, worst deviation 1/2", self.call("consumer/terms", self.example("pendant-sink")).stdout)
        refuted = self.call("consumer/conjecture", code=1, env={"RC_PARAMS": "seed=1"})
        self.assertEqual((refuted.stdout + refuted.stderr).count('"id": "e'), 2)

    def test_the_debian_package(self):
        self.need("dpkg-shlibdeps")
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
        package, = Path().glob("*.deb")
        self.assertIn("libgmp", self.call("dpkg-deb", "--field", package, "Depends").stdout)
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_program_runs(Path("root/usr").resolve())


if __name__ == "__main__":
    unittest.main()
