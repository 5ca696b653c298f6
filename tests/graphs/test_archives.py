import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from qcgen import InputError
from tests.graphs.packing import gzip_of, tar_of, zip_of
from tests.graphs.spelled import spelled

PATH = b"1 2\n2 3\n"
MATRIX = b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n"
PACKED = {
    "g.txt.gz": gzip_of(PATH),
    "g.edges.gz": gzip_of(PATH[:4]) + gzip_of(PATH[4:]),
    "g.txt.bz2": bz2.compress(PATH),
    "g.txt.xz": lzma.compress(PATH),
    "repository.zip": zip_of({"g.mtx": MATRIX, "readme.html": b"<html>"}),
    "mac.zip": zip_of({"d/": b"", "d/g.txt": PATH, "__MACOSX/d/._g.txt": b"\0"}),
    "gephi.zip": zip_of({"nodes.csv": b"Id,Label\n", "g.edges.gz": gzip_of(PATH)}),
    "bzip2.zip": zip_of({"g.txt": PATH}, zipfile.ZIP_BZIP2),
    "lzma.zip": zip_of({"g.txt": PATH}, zipfile.ZIP_LZMA),
    "suitesparse.tar.gz": gzip_of(tar_of({"g/g_coord.mtx": b"x", "g/g.mtx": MATRIX})),
    "konect.tar.bz2": bz2.compress(
        tar_of({"g/meta.g": b"x", "g/README": b"x", "g/out.g": b"% sym\n" + PATH})
    ),
}


@pytest.mark.parametrize("name", PACKED)
def test_archives_are_opened_whatever_their_name(read, name):
    assert spelled(read(PACKED[name], name)) == spelled(read(PACKED[name])) == "1-2|2-3"
    assert read(PACKED[name], name).name == "g"


@pytest.mark.parametrize("name", PACKED)
def test_a_cut_archive_is_an_error(read, name):
    with pytest.raises(InputError, match="truncated"):
        read(PACKED[name][:-9], name)


def test_of_several_graphs_the_user_chooses(read):
    archive = zip_of({"d/a.txt": PATH, "d/b.txt": b"7 8\n"})
    with pytest.raises(InputError, match=r"d/a\.txt, d/b\.txt.*--part"):
        read(archive)
    assert spelled(read(archive, part="b.txt")) == "7-8"


def test_an_error_names_the_member_and_its_line(read):
    with pytest.raises(InputError, match=r"a\.zip: g\.mtx, line 3"):
        read(zip_of({"g.mtx": MATRIX[:-4]}), "a.zip")


def test_members_are_never_written_out_or_followed(read, tmp_path):
    assert read(tar_of({"../g.txt": PATH})).m == 2
    assert not (tmp_path.parent / "g.txt").exists()
    (tmp_path / "other.txt").write_bytes(PATH)
    link = tarfile.TarInfo("g.txt")
    link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "other.txt")
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w") as archive:
        archive.addfile(link)
    with pytest.raises(InputError, match="no graph file"):
        read(packed.getvalue())


def test_a_damaged_workbook_is_refused(read):
    with pytest.raises(InputError, match="workbook cannot be read"):
        read(zip_of({"xl/workbook.xml": b""}), "edges.xlsx")


def test_a_full_temporary_folder_is_not_blamed_on_the_graph(cli, tmp_path):
    resource = pytest.importorskip("resource")
    rows = "".join(f"{v} {v * v}\n" for v in range(400_000))
    (tmp_path / "g.txt.gz").write_bytes(gzip.compress(rows.encode(), 1))

    def allow_only_small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))

    said = cli("info", "g.txt.gz", status=2, preexec_fn=allow_only_small_files).stderr
    assert "set TMPDIR" in said and "damaged" not in said
