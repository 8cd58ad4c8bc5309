"""The installed program and library, used outside the checkout."""
import os
import re
import shlex
import shutil
import sys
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
        self.heavy("it compiles")
        self.call("cmake", "--install", BUILD, "--prefix", Path("first").resolve())
        prefix = Path("first").rename("moved").resolve()
        self.assert_program_runs(prefix)
        for export in prefix.rglob("*.cmake"):
            self.assertNotRegex(export.read_text(), r"cdd|/usr/", export.name)
        self.call("cmake", "-S", CONSUMER, "-B", "consumer", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "consumer")
        self.assertIn("2 terms, worst deviation 1/2", self.call("consumer/terms", self.example("pendant-sink")).stdout)
        self.assertEqual(self.call("consumer/predicate", code=1).stdout.count('"id": "e'), 3)
        refuted = self.call("consumer/conjecture", code=1, env={"RC_PARAMS": "seed=1"})
        self.assertEqual((refuted.stdout + refuted.stderr).count('"id": "e'), 2)

    def test_without_gmp_the_package_is_not_found(self):
        self.heavy("it compiles")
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
        self.assertNotIn("libcdd", self.call("dpkg-deb", "--field", package).stdout)
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_program_runs(Path("root/usr").resolve())
        self.assertRegex(Path("root/usr/share/doc/spflow/copyright").read_text(), "GMP +GNU LGPL")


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
        self.assertNotRegex(link, "rapidcheck")
        link = self.call("ninja", "-C", "build", "-t", "commands", "-s", "conjecture").stdout
        self.assertIn("libspflow_critical.a", link)
        self.assertNotIn("cddgmp", link)

    def test_an_old_fmt_is_named_at_once(self):
        self.heavy("it compiles")
        Path("fmt").mkdir()
        write("fmt/fmt-config.cmake", "")
        write("fmt/fmt-config-version.cmake", "set(PACKAGE_VERSION 8.1.1)")
        result = self.call("cmake", "-S", ROOT, "-B", "build", "-G", "Ninja", f"-Dfmt_DIR={Path.cwd()}/fmt", code=1)
        self.assertIn("spflow needs fmt 9 or later", result.stderr)


class Run(Case):
    """./run among stand-ins, so that nothing is installed or built. They note their calls in the file "calls"."""

    def setUp(self):
        super().setUp()
        script("checkout/build/spflow", 'echo "ran $*"')
        shutil.copy(ROOT / "run", "checkout")
        write("calls", "")
        self.tool("cmake", "touch checkout/build/build.ninja")
        self.tool("sudo", 'exec "$@"')
        for name in ("c++", "ninja", "ctest", "apt-get", "dpkg-query"):
            self.tool(name)

    def tool(self, name, body=""):
        script(f"tools/{name}", f'echo "{name} $*" >> calls\n{body}')

    def call_run(self, *words, code=0, **variables):
        usual = dict.fromkeys(["CONDA_PREFIX", "CXX", "CMAKE_BUILD_PARALLEL_LEVEL", "CTEST_PARALLEL_LEVEL"], "")
        path = f"{Path.cwd()}/tools{os.pathsep}{os.environ['PATH']}"
        return self.call(*words, code=code, env={**usual, "PATH": path, **variables})

    def calls_of(self, name):
        return [line for line in Path("calls").read_text().splitlines() if line.startswith(f"{name} ")]

    def test_it_finds_its_checkout_through_links(self):
        Path("deep/bin").mkdir(parents=True)
        Path("deep/bin/relative").symlink_to("../../checkout/run")
        Path("bin").symlink_to("deep/bin")
        Path("absolute").symlink_to(Path.cwd() / "bin" / "relative")
        for link in ("bin/relative", "./absolute"):
            self.assertEqual(self.call_run(link, "paper").stdout, "ran paper\n")

    def test_it_installs_nothing_if_the_build_succeeds(self):
        for command in ("verify", "test"):
            self.call_run("checkout/run", command)
        self.assertEqual(self.calls_of("sudo") + self.calls_of("apt-get"), [])

    def test_it_installs_once_the_build_has_failed_and_starts_afresh(self):
        self.tool("cmake", "[ ! -e checkout/build/CMakeCache.txt ] && touch checkout/build/CMakeCache.txt && "
                           "grep -q 'apt-get.*install' calls")
        self.call_run("checkout/run", "test")
        install, = (line for line in self.calls_of("apt-get") if "install" in line)
        self.assertIn("libgtest-dev", install)
        self.assertNotRegex(install, "chromium|texlive|mpi|slurm|zsh|z3|graphviz|cdd")

    def test_it_leaves_apt_alone_in_a_conda_environment(self):
        self.tool("cmake", "echo no such library; exit 1")
        said = self.call_run("checkout/run", "verify", code=2, CONDA_PREFIX=os.getcwd()).stderr
        self.assertRegex(said, "(?s)no such library.*conda")
        self.assertEqual(self.calls_of("sudo") + self.calls_of("apt-get"), [])

    @unittest.skipUnless(hasattr(os, "sched_getaffinity"), "this system has no affinity mask")
    def test_it_uses_the_processors_that_it_is_given(self):
        self.addCleanup(os.sched_setaffinity, 0, os.sched_getaffinity(0))
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        self.call_run("checkout/run", "test", OMP_NUM_THREADS="5")
        self.call_run("checkout/run", "test", CMAKE_BUILD_PARALLEL_LEVEL="7", CTEST_PARALLEL_LEVEL="9")
        self.assertEqual(re.findall(r"-j (\d+)", Path("calls").read_text()), ["1", "1", "7", "9"])

    def test_the_light_run_counts_what_it_leaves_out(self):
        self.tool("ctest", "mkdir -p checkout/build/left-out; printf 'A.a\\nA.b\\n' > checkout/build/left-out/one; "
                           "echo A.a > checkout/build/left-out/two; echo '  Test  #7: heavy.oracle'; exit 8")
        self.assertRegex(self.call_run("checkout/run", "test", "-R", "Rules", code=8).stderr, "left out 4 of the tests")
        self.assertRegex(self.calls_of("ctest")[0], "-LE heavy -R Rules$")
        self.assertRegex(self.calls_of("ctest")[1], "-N -L oracle -R Rules$")


class Parts(Case):
    def test_each_test_runs_in_one_part(self):
        Path("build").mkdir()
        write("build/CMakeCache.txt", "")
        write("test_some.py", """if True:
            import harness, unittest
            class Some(harness.Case):
                def test_plain(self): print("plain")
                def test_needy(self): self.need("sh"); print("needy")
                def test_slow(self): self.heavy("it is slow"); print("slow")
            unittest.main()""")
        here = ROOT / "proptests" / "support"
        for part, ran in (("heavy", ["needy", "plain", "slow"]), ("light", ["plain"]), ("heavy", ["needy", "slow"])):
            result = self.call("env", "-u", "SPFLOW_LEFT_OUT", f"SPFLOW_BUILD={Path.cwd()}/build", f"PYTHONPATH={here}",
                               sys.executable, "-B", here / "part.py", part, "test_some.py")
            self.assertEqual(result.stdout.split(), ran)


if __name__ == "__main__":
    unittest.main()
