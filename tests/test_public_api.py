"""Each public function explains itself to someone who has only `help()`."""

import doctest
import inspect
import re
import typing

import pytest

import qcgen

PUBLIC = {name: getattr(qcgen, name) for name in qcgen.__all__}
FUNCTIONS = {name: thing for name, thing in PUBLIC.items() if inspect.isfunction(thing)}
METHODS = {
    f"{name}.{member}": method
    for name, thing in PUBLIC.items()
    if inspect.isclass(thing)
    for member, method in vars(thing).items()
    if inspect.isfunction(method) and not member.startswith("_")
}
EXAMPLES = {n: f for n, f in (PUBLIC | METHODS).items() if ">>>" in (f.__doc__ or "")}


def sections(function):
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(function) or "", flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def documented(function):
    """The names under `Parameters` that have a description."""
    found = sections(function)
    text = found.get("Parameters", "") + found.get("Other Parameters", "")
    entries = re.findall(r"^([*\w][*\w, ]*).*\n +\S", text, re.M)
    return {name.strip("* ") for entry in entries for name in entry.split(",")}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_documents_each_parameter_its_result_and_an_example(name):
    function = FUNCTIONS[name]
    hints, names = typing.get_type_hints(function), documented(function)
    parameters = inspect.signature(function).parameters
    assert hints.keys() == {*parameters, "return"}
    wanted = set(parameters)
    for each in parameters.values():
        # Keywords may be spelled out, or described together under their `**name`.
        if each.kind == each.VAR_KEYWORD:
            keywords = set(typing.get_type_hints(typing.get_args(hints[each.name])[0]))
            if each.name in names:
                names -= keywords - wanted
            else:
                wanted = wanted - {each.name} | keywords
    assert names == wanted
    assert {"Returns", "Examples"} <= sections(function).keys() and name in EXAMPLES


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_holds(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"qcgen": qcgen}
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(EXAMPLES[name]), names, name, None, 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, tried = doctest.DocTestRunner(optionflags=flags).run(test)
    assert tried and not failed
