"""A tree of few nodes for small dense graphs, with a tight semidefinite bound at each.

A graph's matrix and a size enter. Better sets and falling bounds leave. Read `relaxation.py` first,
which bounds one node with the triangle inequalities of `inequalities.py`. `lane.py` branches.
"""
