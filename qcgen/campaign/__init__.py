"""Solving many models under limits, and keeping a record of each run.

In come stored models (or an experiment, which describes them), a choice of solver, and limits.
Out goes a results folder with an audited record for each run, which `verify` and `report` read.

Read `scheduling.py` first: it finds the runs that a folder lacks and hands them to the `workers`.
`results` keeps what comes back, `experiments` reads TOML files, `settings.py` checks what the user
asks for, and `runs.py` says when two runs are the same.
"""
