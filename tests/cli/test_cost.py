"""No command runs Python code for each edge, or for each pair of values. Calls are counted."""

import cProfile
import pstats
from pathlib import Path

import pytest

import qcgen

PACKAGE = str(Path(qcgen.__file__).parent)


@pytest.fixture
def calls(command, tmp_path):
    """How often qcgen's functions are called by a command on a ring with chords."""

    def count(words, vertices, *, within=""):
        pairs = [(v, (v + step) % vertices) for v in range(vertices) for step in (1, 2, 5)]
        rows = [f"{a},{b},{1 + a % 7}" for a, b in pairs] + ["0,1,9"]
        (tmp_path / "ring.csv").write_text("\n".join(["source,target,weight", *rows]))
        (tmp_path / "set.txt").write_text("0\n1\n2\n")
        with cProfile.Profile() as counter:
            command(*words.split())
        counts = pstats.Stats(counter).stats.items()
        return sum(n for (file, *_), (n, *_) in counts if file.startswith(f"{PACKAGE}/{within}"))

    return count


@pytest.mark.parametrize(
    ("words", "within"),
    [
        ("info ring.csv --min-weight 1", "graphs"),
        ("verify ring.csv set.txt --k 3", "audit"),
        ("verify ring.csv set.txt --gamma 1 --connected", "audit"),
        ("build ring.csv -f m1+cflow --k 3 --force", ""),
        ("profile ring.csv --weighted --time-limit 0 --fresh --csv -", "optima"),
    ],
)
def test_the_calls_do_not_grow_with_the_graph(calls, words, within):
    """The table reader's sample of rows varies a little. One call for each vertex would show."""
    small = calls(words, 1000, within=within)
    assert 0 < calls(words, 5000, within=within) < small + 3000


def test_the_calls_of_the_default_command_grow_no_faster_than_its_values(calls):
    words = "profile ring.csv --time-limit 0 --fresh"
    assert 0 < calls(words, 800, within="optima") < 5 * calls(words, 200, within="optima")
