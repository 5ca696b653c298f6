"""A graph's optima: where they are kept, how they are settled, and what users get of them.

Questions enter, and answers with checked proofs leave. Read `store.py` and `settle.py` first:
`profile`, `build`, `verify`, `list`, `solve` and `report` all go through those two. `steps.py`
is what `profile` does around them, and `results.py` what it returns.
"""
