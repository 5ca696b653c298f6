import gzip
import json

FILE = "1 2 0.5\n2 1 0.5\n2 3 1\n3 1 1\n4 5 1\n6 6 1\n"


def test_json_has_the_counts_and_messages_stay_out_of_it(cli):
    result = cli("info", "-", "--json", input=gzip.compress(FILE.encode()), encoding=None)
    expected = {"vertices": 6, "edges": 4, "components": 3, "lcc_vertices": 3, "lcc_edges": 3}
    assert json.loads(result.stdout).items() >= (expected | {"density": "4/15"}).items()
    assert b"dropped 1 self-loop, 1 repeated or reversed edge, weights" in result.stderr


def test_the_reading_options_reach_the_reader(cli, tmp_path):
    (tmp_path / "g.txt").write_text("x:a:b\nx:b:c\nx:c:a\nx:c:c\nx:d:e\n")
    flags = "--separator", ":", "--columns", "2,3", "--no-header", "--largest-component"
    shown = " ".join(cli("info", "g.txt", *flags).stdout.split())
    assert "Vertices 3 Edges 3 Density 1 " in shown and "Dropped 1 self-loop" in shown


def test_a_fault_exits_with_2_and_cannot_steer_the_terminal(cli):
    result = cli("info", "-", input="a;b\nb;c\n\x1b[2J\n", status=2)
    assert "standard input, line 3" in result.stderr
    assert "\x1b" not in result.stderr and not result.stdout


def test_the_reading_and_the_weights_are_shown(cli):
    table = "year,a_id,b_id,correlation\n" + "".join(f"1999,g{v},h,0.{v}\n" for v in range(1, 8))
    flags = "-", "--min-weight", "0.3"
    shown = " ".join(cli("info", *flags, input=table).stdout.split())
    assert 'Ignored column "year" Read as a table with edges between columns "a_id" and' in shown
    assert "First edges (g1, h) (g2, h) (g3, h)" in shown and "2 edges out of range" in shown
    assert "least 0.3, 25% 0.4, median 0.5, 75% 0.6, most 0.7" in shown
    weights = json.loads(cli("info", *flags, "--json", input=table).stdout)["weights"]
    assert weights["quartiles"] == ["0.3", "0.4", "0.5", "0.6", "0.7"]
