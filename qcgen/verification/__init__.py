"""What `verify` does around the audit: it finds the solutions, and gathers the evidence.

A library, a results folder, a model or a graph enters with its solutions or a proof, and verdicts
leave through `Findings`. Read `targets.py` first, which tells these cases apart. Unlike the audit,
this package may run the search, since all that the search proposes is checked.
"""
