from fractions import Fraction

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from qcgen.campaign.experiments.building import plan_experiment
from qcgen.campaign.experiments.experiment import Sample, load_experiment
from qcgen.errors import InputError
from qcgen.progress import no_progress
from qcgen.solvers.base import Limits

KARATE = 'graphs = ["karate"]\n'


@pytest.fixture
def load(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_bytes(text.encode(encoding))
        return load_experiment(tmp_path / "mine.toml")

    return read


def test_the_defaults_are_the_papers(load):
    experiment = load(KARATE)
    [group] = experiment.groups
    assert experiment.name == "mine" and len(group.formulations) == 7
    assert group.limits == Limits(seconds=3600, memory_bytes=10**10, threads=1, gap=1e-8)


def test_groups_inherit_key_by_key(load):
    first, second = load(f"""{KARATE} k = 5
        limits = {{ time = 10, memory = "2GiB" }}
        [[group]]
        [[group]]
        k = [6, "8..9"]
        limits.time = 0.5
        solvers = [{{ name = "highs", seed = 3, options = {{ mip_heuristic_effort = 0.1 }} }}]
    """).groups
    assert (first.k, first.limits.seconds) == (["5"], 10)
    assert (second.k, second.limits) == (["6", "8..9"], Limits(seconds=0.5, memory_bytes=2**31))
    assert second.solvers[0][1].configuration == "highs mip_heuristic_effort=0.1 seed=3"


def test_gamma_is_exactly_what_was_typed(load):
    experiment = load(
        f'{KARATE} formulations = "f3"\ngamma = [0.55, "1/3", 0.10000000000000000001]'
    )
    [[series]] = plan_experiment(experiment, no_progress)
    assert [*series.values] == [Fraction(10**19 + 1, 10**20), Fraction(1, 3), Fraction(11, 20)]


def test_a_graph_file_is_found_beside_the_experiment(load, tmp_path):
    (tmp_path / "net.csv").write_text("who;whom\na;b\nb;c\nx;y\n")
    text = 'graphs = [{ source = "net.csv", header = true, largest_component = true }]\nk = 2'
    [[series, *_]] = plan_experiment(load(text), no_progress)
    assert list(series.graph.labels) == ["a", "b", "c"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_files_saved_on_windows_are_read(load, encoding):
    assert load(f"# γ\r\n{KARATE}k = 4\r\n", encoding).groups[0].k == ["4"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("k = 3", "graphs: missing"),
        ("graphs = []", "graphs: the list is empty"),
        ('graphs = ["karate", 3]', r"graphs\[2\]: expected text in quotes or a table, found 3"),
        ('graphs = ["karat"]', r"graphs\[1\]: karat: no such file.*Did you mean karate"),
        ('graph = ["karate"]', "graph: no such key. Did you mean graphs"),
        ("graphs = [karate]", "not valid TOML.*line 1"),
        (KARATE + "k =\u00a05", r"not valid TOML.*line 2.*'k =\\xa05'"),
        (KARATE + 'k = ""', "k.*not a number"),
        (KARATE + "format_version = 2", "format_version: 2 is too new"),
        (KARATE + "k = 99", "k.*99 is outside 1..34"),
        (KARATE + "k = 2.5", "k.*whole number"),
        (KARATE + "gamma = 50", r"gamma: γ = 50 is outside \(0, 1\]"),
        (KARATE + "gamma = nan", "gamma: .*not a number"),
        (KARATE + "gamma = 0.5\nlower = 9\nupper = 3", "(lower|upper).*9"),
        (KARATE + 'formulations = ["m1", "m1+flow"]', r"formulations\[2\]: .*mean m1\+cflow"),
        (KARATE + 'formulations = ["m1"]\ngamma = 0.5', "gamma: none of the formulations"),
        (KARATE + 'solvers = ["gurobo"]', r"solvers\[1\]: There is no solver 'gurobo'"),
        (KARATE + 'solvers = [{ name = "cbc", seed = -1 }]', r"solvers\[1\]: The seed"),
        (KARATE + 'solvers = [{ name = "a", command = ["a"] }]', r"solvers\[1\]: .*\{model\}"),
        (KARATE + 'keep_models = "no"', "keep_models: expected true or false"),
        (KARATE + "limits.time = 0", "limits.time: .*positive"),
        (KARATE + "limits.memory = 10", "limits.memory: .*10GB"),
        (KARATE + "[limits]\ntime = 5\nk = 3", r"limits.k: .*above"),
        (KARATE + "sample.seed = 1", "sample.size: missing"),
        (KARATE + "[[group]]\n[[group]]\nlimits.gap = 1", r"group\[2\].limits.gap: "),
    ],
)
def test_an_error_names_the_file_and_the_key(load, text, message):
    with pytest.raises(InputError, match=f"mine.toml: {message}"):
        plan_experiment(load(text), no_progress)


_LEAVES = st.sampled_from(
    ["0", "-1", "3", "0.5", "inf", "true", '""', '"m1"', '"highs"', '"\\u0000"', "2020-01-01"]
)
_KEYS = st.sampled_from(
    [
        "graphs",
        "source",
        "k",
        "gamma",
        "formulations",
        "solvers",
        "command",
        "options",
        "name",
        "seed",
        "sample",
        "size",
        "limits",
        "time",
        "memory",
        "group",
        "lower",
        "format",
        "format_version",
        "columns",
    ]
)
_VALUES = st.recursive(
    _LEAVES,
    lambda inner: (
        st.lists(inner, max_size=2).map(lambda items: f"[{', '.join(items)}]")
        | st.tuples(_KEYS, inner).map(lambda pair: "{{ {} = {} }}".format(*pair))
    ),
    max_leaves=4,
)


@given(st.dictionaries(_KEYS, _VALUES, min_size=1, max_size=2))
@settings(max_examples=300, suppress_health_check=list(HealthCheck))
def test_any_value_of_any_key_is_taken_or_refused_by_name(load, entries):
    text = "\n".join(
        f"{key} = {value}" for key, value in ({"graphs": '"karate"'} | entries).items()
    )
    try:
        assert load(text).groups
    except InputError as error:
        assert "mine.toml: " in str(error) and any(key in str(error) for key in entries)


@given(st.integers(1, 30), st.integers(0, 99))
def test_a_larger_sample_holds_the_smaller(size, seed):
    smaller, larger = (Sample(n, seed).of(range(2, 34), "karate") for n in (size, size + 1))
    assert len(smaller) == size and set(smaller) < set(larger)


def test_a_sample_depends_on_seed_and_graph():
    samples = [Sample(5, seed).of(range(1000), graph) for seed in (0, 1) for graph in "ab"]
    assert len(set(map(tuple, samples))) == 4


def test_the_paper_experiment_has_the_papers_graphs_and_limits():
    groups = load_experiment("paper").groups
    assert len(groups[0].graphs) == 16
    assert len({formulation.name for group in groups for formulation in group.formulations}) == 7
    assert all(group.limits == Limits() and not group.keep_models for group in groups)
