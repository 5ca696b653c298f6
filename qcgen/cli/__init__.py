"""The `qcgen` command: each subcommand turns its flags into one call of `qcgen.api`.

Arguments enter; results leave on standard output, and messages on standard error. Read `main.py`
first, which lists the commands, and then `console.py`, through which they all print.
"""
