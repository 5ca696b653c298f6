"""Bounds for evenly dense graphs, where a split says little, from the tangents of a concave count.

A graph's matrix enters, and bounds leave. `curvature.py` finds the diagonal that makes the count
of edges concave, and checks it in whole numbers. `lane.py` hands it to the main tree, which takes
the tangents in `tree/tangents.py`.
"""
