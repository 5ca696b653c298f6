"""Bounds for evenly dense graphs, where an edge split says little, from semidefinite programs.

A graph's matrix enters, and bounds leave. Floating point only proposes a certificate: each bound
is then worked out from it in whole numbers, and is valid whatever the proposal was.

There are three methods. Read `squares.py` first, which is short.

- `curvature.py` and `narrowing.py`: one diagonal, for many cheap nodes of the main tree.
- `signs.py`, `triangles.py` and `branching.py`: a tight bound at each of a few nodes.
- `nonnegative.py` and `ladder.py`: a close bound on the cores of a large graph, with no tree.
"""
