"""Running the search for a user, and handing over its sets.

A `Request` enters: a graph, a problem, its values and any conditions. A `Profile` of `Subgraph`s
leaves, in the user's own nodes and units, and `exports.py` writes it to files. Read `results.py`
first, and then `steps.py`.
"""
