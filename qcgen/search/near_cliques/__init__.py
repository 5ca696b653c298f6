"""An exact search for sets that miss few edges: cliques, and γ near 1.

A graph, a size and a number of edges enter. A set with that many edges leaves, or the proof that
there is none. Read `finder.py` first, then `tree.py`. The engine calls `opening.py` before all
else, and races `lane.py` against its other lanes.
"""
