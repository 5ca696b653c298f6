"""Proofs that are wrong in one way each, with what the checker must say of them."""

import json
from contextlib import nullcontext
from fractions import Fraction

import pytest

from tests.proofs.forging import heading, run

EDGES = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (5, 6), (5, 7), (6, 7)]
TRUE = {"table": [0, 1, 3, 4, 5, 6, 8], "connected": [0, 1, 3, 4, 5, 6, 8]}
WEAK = "T 0 " + " ".join(f"{k} 9 0 0 9" for k in range(1, 8)) + "\nb\nE\n"
"""The trees of the weakest tables."""
ANY, JOINED = "T 0 4 0 0 0 9\n", "T 1 4 0 0 0 9\n"
"""Trees for four vertices that no bound closes."""
IDENTITY = "".join(f"row {'0 ' * v}0\n" for v in range(7))
LAPLACIAN = {"curvatures": 1, "more": f"curvature 1 4 4 6 4 6 4 4 0\n{IDENTITY}"}
PATH = {"include": [3, 5], "exclude": [2, 7]}
"""This leaves the path 1 3 4 5 6, whose ends weigh the same to different members."""
HEAVY = {"weights": [1 << 53] * 8}


def curvature(numbers, rows=IDENTITY):
    return {"curvatures": 1, "more": f"curvature {numbers}\n{rows}"}


def ask(text, **lines):
    return {"more": f"ask {text}\n", **lines}


# Each is a part of the message, what differs in the heading, and the trees. None is no refusal.
CASES = [
    (None, {}, WEAK),
    (None, LAPLACIAN, WEAK),
    ("newer", {"qcgen-proof": 2}, WEAK),
    ("about weights", {"weighted": 1}, WEAK),
    ("another graph", {"graph": ["0" * 64, 7, 8]}, WEAK),
    ("another graph", {"graph": [heading(7, EDGES).split()[5], 7, 9]}, WEAK),
    ("`graph` of the right length", {"graph": [7, 8]}, WEAK),
    ("has not", {"include": [8]}, WEAK),
    ("has not", {"exclude": [0]}, WEAK),
    ("whole number", {"include": ["1.0"]}, WEAK),
    ("whole number", {"scale": 10**18}, WEAK),
    ("`table` of the right length", {"table": [8] * 6}, WEAK),
    ("entry of the table", {"table": [9] * 7}, WEAK),
    ("entry of the table", {"connected": [-2] * 7}, WEAK),
    ("negative", {"weights": [-1] + [1] * 7}, WEAK),
    ("scale", {"scale": 0}, WEAK),
    ("scale", {"scale": (1 << 58) // 9 + 1}, WEAK),
    ("not a split", {"split": [1] * 7}, WEAK),
    ("not a split", {"split": [3] * 8}, WEAK),
    ("`split` of the right length", {"scale": "2\nspilt 1"}, WEAK),
    ("not a split", {"split": [-1] * 8}, WEAK),
    ("0 to 8 curvatures", {"curvatures": 9}, WEAK),
    ("0 to 8 curvatures", {"curvatures": -1}, WEAK),
    ("takes 0 or 1", {"weighted": 2, "weights": [1] * 8}, WEAK),
    ("whole number", {"table": [8] * 6 + ["--1"]}, WEAK),
    ("whole number", {"split": [1] * 7 + [10**18]}, WEAK),
    (None, {"split": [1] * 7 + ["\t 01 "]}, WEAK),
    ("takes a precision", curvature("1 4 4 6 4 6 4 4"), WEAK),
    ("takes a precision", curvature("1 9 9 9 9 9 9 9 -1"), WEAK),
    ("takes a precision", curvature("0 0 0 0 0 0 0 0 0"), WEAK),
    ("too large", curvature(f"1 {10**14} 4 6 4 6 4 4 0"), WEAK),
    ("has v numbers", curvature("1 4 4 6 4 6 4 4 0", "row 0 0\n"), WEAK),
    ("semidefinite", curvature("1 3 4 6 4 6 4 4 0"), WEAK),
    ("semidefinite", curvature("1 4 4 6 4 6 4 3 0"), WEAK),
    # The sets.
    (None, ask("DCKS 3 3 3 0 1 2 3\nask MQC 2/3 1 7 3 4\nask MCQC 1 1 7 0"), WEAK),
    (
        None,
        ask("DKS 2 2 2 0 1 7", include=[1], exclude=[2]),
        "T 0 1 9 0 0 9 2 9 0 0 9 3 9 0 0 9 4 9 0 0 9 5 9 0 0 9 6 9 0 0 9 7 9 0 0 9\nb\nE\n",
    ),
    ("`ask` of the right length", {"more": "tell DKS 3 3 3 0\n"}, WEAK),
    ("`ask` of the right length", {"more": "ask DKS\n"}, WEAK),
    ("takes a problem", ask("DKS 3 3 3"), WEAK),
    ("takes a problem", ask("DKS 3 3 3 0 1 2 3 4 5 6 7 1"), WEAK),
    ("takes a problem", ask("MQC 1/0 1 7 0"), WEAK),
    ("none of the four", ask("TSP 1 1 1 0"), WEAK),
    ("none of the four", ask("DKS 3 2 3 0"), WEAK),
    ("none of the four", ask("DKS 3 3 4 0"), WEAK),
    ("none of the four", ask("MQC 3/2 1 7 0"), WEAK),
    ("none of the four", ask("MQC 1 0 7 0"), WEAK),
    ("none of the four", ask("MQC 1 1 8 0"), WEAK),
    ("none of the four", ask("MQC 1 1 7 0", weights=[1] * 8), WEAK),
    ("not so many", ask("DKS 1 1 1 1"), WEAK),
    ("not so many", ask("DKS 1 1 1 -1"), WEAK),
    ("not free", ask("DKS 2 2 2 0 1 1"), WEAK),
    ("wrong size", ask("DKS 3 3 3 0 1 2"), WEAK),
    ("wrong size", ask("DKS 1 1 1 0 1 2"), WEAK),
    ("not connected", ask("DCKS 2 2 2 0 1 4"), WEAK),
    ("not connected", ask("DCKS 3 3 3 0 1 4 3\nask MCQC 1/9 1 7 2"), WEAK),
    ("not dense", ask("MQC 7/10 1 7 0 1 2 3 4"), WEAK),
    ("lacks an included", ask("DKS 1 1 1 0 1", include=[2]), WEAK),
    ("lacks an included", ask("DKS 1 1 1 0 1", exclude=[1]), WEAK),
    # Which sizes have trees.
    ("size 1 has no tree", {}, "E\n"),
    ("size 7 has no tree", {}, WEAK.replace(" 7 9 0 0 9", "")),
    ("size 7 has no tree", {"connected": [8] * 6 + [7]}, WEAK),
    ("size 3 has no tree", {"connected": [8, 8] + [-1] * 5, "exclude": [4]}, WEAK),
    (None, {"connected": [8, 8, 8] + [-1] * 4, "exclude": [4]}, WEAK),
    (None, {"table": [-1] * 7, "include": [1], "exclude": [1]}, "E\n"),
    ("two trees", {}, "T 0 4 9 0 0 9 4 9 0 0 9\n"),
    ("has not", {}, "T 0 8 0 0 0 9\n"),
    ("takes 0 or 1", {}, "T 2 4 0 0 0 9\n"),
    ("takes 0 or 1", {}, "T 0 4 0 0 0\n"),
    ("cut off", TRUE, "T 0 4 5 2 2 1\n"),
    ("of the members", TRUE, "T 0 4 6 2 2 1\n"),
    ("of the members", TRUE, "T 0 4 5 3 2 1\n"),
    ("of the members", TRUE, "T 1 4 5 2 3 1\n"),
    ("of the outsiders", TRUE, "T 0 4 5 2 2 0\n"),
    # The order of steps, and their form.
    ("cut off", {}, WEAK[:-2]),
    ("cut off", {}, WEAK[:-1]),
    ("after the end", {}, WEAK + "E\n"),
    ("cut off", {}, ANY + "h\n" * 16),
    ("achieve nothing", {}, ANY + "h\n" * 17),
    ("e is due", {}, "T 0 1 1 0 0 9\ni 1\nh\nE\n"),
    ("T or E is due", {}, "b\n"),
    ("T or E is due", {}, "e\n"),
    ("T or E is due", {}, "A 0 4 9 0 0 9\n"),
    ("T or E is due", {}, "T 0\n"),
    ("T or E is due", {}, "E 1\n"),
    *(("no such step", {}, f"{ANY}{line}\n") for line in ("E", "e", "T 0 3 0 0 0 9", "z", "h 1")),
    *(("no such step", {}, f"{ANY}{line}\n") for line in ("i", "p", "x 1", "w 1 2", "z 1", "j")),
    ("no such step", {}, JOINED + "w 1\n"),
    ("no such step", {}, JOINED + "z\n"),
    *(
        ("not a letter", {}, f"{ANY}{line}\n")
        for line in ("", "1", " 1", "d1", "d  1", "d 1 ", "d -1")
    ),
    *(
        ("not a letter", {}, f"{ANY}{line}\n")
        for line in ("d 1x", "d :", "d /", "d " + "0" * 18 + "1")
    ),
    ("not a letter", {}, ANY + "d" + " 1" * 145 + "\n"),
    ("cut off", {}, ANY + "d" + " 1" * 144 + "\n"),
    # Each step's own conditions.
    ("has not", {}, ANY + "d 0\n"),
    ("has not", {}, ANY + "d 8\n"),
    ("needs a free vertex", {}, ANY + "i 1\ni 1\n"),
    ("takes a unit", {}, ANY + "s 1 1\n"),
    ("takes a unit", {}, ANY + "s 0 1 1\n"),
    ("an edge that the graph has not", {}, ANY + "s 1 0 1\n"),
    ("an edge that the graph has not", {}, ANY + "s 1 8 1 1 1\n"),
    ("decided end", {}, ANY + "i 1\ns 1 1 1\n"),
    ("decided end", {}, ANY + "i 2\ns 1 1 1\n"),
    ("pairs of numbers", {}, JOINED + "i 1\nb 7\n"),
    ("connected tree", {}, ANY + "i 1\nb 7 1\n"),
    ("not out", {"exclude": [7]}, JOINED + "i 1\nj 7\n"),
    ("leave out a chosen", {}, JOINED + "b 7 1\n"),
    ("leave out a chosen", {}, JOINED + "i 1\nb 2 1\n"),
    ("cut off", {}, JOINED + "i 1\nj" + " 7" * 20 + "\n"),
    ("cut off", {}, JOINED + "i 1\nb 0 0\n"),
    ("e is due", {}, "T 1 2 0 0 0 9\ni 1\ni 7\nb 7 1\nh\n"),
    ("not a letter", {}, ANY + "1h\n"),
    ("not a letter", {}, ANY + " h\n"),
    ("too wide", {}, JOINED + f"i 1\nb 7 {1 << 56} 7 {1 << 55}\n"),
    ("to count pairs", HEAVY, ANY + "c\n"),
    ("two colours", {}, ANY + "c 1 0 1\n"),
    ("two colours", {}, ANY + "c 1 1\n"),
    ("out of order", {}, ANY + "i 1\nc 7 2\n"),
    ("two neighbours", {}, ANY + "c 1 2\n"),
    ("stated curvature", {}, ANY + "t 1 0 0 0 0 0 0 0\n"),
    ("stated curvature", LAPLACIAN, ANY + "t 0 0 0 0 0 0 0 0\n"),
    ("stated curvature", LAPLACIAN, ANY + "t 1 0 0 0 0 0 0\n"),
    ("above 100", LAPLACIAN, ANY + "t 1 101 0 0 0 0 0 0\n"),
    ("the question decides", {"include": [1]}, ANY + "d 1\n"),
    ("may be needed", {}, JOINED + "w 1 2\n"),
    ("may be needed", TRUE, "T 1 3 4 0 3 9\nw 1 1\n"),
    ("may be needed", TRUE, "T 1 3 4 0 3 9\nw 4 3\n"),
    ("may be needed", TRUE, "T 1 3 4 0 2 9\nw 1 2\n"),
    ("may be needed", {**TRUE, "exclude": [2]}, "T 1 3 4 0 3 9\nw 1 2\n"),
    ("cut off", TRUE, "T 1 3 4 0 3 9\nw 1 2\n"),
    ("may lose", {}, ANY + "i 3 1\n"),
    ("may lose", {}, "T 0 2 2 0 0 9\ni 1 2\nh\ne 2\n"),
    ("swaps need", {}, ANY + "p 1\ni 1 2\n"),
    ("may lose", {}, "T 0 1 1 0 0 9\ni 1\nh\ne 5\n"),
    ("not free", {}, "T 0 1 1 0 0 9\ni 1\nh\ne 2 2\n"),
    ("cut off", PATH, "T 0 3 9 0 0 9\ni 1\nh\ne 6\n"),
    ("may lose", PATH, "T 0 3 9 0 0 9\np 1\ni 1\nh\ne 6\n"),
    ("cut off", PATH, "T 0 3 9 0 0 9\np 2\nh\ne\np 2\nx\ni 1\nh\ne 6\n"),
    ("e is due", PATH, "T 0 3 9 0 0 9\np 1\nh\ne\nx\ni 1\n"),
    ("cut off", {"exclude": [1]}, "T 0 1 9 0 0 9\np 1\ni 6\nh\ne 7\n"),
    ("cut off", {"exclude": [3]}, "T 0 1 9 0 0 9\np 1\ni 6\nh\ne\ni 2\nh\ne 1\n"),
    ("cut off", {"exclude": [3, 5]}, "T 0 1 9 0 0 9\np 1\ni 1\nh\ne 4\n"),
    ("peeling needs", {}, ANY + "p 0\n"),
    ("peeling needs", {}, ANY + "p 1\np 1\n"),
    ("peeling needs", {}, JOINED + "p 1\n"),
    ("peeling needs", {}, "T 0 3 0 0 0 9 4 0 0 0 9\np 1\n"),
    ("peeling needs", {}, "T 0 1 1 0 0 9\ni 1\nh\ne\np 1\n"),
    ("no remnant", {}, "T 0 1 0 0 0 9\ni 1\nx\n"),
    ("no remnant", {}, ANY + "p 1\nx\n"),
    ("no remnant", {}, "T 0 1 0 0 0 9\np 1\ni 1\nx\nx\n"),
    ("swaps need", {}, "T 0 1 1 0 0 9\np 1\nh\ne 1\n"),
    ("swaps need", {}, "T 0 1 1 0 0 9\np 1\ni 1\nx\nh\ne\ne 2\n"),
]


def assert_other_limits(rules):
    """What the barbell cannot show: faults of the graph, limits on size, and a bound for γ."""
    others = (3, [(0, 1)]), (3, [(1, 2), (1, 2)])
    for n, edges in ((0, []), (3, [(2, 3), (1, 2)]), (3, [(1, 4)]), (3, [(2, 1)]), *others):
        with pytest.raises(rules.ProofError, match="not sorted pairs"):
            run(rules, "", n, edges)
    with pytest.raises(rules.ProofError, match="at most 1000"):
        rules.check_curvature(rules.Setting(1001, [], [], [], []), 1, [1] * 1003, iter([]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rules, "MOST_LISTED", 1000)
        assert_outcome(rules, "too many sets", ask("DKS 1 1 1 0\nask DKS 1 1 1 0"), WEAK)
    assert rules.sharpened([0, 0, 1, 3, 8], []) == [0, 0, 1, 3, 6]
    assert rules.sharpened([0, 0, 1, 3, 8], [1]) == [0, 0, 1, 3, 8]
    assert rules.best_objective("MQC", Fraction(2, 3), range(1, 6), [0, 0, 1, 3, 4, 5]) == 4


def assert_graphs_are_read(rules):
    """The two forms in which the checker on its own takes a graph."""
    text = "# a note\n% another\n\n10 9 0.25\n9,10,1.5\n2\t10 3 more\n7\n5 5 x\n"
    assert rules.read_edge_list(text) == (["2", "5", "7", "9", "10"], [1, 5, 4, 5], [30, 15])
    assert rules.read_edge_list("b 10 2\n9 b\n") == (["10", "9", "b"], [1, 3, 2, 3], None)
    graph = {"labels": ["a", "b"], "edges": [[1, 2]]}
    assert rules.read_json(json.dumps(graph)) == (["a", "b"], [1, 2], None)
    assert rules.read_json(json.dumps(graph | {"weights": [3]}))[2] == [3]
    for fault in ({"weights": [1.5]}, {"weights": [1, 2]}, {"edges": [[1, 2.0]]}):
        with pytest.raises(rules.ProofError, match="the graph"):
            rules.read_json(json.dumps(graph | fault))


def written(lines, trees):
    """The text of a case, and its graph."""
    lines = dict(lines)
    weights = lines.pop("weights", None)
    return heading(7, EDGES, weights, **lines) + trees, 7, EDGES, weights


def assert_outcome(rules, message, lines, trees):
    with pytest.raises(rules.ProofError, match=message) if message else nullcontext():
        run(rules, *written(lines, trees))
