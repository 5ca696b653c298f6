"""An exact search for small k that works with degrees, where loads are a weak bound.

A size, a number of edges and the bounds on all smaller sizes enter. A set with that many edges
leaves, or the proof that there is none. Read `cores.py` first; `tree.py` lists the sets that it
asks for, and `lane.py` chooses the sizes.
"""
