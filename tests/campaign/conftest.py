import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

from qcgen.api.build import build
from qcgen.api.solve import solve
from tests.campaign.helpers import Program


@pytest.fixture
def library(tmp_path):
    """M1 on the Florentine families for k = 3..6, in `lib`."""
    return build("florentine", ["m1"], k="3..6", out=tmp_path / "lib", jobs=1)


@pytest.fixture
def program(tmp_path):
    made = Program(tmp_path / "program")
    yield made
    made.release()


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def again(library, program, out):
    """Solve with the program into `out`; by default the model for k = 3."""
    return lambda models=library[0], **changes: solve(
        models, **{"command": program.command, "out": out} | changes
    )


@pytest.fixture
def start(tmp_path):
    """Start `python -m MODULE ...` as a terminal would, and end it with the test."""
    started = []

    def spawn(*arguments, module="qcgen", **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        started.append(
            psutil.Popen(
                [sys.executable, "-m", module, *map(str, arguments)],
                **{"cwd": tmp_path, "text": True, "start_new_session": True} | pipes | options,
            )
        )
        return started[-1]

    yield spawn
    for process in started:
        with suppress(psutil.NoSuchProcess):
            process.kill()
        process.communicate()
