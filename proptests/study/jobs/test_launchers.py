"""The lines of docs/campaigns.md under the real mpirun, GNU parallel and Slurm, with fewer cases."""
import getpass
import os
import re
import shlex
import socket
import unittest
from pathlib import Path

from harness import BUILD, PROGRAMS, ROOT, Case, read, write
from test_campaigns import findings

MANUAL = (ROOT / "docs" / "campaigns.md").read_text()
CASES = "--cases 24"
# Rank 0 refutes at once. Rank 1 lingers after that, so a launcher that ends it does so before it has a result.
CLAIM = """[ "${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-$SLURM_PROCID}}" = 1 ] || exit 1
until [ -e shard-0.json ]; do sleep 0.1; done
sleep 3
env -u OMP_NUM_THREADS nproc > processors"""
REFUTE = "spflow verify --command 'sh claim.sh' --timeout 500 --cases 2 --jobs 4 --shard auto --json " \
         "-o 'shard-{shard}.json'"
PROVE = f"spflow prove {shlex.quote(str(ROOT / 'proptests/cases/tree-5.json'))} --conjecture 'best_deviation <= 6/7' " \
        "--shard auto --out out --json -o 'proof-{shard}.json'"


def line_of(launcher):
    line, = re.findall(rf"^{launcher} .*spflow .*", MANUAL, re.MULTILINE)
    return re.sub(r"--cases \d+", CASES, line)


def options_for(launcher):
    row, = re.findall(rf"^\| {launcher} \|(.*)", MANUAL, re.MULTILINE)
    return " ".join(re.findall(r"`(.*?)`", row))


class Launcher(Case):
    def bash(self, script, *before, **variables):
        """Whatever batch job the tests themselves are in must not reach the script."""
        foreign = [f"--unset={name}" for name in os.environ if re.match("SLURM|SBATCH|SRUN|SQUEUE|PMI|OMPI", name)]
        settings = [f"{name}={value}" for name, value in {"PATH": f"{BUILD}:{PROGRAMS}", **variables}.items()]
        write("claim.sh", CLAIM)
        self.call("env", *foreign, *settings, *before, "bash", "-euxc", script)

    def bash_apart(self, script, **variables):
        """Launchers listen on the network, and our Slurm authenticates nobody. So the script gets a network of its
        own, with only a loopback device. Its processes have their own namespace too, and all end with it."""
        self.need("ip")
        apart = [self.need("unshare"), *(["--map-current-user", "--keep-caps"] if os.geteuid() else []), "--net",
                 "--pid", "--mount-proc", "--kill-child"]
        if (refusal := self.call(*apart, "true", code=None)).returncode:
            self.cannot_run(refusal.stderr.strip())
        # With only 127.0.0.1, getaddrinfo would take the machine to have no IPv4.
        self.bash(f"ip link set lo up; ip address add 127.0.0.2/8 dev lo\n{script}", *apart, **variables)

    def assert_merges_to_the_whole(self, count):
        shards = sorted(Path().glob("shard-*.json"))
        self.assertEqual(len(shards), count)
        self.assertEqual(findings(self.json("merge", *shards, "--json")),
                         findings(self.json("verify", *CASES.split(), "--json")))

    def assert_all_ranks_finished(self):
        self.assertEqual([read(f"shard-{i}.json")["claims"][0]["verdict"] for i in range(2)], ["refuted", "holds"])
        self.assertEqual(self.json("merge", "proof-0.json", "proof-1.json", "--json")["claims"][0]["verdict"], "proved")


class Parallel(Launcher):
    def test_the_manuals_line(self):
        self.need("parallel")
        self.bash(line_of("parallel"), HOME=Path.cwd())
        self.assert_merges_to_the_whole(8)


class Mpi(Launcher):
    """It is the first mpirun on the path. .ci/conda tries others."""

    def setUp(self):
        super().setUp()
        release = re.search(r"Open ?(?:MPI|RTE)\) (\d+)", self.call(self.need("mpirun"), "--version").stdout)
        self.name = f"Open MPI {min(int(release[1]), 5)}" if release else "MPICH"

    def launch(self, script):
        # Without ssh, with more ranks than processors, and as root too.
        self.bash_apart(script, OMPI_MCA_plm_rsh_agent="false", PRTE_MCA_plm_ssh_agent="false", HYDRA_LAUNCHER="fork",
                        OMPI_MCA_rmaps_base_oversubscribe=1, PRTE_MCA_rmaps_default_mapping_policy=":oversubscribe",
                        OMPI_ALLOW_RUN_AS_ROOT=1, OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1, HYDRA_IFACE="lo",
                        OMPI_MCA_oob_tcp_if_include="lo")

    def test_the_manuals_line(self):
        self.launch(line_of("mpirun"))
        self.assert_merges_to_the_whole(8)

    def test_the_manuals_options(self):
        mpirun = f"mpirun -n 2 {options_for(self.name)}"
        # Launchers differ in the exit code that they make of their ranks' codes.
        self.launch(f"{mpirun} {REFUTE} || true; {mpirun} {PROVE} || true")
        self.assert_all_ranks_finished()
        self.assertGreaterEqual(read("processors"), len(os.sched_getaffinity(0)))


SLURM_CONF = """ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MessageTimeout=100
KillOnBadExit=1
MailProg=/bin/true
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
NodeName={host} NodeAddr=127.0.0.1 CPUs=16
PartitionName=all Nodes=ALL Default=YES State=UP
"""
START_SLURM = """slurmctld -D & controller=$!
slurmd -D -d "$(command -v slurmstepd)" & node=$!
until_true() { until "$@"; do kill -0 $controller; kill -0 $node; sleep 0.2; done; }
is_idle() { [[ $(sinfo -h -o %t) == idle ]]; }
is_empty() { queue=$(squeue -h) && [[ -z $queue ]]; }
until_true is_idle
"""


class Slurm(Launcher):
    def launch(self, script):
        daemon = Path(self.need("slurmctld"))
        home = Path("slurm").resolve()
        (home / "spool").mkdir(parents=True)
        settings = SLURM_CONF.format(host=socket.gethostname().split(".")[0], user=getpass.getuser(), home=home)
        unpacked = {}
        if daemon.is_relative_to(BUILD):
            plugins, = (BUILD / "slurm").glob("usr/lib/*/slurm-wlm")
            settings += f"PluginDir={plugins}\n"
            unpacked = {"LD_LIBRARY_PATH": plugins}
        self.bash_apart(START_SLURM + script, SLURM_CONF=write(str(home / "slurm.conf"), settings), **unpacked)

    def test_the_manuals_job_and_one_task_again(self):
        job, = re.findall(r"^#!/bin/sh\n#SBATCH.*?(?=^```)", MANUAL, re.DOTALL | re.MULTILINE)
        write("job.sh", re.sub(r"--cases \d+", CASES, job).replace("0-99", "0-2").replace("auto/100", "auto/3"))
        self.launch("""sbatch job.sh; until_true is_empty
            rm shard-1.json
            sbatch --array=1 job.sh; until_true is_empty""")
        self.assertEqual(sum("resuming" in log.read_text() for log in Path().glob("slurm-*.out")), 1)
        self.assert_merges_to_the_whole(3)

    def test_the_manuals_line(self):
        self.launch(line_of("srun"))
        self.assert_merges_to_the_whole(8)

    def test_the_manuals_options(self):
        srun = f"srun -n 2 {options_for('srun')}"
        self.launch(f"{srun} {REFUTE} || [[ $? == 1 ]]; {srun} {PROVE} || [[ $? == 3 ]]")
        self.assert_all_ranks_finished()


if __name__ == "__main__":
    unittest.main()
