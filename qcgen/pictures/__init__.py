"""Drawings of vertex sets, density curves and performance profiles.

Graphs, sets and numbers enter, and matplotlib figures or their bytes leave. Read `figures.py`
first: it has the pictures that other packages ask for. `canvas.py` has what they all share.
"""
