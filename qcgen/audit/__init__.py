"""The verifier. A graph, a question and a solution enter, and a `Verdict` leaves.

It believes no solver and none of qcgen's stored answers, and imports nothing from the
formulations, the solvers or the search. Read `check.py` first: it calls `point.py` for the chosen
vertices, `subgraph.py` for their validity and `claims.py` for the grade.
"""
