"""One adapter for each solver, behind one interface.

A `Task` enters: a model file, its graph and the limits. An `Outcome` leaves: the best point, the
bound and a status. Read `base.py` first, then `mip.py` and `tally.py`, which the adapters of MIP
solvers share. `registry.py` finds an adapter by its name. `guide.py` has the cuts that a model's
file lacks, and `handover.py` a model in memory.
"""
