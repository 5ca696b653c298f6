"""Tables and lists of edges, whose layout no standard fixes. Read `edges.py` first.

Three questions settle the `Layout`: what separates the cells (`separator.py`), what stands above
the edges (`top.py`, `sizes.py`), and which two columns hold their ends (`ends.py`). Each lists its
candidates with points for the evidence, and `layout.decide` takes a clear winner or stops.
`body.py` then reads the rows, and `spellings.py` looks over their labels.
"""
