"""Solution files. A solver's file or a list of labels enters, and an unchecked `Solution` leaves.

Read `solution.py` first, then `readers.py`, which recognises each solver's format by its content.
`lists.py` reads a set that is written as the user's own labels.
"""
