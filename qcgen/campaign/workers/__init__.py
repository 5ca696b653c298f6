"""Running each solve in a process of its own, under limits that are enforced from outside.

In comes a `Job`; out goes an `Attempt`, the solver's outcome with its measured time and memory.
Read `jobs.py` first. A pool (`local.py` or `cluster.py`) lends the job a `Worker`, which is the
handle on a `supervisor` process. That forks the solve and keeps a `Watch` on it.
"""
