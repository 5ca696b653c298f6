"""The public functions, a module for each command. `qcgen/__init__.py` lists their names.

A user's arguments enter and are checked; the work is done by the other packages, whose result
objects leave. Read `profile.py` or `build.py` first.
"""
