"""Bounds for a large graph from a semidefinite relaxation of its cores, with no tree.

A peeling order enters, and bounds leave. Read `relaxation.py` first, which bounds the sets within
one core. `lane.py` carries those bounds over to the whole graph, and picks the next core.
"""
