"""One reader for each graph format other than plain tables.

A reader takes a `Text` and the `ReadOptions`, and gives `EdgeRows`; `detect.FORMATS` lists them.
`dimacs.py` is a short one to read first. `workbook.py`, `parquet.py` and `exports.py` instead turn
a file into the text of a plain table, and `arrays.py` into a matrix. `foreign.py` lists the formats
that are known and not read.
"""
