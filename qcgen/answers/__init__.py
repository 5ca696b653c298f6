"""What is known about a graph's optima, and the files that hold it.

The search's results enter, and leave as files or as the answer to one question. Read `curves.py`
first. `file.py` is the format, `published.py` finds those that ship, and `infeasible.py` says in
words why a question has no valid set.
"""
