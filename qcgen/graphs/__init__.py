"""Graphs: a file, a name, a generator spec or a Python object enters, and a `Graph` leaves.

Read `graph.py` first, for the canonical form, and then `load.py`, the one way in. A file goes
through `read.py`, which unpacks and decodes it, to a reader in `formats/` or `tables/`; a Python
object goes through `convert.py`. Both give `EdgeRows`, which `simplify.py` makes into a `Graph`.
"""
