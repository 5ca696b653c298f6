"""Every format is recognised by its content, and no file gives anything but a point or an error."""

import gzip
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qcgen import build
from qcgen.errors import InputError
from qcgen.solutions import source
from qcgen.solutions.miplib import write_solution
from qcgen.solutions.readers import read_solution
from qcgen.solutions.solution import Solution, Status
from tests.audit.cases import GRAPH
from tests.solutions.solver_files import WRITERS

PLAIN = "=obj= -1\nx_1 1\nx_2 0.5\n"


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("readers") / "any.name"


def read(file, content, model=None):
    file.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_solution(file, model)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(" ", "\t"),
        PLAIN.replace(" ", "\N{NO-BREAK SPACE}"),
        PLAIN.rstrip(),
        gzip.compress(PLAIN.encode(), mtime=0),
        "# mine\n\n  x_1   1.0E+00  # chosen\nx_2 = .5\n",
        "name,solution\nx_1,1\nx_2,0.5\n",
        'NAME,VALUE\n"x_1","1"\n,\nx_2,0.5\n',
        "sep=;\nname;value\nx_1;1\nx_2;0,5\n",
        "objective value: -1\nx_1 1\nx_2 0.5\n",
    ],
)
def test_name_value_lines_are_read_as_people_save_them(file, content):
    assert read(file, content).values == {"x_1": 1, "x_2": 0.5}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("x_1 1\nx_2 one\n", "line 2: x_2 = 'one' is not a number"),
        ("x_1 nan\n", "line 1: x_1 = 'nan' is not a number"),
        ("x_1 1e999\n", "line 1: x_1 = '1e999' is not a number"),
        ("x_1 1e\n", "line 1: x_1 = '1e' is not a number"),
        ("x_1 0,5\n", "Write decimals with a point"),
        ("x_1 1\nx_1 0\n", "line 2: x_1 has two values"),
        ("x_1 1\nx_2\nx_3 1\n", "line 2: expected a column's name and its value"),
        ("x_1 1\nx_", "is cut off: it ends in the middle of line 2"),
        ("=obj= 3\n", "is cut off"),
        ("=infeas=\nx_1 1\n", "also lists values"),
        ("NAME m FREE\nROWS\n N obj\n", "is a model"),
        (gzip.compress(PLAIN.encode(), mtime=0)[:-9], "is cut off"),
        (b"PK\x03\x04\x00\x00\xff\xd8" * 9, "is not text"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a/>', "has a DOCTYPE"),
        ('{"a": ' + "[" * 100_000 + "}", "not a JSON solution"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else None,
)
def test_a_bad_file_gets_its_place_and_cause(file, content, message):
    with pytest.raises(InputError, match=message) as error:
        read(file, content)
    assert str(error.value).startswith(str(file))


def test_an_archive_is_unpacked_only_so_far(file, monkeypatch):
    monkeypatch.setattr(source, "MOST_BYTES", 1 << 20)
    with pytest.raises(InputError, match="unpacks to over 1 MB"):
        read(file, gzip.compress(b" " * (2 << 20)))


NUMBERS = st.floats(-1e15, 1e15)


@given(
    st.dictionaries(st.integers(1, 99).map("x_{}".format), NUMBERS.filter(bool), min_size=1),
    NUMBERS,
)
def test_a_written_solution_is_read_back_to_the_last_digit(file, values, objective):
    write_solution(file, Solution(values | {"y_1_2": 0.0}, Status.OPTIMAL, objective))
    assert read_solution(file) == Solution(values, objective=objective)


@pytest.mark.parametrize("solution", [Solution(status=Status.INFEASIBLE), Solution()])
def test_a_solution_without_a_point_is_read_back(file, solution):
    write_solution(file, solution)
    assert read_solution(file) == solution


CPLEX = """<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header objectiveValue="-1" solutionStatusValue="101" solutionStatusString="integer optimal"/>
 <variables>
  <variable name="x_1" index="0" value="1"/>
  <variable name="x_2" index="1" value="0"/>
 </variables>
</CPLEXSolution>
"""
XPRESS = "NAME mine\nC x_1 1\nC x_2 0\nS size 0\nENDATA\n"


@pytest.mark.parametrize(
    ("content", "solver", "status", "objective"),
    [(CPLEX, "cplex", "optimal", -1), (XPRESS, "xpress", None, None)],
    ids=["cplex", "xpress"],
)
def test_the_files_of_solvers_that_are_not_installed_are_read(
    file, content, solver, status, objective
):
    found = read(file, content)
    assert found.values == {"x_1": 1, "x_2": 0}
    assert (found.solver, found.status, found.objective) == (solver, status, objective)
    with pytest.raises(InputError, match="is cut off"):
        read(file, content[:-8])


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    """A model, and a solution of it in each form that can be written here."""
    folder = tmp_path_factory.mktemp("samples")
    model = build(GRAPH, "m1", k=4, out=folder)[0].path
    contents = [text.encode() for text in (PLAIN, CPLEX, XPRESS)]
    for form, write in WRITERS.items():
        with suppress(pytest.skip.Exception):
            write(model, folder / form)
            contents.append((folder / form).read_bytes())
    return model, contents


@settings(max_examples=250)
@given(st.data())
def test_a_damaged_file_gives_a_solution_or_a_clear_error(file, samples, data):
    model, contents = samples
    content = contents[data.draw(st.integers(0, len(contents) - 1))]
    start = data.draw(st.integers(0, min(len(content), 400)) | st.integers(0, len(content)))
    filler = data.draw(st.binary(max_size=4) | st.sampled_from([b"\n", b" ", b"9" * 5000, b"-"]))
    damaged = content[:start] + filler + content[start + data.draw(st.integers(0, 60)) :]
    with suppress(InputError):
        values = read(file, damaged, model).values
        assert all(abs(value) < float("inf") for value in (values or {}).values())


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("=status= Optimal\n=bound= -1\n=obj= -1\nx_1 1\n", ({"x_1": 1}, "optimal", -1, -1)),
        ("x_1 1\n=status= feasible # so far\n=bound= inf\n", ({"x_1": 1}, "feasible", None, None)),
        ("=status= infeasible\n", (None, "infeasible", None, None)),
        ("=bound= 7.5\n", (None, None, None, 7.5)),
    ],
)
def test_a_users_solver_states_its_status_and_bound(file, content, expected):
    assert read(file, content) == Solution(*expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x_1 1\n=status= solved\n", "line 2: expected =status= and optimal, infeasible or"),
        ("=status= optimal\n=status= feasible\nx_1 1\n", "line 2: =status= is given twice"),
        ("=status= infeasible\nx_1 1\n", "also lists values"),
        ("=status= optimal\n", "is cut off"),
        ("=bound= many\nx_1 1\n", "is not a number"),
    ],
)
def test_a_wrong_status_or_bound_line_is_named(file, content, message):
    with pytest.raises(InputError, match=message):
        read(file, content)


@pytest.mark.parametrize(
    "content",
    [
        "Optimal - objective value 1\n      1 C0000001   1   0\n",
        "# Objective value = 1\nC0 0\nC1 1\nC2 0\n",
        "C1 0\nC2 1\nC3 0\n",
        "x2 1\n",
    ],
)
def test_default_column_names_are_matched_by_position(file, tmp_path, content):
    (model := tmp_path / "m.lp").write_text("Maximize\n y_1_2 + 0 x_2 + 0 x_1\nEnd\n")
    solution = read(file, content, model)
    assert [name for name, value in solution.values.items() if value] == ["x_2"]
    assert "matched by position" in solution.reading
    with pytest.raises(InputError, match=r"default names.*Give the model"):
        read(file, content)
    with pytest.raises(InputError, match="has only 3 columns"):
        read(file, "C7 1\n", model)


@pytest.mark.parametrize("line", ["=obj=-2.5", "=obj= -2.5", "=obj=,-2.5"])
def test_an_objective_needs_no_space(file, line):
    assert read(file, f"{line}\nx_1 1\n".encode()).objective == -2.5


@pytest.mark.parametrize("columns", ["3\n0\n1\n1\n", "-2\n1 1\n1 2\n"])
def test_values_without_names_are_matched_by_the_model(file, tmp_path, columns):
    (model := tmp_path / "m.lp").write_text("max\n x_1 + x_2 + x_3\nend\n")
    content = f"Model status\nOptimal\n\n# Primal solution values\nFeasible\n# Columns {columns}"
    values = read(file, content.encode(), model).values
    assert {name for name, value in values.items() if value} == {"x_2", "x_3"}
    with pytest.raises(InputError, match="Give the model"):
        read(file, content.encode())
