import pytest

from qcgen.resources import memory_limit

JOB = "system.slice/slurmstepd.scope/job_7"
UNLIMITED_V1 = "9223372036854771712"


@pytest.mark.parametrize(
    ("memberships", "files", "expected"),
    [
        ("0::/", {"memory.max": "2000000"}, 2_000_000),
        ("0::/", {"memory.max": "max"}, None),
        (
            f"0::/{JOB}/step_0/task_0",
            {
                f"{JOB}/step_0/task_0/memory.max": "max",
                f"{JOB}/step_0/memory.max": "9000",
                f"{JOB}/memory.max": "4000",
                "system.slice/slurmstepd.scope/job_8/memory.max": "10",
            },
            4000,
        ),
        (
            "5:cpu,cpuacct:/other\n4:memory:/slurm/uid_1/job_7/step_0\n0::/",
            {
                "memory/memory.limit_in_bytes": UNLIMITED_V1,
                "memory/slurm/uid_1/job_7/memory.limit_in_bytes": "5000",
                "memory/other/memory.limit_in_bytes": "10",
            },
            5000,
        ),
        ("4:memory:/docker/abc", {"memory/memory.limit_in_bytes": "7000"}, 7000),
        ("4:memory:/", {"memory/memory.limit_in_bytes": UNLIMITED_V1}, None),
        ("nonsense", {}, None),
    ],
    ids=["container", "no limit", "slurm", "slurm v1", "container v1", "no limit v1", "nonsense"],
)
def test_the_memory_limit_is_the_tightest_of_the_enclosing_groups(
    tmp_path, memberships, files, expected
):
    placed = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {"proc/self/cgroup": memberships, **placed}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert memory_limit(tmp_path) == expected


def test_a_system_without_control_groups_has_no_memory_limit(tmp_path):
    assert memory_limit(tmp_path) is None
