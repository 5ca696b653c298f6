"""Whole studies as TOML files.

In comes a file; out go its library and the records of its runs. Read `experiment.py` first, which
checks the file. `building.py` then builds its models, and `running.py` solves them.
"""
