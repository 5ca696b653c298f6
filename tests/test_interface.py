"""A program written against a release keeps working: the interface is only ever added to."""

import json
from pathlib import Path

import pytest

from tests import interface

RELEASES = [
    json.loads(path.read_text("utf-8"))
    for path in sorted((Path(__file__).parent / "released").glob("interface-*.json"))
]


def breaks(released, present, place=""):
    """The places where `present` lacks or changes something that `released` has."""
    if not isinstance(released, dict):
        return [] if released == present else [f"{place} was {released!r}, and is {present!r}"]
    found = []
    for key, value in released.items():
        where = f"{place}/{key}"
        found += breaks(value, present[key], where) if key in present else [f"{where} is gone"]
    return found


def test_a_removal_or_a_change_is_a_break_and_an_addition_is_none():
    released = {"solve": {"gap": {"default": 1}, "seed": {}}}
    assert breaks(released, {"solve": {"gap": {"default": 2}, "new": {}}}) == [
        "/solve/gap/default was 1, and is 2",
        "/solve/seed is gone",
    ]


@pytest.mark.parametrize("release", RELEASES)
def test_public_names_keep_their_parameters_and_need_no_new_one(release):
    present = interface.public_names()
    assert breaks(release["names"], present) == []
    needed = [
        f"{name}({key})"
        for name, known in release["names"].items()
        for key, parameter in present[name].items()
        if key not in known and parameter.get("required")
    ]
    assert needed == []


@pytest.mark.parametrize("release", RELEASES)
def test_commands_keep_their_flags(release):
    assert breaks(release["flags"], interface.flags()) == []


def test_machine_readable_output_keeps_its_keys(tmp_path):
    present = interface.output_keys(tmp_path)
    assert [breaks(release["keys"], present) for release in RELEASES] == [[]] * len(RELEASES)


def test_models_keep_their_bytes():
    present = interface.model_hashes()
    assert [breaks(release["models"], present) for release in RELEASES] == [[]] * len(RELEASES)
