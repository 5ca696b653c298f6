"""The results folder, which several commands may write to at once.

In comes what a solver did; out go audited run records and the files that they name. Read
`records.py` first, for what a record holds. `recorder.py` makes one, `journal.py` stores it,
`finished_runs.py` says which runs need no repeating, and `store.py` is for those who only read.
"""
