"""Two published combinatorial algorithms for connected sets, to compare the search with.

A graph and one k or γ enter; the best set found and a bound leave. Read `fixcon.py` first.
"""
