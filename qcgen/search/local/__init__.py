"""Finding good sets, with no claim that they are the best.

A ranked graph and its scoreboards enter, and every better set is offered to the scoreboards.
Read `starts.py` first, for the greedy set of every size, and then `improver.py`, the local search.
The other files are their kernels.
"""
