"""A tree for graphs made of near-cliques that are loosely tied, as in a ring of equal cliques.

Loads do not see that half a clique has only a quarter of its edges, so the usual tree tries every
way to spread the vertices over the parts. Here each part has a curve of its own, and max-plus
convolution adds the curves. A scoreboard enters, and better sets and lemmas leave, as for `tree/`.
Read `bound.py` first. `explore.py` branches on it, and `lane.py` finds the parts.
"""
