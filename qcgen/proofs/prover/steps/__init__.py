"""Choosing the steps of one tree. Read `tree.py` first.

The checker's `State` enters, and lines of a proof leave. Every step is taken by the checker's own
function for it, so this package holds no rule, only the choice of the next step. It is written in
the same plain Python as the checker, and is compiled in the same way.
"""
