"""The equations, one block to a file.

Each block is a function that takes a `Model`, a `Network` and the parameter, and adds columns
and rows to the model. Read `m1.py` first.
"""
