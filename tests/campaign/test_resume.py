import json
import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from qcgen.api.build import build
from qcgen.api.status import status
from qcgen.api.verify import verify
from qcgen.campaign.results.graph_copies import GraphCopies
from qcgen.campaign.results.journal import Journal
from qcgen.campaign.results.store import read_records
from qcgen.errors import InputError


def test_finished_runs_are_skipped_wherever_their_library_is(again, library, program, tmp_path):
    first = again(library[:2])
    shutil.move(tmp_path / "lib", tmp_path / "moved")
    assert again(tmp_path / "moved")[:2] == first
    assert program.calls == [3, 4, 5, 6]


def test_a_run_that_another_command_ends_while_this_one_starts_is_not_done_again(
    again, program, out, monkeypatch
):
    def let_the_other_finish(copies, models):
        monkeypatch.setattr(GraphCopies, "keep", keep)
        again()

    keep = GraphCopies.keep
    monkeypatch.setattr(GraphCopies, "keep", let_the_other_finish)
    assert again() == read_records(out, superseded=True)
    assert program.calls == [3]


def test_two_models_of_one_name_are_refused_together(again, library, out, tmp_path):
    other = build("florentine", ["m1"], k=3, format="lp", out=tmp_path / "other", jobs=1)
    with pytest.raises(InputError, match=r"twice, as .*k3\.mps and as .*k3\.lp"):
        again([library[0], *other])
    assert not out.exists()


def test_changed_limits_are_redone_beside_the_earlier_run(again, program, out):
    [first] = again()
    files = {path: path.read_bytes() for path in (out / "runs").rglob("*.*") if path.is_file()}
    [second] = again(time_limit=100)
    assert second.limits.seconds == 100 and read_records(out) == [second]
    assert read_records(out, superseded=True) == [first, second]
    assert len(files) == 3 and all(path.read_bytes() == old for path, old in files.items())

    assert again() == [first] == read_records(out)
    assert program.calls == [3, 3] and verify(out).passed


def test_a_changed_solver_or_model_is_redone(again, program, out, tmp_path):
    again()
    with open(program.folder / "solver.sh", "a") as script:
        script.write("# a new version\n")
    again()
    again(build("florentine", ["m1"], k=3, format="lp", out=tmp_path / "other", jobs=1))
    assert len({record.key for record in read_records(out, superseded=True)}) == 3
    assert program.calls == [3, 3, 3]


def test_seeds_are_kept_side_by_side(again, out):
    again(seed=1)
    again(seed=2)
    assert [row.solver for row in status(out).rows] == ["command seed=1", "command seed=2"]


def test_a_spoiled_model_fails_and_is_tried_again_once_restored(again, library, program, out):
    text = library[0].path.read_bytes()
    library[0].path.write_bytes(text + b"\n")
    spoiled, fine = again(library[:2])
    assert (spoiled.status, fine.status) == ("error", "optimal")
    assert "has changed" in spoiled.message and status(out).failed == [spoiled]
    library[0].path.write_bytes(text)
    assert again()[0].status == "optimal" and not status(out).failed
    assert program.calls == [4, 3]


def test_a_run_whose_solution_is_lost_is_redone(again, out):
    [first] = again()
    (out / first.solution_file).unlink()
    assert again() != [first] and verify(out).passed


def test_a_journal_cut_at_any_byte_keeps_its_whole_records(again, library, out):
    records = again(library[:3])
    content = (out / "runs.jsonl").read_bytes()
    ends = [place for place, byte in enumerate(content) if byte == ord("\n")]

    @given(st.integers(0, len(content)) | st.sampled_from(ends), st.sampled_from([b"", b"\0" * 9]))
    @settings(max_examples=60, suppress_health_check=list(HealthCheck))
    def check(length, padding):
        (out / "runs.jsonl").write_bytes(content[:length] + padding)
        whole = records[: sum(end + bool(padding) <= length for end in ends)]
        journal = Journal(out)
        assert journal.read_new() == whole
        journal.append(records[:1])
        assert Journal(out).read_new() == [*whole, records[0]]

    check()


def test_a_damaged_or_newer_record_is_named_and_left_alone(again, out):
    again()
    line = (out / "runs.jsonl").read_text()
    newer = json.dumps(json.loads(line) | {"format_version": 3})
    for text, cause in [("{oops", "line 2: damaged"), (newer, "line 2: format version 3")]:
        (out / "runs.jsonl").write_text(f"{line}{text}\n")
        with pytest.raises(InputError, match=cause):
            again()
        assert (out / "runs.jsonl").read_text() == f"{line}{text}\n"
