"""Equations as sparse linear models, free of I/O and of solvers.

A graph and a `Question` enter, and a `MatrixModel` leaves, for the library to write or for
a solver to take in memory. Read `blocks/m1.py` first, to see what equations look like, then
`formulation.py`, which puts blocks together, and `catalogue.py`, which names them.
"""
