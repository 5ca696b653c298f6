"""Fetching, against a loopback server."""

import csv
import hashlib
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from qcgen import InputError, fetch, load_graph
from qcgen.graphs import catalogue, download
from tests.graphs.packing import gzip_of, tar_of

MATRIX = b"%%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2\n"
ARCHIVE = gzip_of(tar_of({"Toy/Toy_b.mtx": b"x", "Toy/Toy.mtx": MATRIX}))


class Handler(BaseHTTPRequestHandler):
    """Gives the server's replies in turn: a status, a Retry-After, a body, or one with a length."""

    def do_GET(self):
        self.server.asked.append(self.path)
        reply = self.server.replies.pop(0)
        if isinstance(reply, int):
            self.send_error(reply)
        elif isinstance(reply, str):
            self.send_response(429)
            self.send_header("Retry-After", reply)
            self.end_headers()
        elif reply is not None:
            body, length = reply if isinstance(reply, tuple) else (reply, len(reply))
            self.send_response(200)
            if length:
                self.send_header("Content-Length", str(length))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.replies = [], []
        monkeypatch.setenv("QCGEN_MIRROR", f"http://127.0.0.1:{server.server_port}/")
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture(autouse=True)
def direct_and_quick(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(download, "PAUSES", (0, 0))


@pytest.fixture
def toy(monkeypatch):
    """A catalogue whose one paper graph is `MATRIX`."""
    entry = catalogue.NamedGraph(
        name="Toy",
        file="toy.mtx",
        credit="By A. Uthor.",
        url="https://example.invalid/toy.mtx",
        sha256=hashlib.sha256(MATRIX).hexdigest(),
        largest_component=True,
    )
    monkeypatch.setattr(catalogue, "paper_graphs", lambda: [entry])
    return entry


def test_a_name_is_fetched_once_on_first_use(server, toy, caplog):
    caplog.set_level("INFO")
    server.replies = [MATRIX]
    steps = []
    graph = load_graph("tOY", progress=lambda *step: steps.append(step[1:]))
    assert (graph.name, graph.n, graph.m) == ("Toy", 3, 2)
    assert steps[-1] == (len(MATRIX), len(MATRIX)) and toy.credit in caplog.text
    assert not fetch("paper")[0].new and server.asked == ["/toy.mtx"]


FAULTS = [
    (503, "503"),
    (429, "429"),
    (None, "closed connection"),
    ((MATRIX[:20], len(MATRIX)), "closed after 20 of"),
    ((MATRIX[:20], 0), "SHA-256 is"),
    (b"<html>Log in</html>", "SHA-256 is"),
]


@pytest.mark.parametrize(("fault", "message"), FAULTS)
def test_a_fault_is_retried_and_never_cached(server, toy, fault, message):
    server.replies = [fault] * 5 + [MATRIX]
    with pytest.raises(InputError, match=message):
        fetch("toy")
    assert list(toy.path.parent.iterdir()) == []
    assert fetch("toy")[0].path.read_bytes() == MATRIX


def test_an_absent_file_is_asked_for_once(server, toy):
    server.replies = [404]
    with pytest.raises(InputError, match="404"):
        fetch("toy")
    assert len(server.asked) == 1


def test_a_damaged_copy_in_the_cache_is_replaced(server, toy):
    toy.path.write_bytes(MATRIX.replace(b"3 2\n", b"4 3\n"))
    server.replies = [MATRIX]
    assert load_graph("toy").n == 3


def test_offline_the_error_says_what_to_get_and_where_to_put_it(toy):
    with pytest.raises(InputError) as error:
        load_graph("toy")
    assert all(str(part) in str(error.value) for part in (toy.url, toy.path, toy.sha256, "--from"))


def test_a_folder_is_checked_as_a_download_is(toy, tmp_path):
    with pytest.raises(InputError, match=r"has no toy\.mtx"):
        fetch("toy", from_folder=tmp_path)
    (tmp_path / "TOY.mtx").write_bytes(MATRIX + b"\n")
    with pytest.raises(InputError, match="SHA-256"):
        fetch("toy", from_folder=tmp_path)
    (tmp_path / "TOY.mtx").write_bytes(MATRIX)
    assert fetch("toy", from_folder=tmp_path)[0].path.read_bytes() == MATRIX


def test_a_suitesparse_matrix_is_used_whole_once_its_archive_is(server):
    server.replies = [(ARCHIVE[:-4], 0), MATRIX, ARCHIVE]
    graph = load_graph("suitesparse:Group/Toy")
    assert (graph.n, graph.m, graph.source) == (4, 2, "suitesparse:Group/Toy")
    assert server.asked == ["/suitesparse/Group/Toy.tar.gz"] * 3


def test_without_a_mirror_the_address_is_the_collection_s(monkeypatch):
    monkeypatch.delenv("QCGEN_MIRROR")
    address = download.address(catalogue.find("suitesparse:Group/Toy"))
    assert address == "https://sparse.tamu.edu/MM/Group/Toy.tar.gz"


def test_the_command_prints_the_credit(server, cli):
    server.replies = [ARCHIVE]
    assert "CC BY 4.0" in cli("fetch", "suitesparse:Group/Toy").stdout
    assert "not fetched" in cli("fetch", "--list").stdout


def test_the_paper_s_graphs_have_the_sizes_of_its_table(shared):
    folder = shared / "graphs" / "paper"
    rows = list(csv.DictReader((folder / "catalogue.csv").read_text().splitlines()))
    assert len(fetch("paper", from_folder=folder)) == len(rows) == 16
    for row in rows:
        entry, graph = catalogue.find(row["name"]), load_graph("Cp-" + row["name"].upper())
        sizes = int(row["lcc_vertices"]), int(row["lcc_edges"])
        assert (graph.n, graph.m) == (entry.vertices, entry.edges) == sizes
        assert (entry.url, entry.sha256) == (row["url"], row["sha256"])


def test_the_pause_that_a_server_asks_for_is_kept(server, toy, monkeypatch):
    monkeypatch.setattr(download.time, "sleep", (pauses := []).append)
    server.replies = ["7", formatdate(time.time() + 60, usegmt=True), MATRIX]
    assert fetch("toy")[0].new
    assert pauses[0] == 7 and 30 < pauses[1] <= 60


def test_a_server_that_asks_for_a_long_pause_is_not_asked_again(server, toy):
    server.replies = ["3600"]
    with pytest.raises(InputError, match="a pause of 3,600 s"):
        fetch("toy")
    assert len(server.asked) == 1
