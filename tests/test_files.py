from pathlib import Path

import pytest

from qcgen.errors import InputError
from qcgen.files import atomic_writer, check_writable, output_folder
from qcgen.text import printable, slug, spreadsheet_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_writer(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("kept", "old")]


def test_users_text_stays_text():
    assert slug("../Zoë's net; rm") == "Zoe_s_net_rm"
    assert slug("日本") == "graph"
    assert spreadsheet_text("=1+1") == "'=1+1"
    assert printable("a\x1b[2Jb") == "a\\x1b[2Jb"


def test_a_dash_or_a_file_is_no_place_for_output(tmp_path):
    (tmp_path / "file").touch()
    for place, message in ((Path("-"), "standard output"), (tmp_path / "file/in", "is a file")):
        with pytest.raises(InputError, match=message):
            output_folder(place)
    with pytest.raises(InputError, match="standard output"):
        check_writable(Path("-"), force=True)
    assert output_folder(tmp_path / "-") == tmp_path / "-"
