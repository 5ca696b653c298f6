"""The profile search: the most edges, or the most weight, on k vertices, for many k at once.

A graph, its conditions and the asked values of k or γ enter. `Answers` leave: a set and a bound
for every k. Read `engine.py` first, with docs/search.md beside it.

- `split.py` and `ranked.py` give the first bounds, and `local/` finds the sets.
- `peeling_order.py` finds the cores of a graph.
- `scoreboard.py` holds the best of both so far, and `goals.py` says which sizes still matter.
- `schedule.py` lets the lanes of `lane_table.py` take turns at closing the gaps. Each kind of lane
  has a package, such as `tree/`, the branch and bound that every question can use.
- `baselines/` has two published algorithms to compare with, which use none of this search's rules.
"""
