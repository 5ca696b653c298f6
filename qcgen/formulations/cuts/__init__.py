"""Rows that are too many to write down, and are found when a point violates them.

A graph and a solver's point enter, and `Cut`s leave. Read `components.py` first, which has the
paper's lazy cuts, then `separation.py`, which joins the two families of `+cuts`.
"""
