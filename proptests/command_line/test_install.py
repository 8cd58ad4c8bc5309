"""The installed program and library, used outside the checkout."""
import os
import shlex
import shutil
import unittest
from pathlib import Path

from harness import BUILD, ROOT, Case, read, write

CONSUMER = ROOT / "proptests" / "consumer"


def project(body):
    Path("user").mkdir(exist_ok=True)
    write("user/CMakeLists.txt", f"cmake_minimum_required(VERSION 3.22)\nproject(user LANGUAGES CXX)\n{body}\n")
    return "user"


def script(path, body):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(write(path, f"#!/bin/sh\n{body}\n")).chmod(0o755)


class Install(Case):
    def assert_program_runs(self, prefix):
        self.assertIn("holds", self.call(prefix / "bin" / "spflow", "verify", "--cases", 20).stdout)
        self.assertIn(" 0 mismatches", self.call(prefix / "bin" / "spflow", "paper").stdout)
        self.assertIn("half-bound.json", self.call(prefix / "bin" / "spflow", "replay").stdout)
        for path in ("man/man1/spflow.1", "bash-completion/completions/spflow", "zsh/vendor-completions/_spflow"):
            self.assertIn("checkpoint", (prefix / "share" / path).read_text())

    def test_a_project_builds_against_the_installed_package(self):
        self.call("cmake", "--install", BUILD, "--prefix", Path("first").resolve())
        prefix = Path("first").rename("moved").resolve()
        self.assert_program_runs(prefix)
        for export in prefix.rglob("*.cmake"):
            self.assertNotRegex(export.read_text(), r"libcdd|/usr/", export.name)
        self.call("cmake", "-S", CONSUMER, "-B", "consumer", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "consumer")
        self.assertIn("2 terms, worst deviation 1/2", self.call("consumer/terms", self.example("pendant-sink")).stdout)
        self.assertEqual(self.call("consumer/predicate", code=1).stdout.count('"id": "e'), 3)
        refuted = self.call("consumer/conjecture", code=1, env={"RC_PARAMS": "seed=1"})
        self.assertEqual((refuted.stdout + refuted.stderr).count('"id": "e'), 2)

    def test_without_gmp_the_package_is_not_found(self):
        prefix = Path("prefix").resolve()
        self.call("cmake", "--install", BUILD, "--prefix", prefix)
        user = project('find_package(spflow ${HOW})\nmessage(STATUS "found: ${spflow_FOUND}")')
        configure = ("cmake", "-S", user, "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        no_pc_files = {"PKG_CONFIG_LIBDIR": str(prefix), "PKG_CONFIG_PATH": ""}
        self.assertIn("found: 0", self.call(*configure, "-DHOW=QUIET", env=no_pc_files).stdout)
        self.assertIn("gmp.pc", self.call(*configure, "-DHOW=REQUIRED", env=no_pc_files, code=1).stderr)
        self.assertIn("found: 1", self.call(*configure).stdout)

    def test_the_debian_package(self):
        self.need("dpkg-shlibdeps")
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
        package, = Path().glob("*.deb")
        self.assertIn("libgmp", self.call("dpkg-deb", "--field", package, "Depends").stdout)
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_program_runs(Path("root/usr").resolve())
        self.assertRegex(Path("root/usr/share/doc/spflow/copyright").read_text(), "cddlib is under the GNU General")


class FromSource(Case):
    def repository(self):
        """The sources as they are now, committed or not."""
        self.need("git")
        for folder in ("src", "include"):
            shutil.copytree(ROOT / folder, Path("origin", folder))
        shutil.copy(ROOT / "CMakeLists.txt", "origin")
        git = ("git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        self.call(*git, "init", "-b", "main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-gpg-sign", "-m", "Sources")
        return Path("origin").resolve().as_uri()

    def test_fetch_content_gives_the_targets_and_nothing_else(self):
        self.call("cmake", "-S", CONSUMER, "-B", "build", "-G", "Ninja", f"-DSPFLOW_GIT_URL={self.repository()}",
                  "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", env={"CXXFLAGS": "", "CMAKE_BUILD_TYPE": ""})
        commands = {Path(entry["file"]): shlex.split(entry["command"]) for entry in read("build/compile_commands.json")}
        for name in ("terms.cpp", "conjecture.cpp"):
            words = commands[CONSUMER / name]
            self.assertEqual([word for word in words if word.startswith(("-W", "-O", "-f", "-DNDEBUG"))], [])
            ours, = (word for word in words if "spflow-src" in word)
            self.assertEqual((words[words.index(ours) - 1], Path(ours).name), ("-isystem", "include"))
        self.assertFalse({"-Wall", "-O2"} & {word for words in commands.values() for word in words})

        cache = Path("build/CMakeCache.txt").read_text().splitlines()
        self.assertIn("CMAKE_BUILD_TYPE:STRING=", cache)
        leaks = ("CMAKE_UNITY_BUILD", "CMAKE_INSTALL_LIBDIR", "CMAKE_PROJECT_VERSION", "CPACK_", "CLI11")
        self.assertEqual([line for line in cache if line.startswith(leaks)], [])
        self.assertEqual([*Path("build").rglob("CPack*"), *Path("build").rglob("CTestTestfile.cmake")], [])
        self.call("cmake", "--install", "build", "--prefix", "prefix")
        self.assertFalse(Path("prefix").exists())

        self.assertNotRegex(self.call("ninja", "-C", "build", "-t", "commands").stdout, r"spflow_(cli|program|tests)\b")
        link = self.call("ninja", "-C", "build", "-t", "commands", "-s", "terms").stdout
        self.assertIn("libspflow_check.a", link)
        self.assertNotRegex(link, "cddgmp|rapidcheck")
        self.assertIn("cddgmp", self.call("ninja", "-C", "build", "-t", "commands", "-s", "conjecture").stdout)

    def test_an_old_fmt_is_named_at_once(self):
        Path("fmt").mkdir()
        write("fmt/fmt-config.cmake", "")
        write("fmt/fmt-config-version.cmake", "set(PACKAGE_VERSION 8.1.1)")
        result = self.call("cmake", "-S", ROOT, "-B", "build", "-G", "Ninja", f"-Dfmt_DIR={Path.cwd()}/fmt", code=1)
        self.assertIn("spflow needs fmt 9 or later", result.stderr)

    def test_run_finds_its_checkout_through_links(self):
        script("checkout/build/spflow", 'echo "ran $*"')
        write("checkout/build/build.ninja", "")
        shutil.copy(ROOT / "run", "checkout")
        # Stand-ins, so that nothing is installed or built.
        script("tools/dpkg-query", 'printf "installed %s\\n" "$@"')
        script("tools/ninja", "")
        Path("deep/bin").mkdir(parents=True)
        Path("deep/bin/relative").symlink_to("../../checkout/run")
        Path("bin").symlink_to("deep/bin")
        Path("absolute").symlink_to(Path.cwd() / "bin" / "relative")
        path = {"PATH": f"{Path.cwd()}/tools{os.pathsep}{os.environ['PATH']}"}
        for link in ("bin/relative", "./absolute"):
            self.assertEqual(self.call(link, "paper", env=path).stdout, "ran paper\n")


if __name__ == "__main__":
    unittest.main()
