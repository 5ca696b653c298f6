"""Choosing the steps of one tree. Read `tree.py` first.

The checker's `State` enters, and lines of a proof leave. Every step is taken by the checker's own
function for it, so this package holds no rule, only the choice of the next step. It is written in
the same plain Python as the checker, and is compiled in the same way.

docs/proof-format.md explains the words that come from the checker: share, load, slack, cluster, rim
and moat. The prover adds three:

- A size that still needs r vertices takes the r largest loads. The r-th largest is its *cut-off*.
- The prover balances *fine* shares of its own. It writes rounded ones, which need fewer digits.
- A *point* of a connected tree is a free vertex, or a whole component of chosen vertices.

A function named `by_...` tries one kind of step, and returns whether it has written any.
"""
