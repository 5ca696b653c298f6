"""Programs that read the graph, answer with a list, or offer better and better sets."""

import sys
from itertools import combinations

import pytest

import qcgen

TIES = [("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 2.5), ("d", "e", 4), ("f", "g", 3)]

BRUTE_FORCE = """
import sys
from itertools import combinations
graph, k, weighted, include, exclude, solution = sys.argv[1:]
header, *rows = [line.split() for line in open(graph)]
edges = {(u, v): int(w[0]) if weighted == "1" else 1 for _, u, v, *w in rows}
assert header[:2] == ["p", "edge"] and int(header[3]) == len(edges)
held, barred = (set(text.split(",")) - {""} for text in (include, exclude))
names = [str(v + 1) for v in range(int(header[2]))]
sets = (s for s in combinations(names, int(k)) if held <= set(s) and not barred & set(s))
best = max(sets, key=lambda s: sum(edges.get(pair, 0) for pair in combinations(s, 2)))
open(solution, "w").write("=status= optimal\\n" + " ".join(best))
"""


@pytest.fixture
def solve(tmp_path):
    def run(source, arguments, formulation="m1", *, time_limit=60, **asked):
        (script := tmp_path / "program.py").write_text(source)
        models = qcgen.build([TIES], formulation, out=tmp_path / "lib", **asked)
        command = [sys.executable, str(script), *arguments.split()]
        return qcgen.solve(models, command=command, time_limit=time_limit, out=tmp_path / "runs")

    return run


def test_a_program_is_told_the_weights_and_the_fixed_vertices(solve):
    told = "{graph} {k} {weighted} {include} {exclude} {solution}"
    records = solve(BRUTE_FORCE, told, k="2..4", weighted=True, include="c", exclude="e")
    for k, record in enumerate(records, 2):
        sets = (s for s in combinations("abcdfg", k) if "c" in s)
        best = max(sum(w for u, v, w in TIES if u in s and v in s) for s in sets)
        assert (record.status, record.valid, record.objective) == ("optimal", True, best)


@pytest.mark.parametrize(
    ("formulation", "asked", "lacking"),
    [
        ("m1", {"k": 3, "weighted": True}, "{weighted}"),
        ("m1", {"k": 3, "include": "a", "exclude": "b"}, "{exclude} or {include}"),
        ("m1+lazy", {"k": 3}, "{connected}"),
        ("f3", {"gamma": 1, "upper": 2}, "{gamma} or {upper}"),
    ],
)
def test_a_program_is_never_run_on_another_question(solve, tmp_path, formulation, asked, lacking):
    source = f"open({str(tmp_path / 'ran')!r}, 'w')"
    [record] = solve(source, "{graph} {k} {solution}", formulation, **asked)
    assert record.status == "unsupported" and lacking in record.message
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("given", ["{model}", "{graph} {k}"])
@pytest.mark.parametrize("text", ["1 2 3", "1\n2\n3\n", "[1, 2, 3]", "a\nb\nc\n"])
def test_a_list_is_a_solution(solve, given, text):
    source = f"import sys; open(sys.argv[-1], 'w').write({text!r})"
    [record] = solve(source, given + " {solution}", k=3)
    assert (record.status, record.objective, record.optimality) == ("feasible", 3, "proved")


def test_a_disconnected_answer_is_invalid_and_starts_no_further_round(solve, tmp_path):
    source = "import sys; print('ran'); open(sys.argv[-1], 'w').write('1 2 6')"
    [record] = solve(source, "{graph} {k} {connected} {solution}", "m1+lazy", k=3)
    assert not record.valid and "components" in record.trouble
    assert (tmp_path / "runs" / record.log_file).read_text().count("ran") == 1


@pytest.mark.parametrize("offer", ["print('=set=', text)", "print(text)", "path.write_text(text)"])
def test_the_best_offered_set_counts_from_when_it_came(solve, offer):
    source = f"""
import pathlib, sys, time
path = pathlib.Path(sys.argv[-1])
for text in ("1 2 4", "1 2 3 4", "1 2 3", "3 4 5"):
    {offer}
    time.sleep(0.25)
"""
    [record] = solve(source, "{graph} {k} {solution}", k=3)
    assert (record.status, record.objective, record.valid) == ("feasible", 3, True)
    assert 0.5 <= record.seconds_to_best < record.wall_seconds
    assert ("1 printed set did not pass" in record.message) == ("=set=" in offer)


def test_a_program_that_is_killed_keeps_its_printed_set(solve):
    source = "import time; print('=set= 1 2 3'); time.sleep(600)"
    [record] = solve(source, "{graph} {k} {solution}", k=3, time_limit=1)
    assert (record.status, record.objective, record.valid) == ("time_limit", 3, True)
