"""Tables and lists of edges, whose layout no standard fixes.

Text enters and `EdgeRows` leave. Read `layout.py` first. It asks three questions in turn: what
separates the cells (`separator.py`), what stands above the edges (`top.py`, `sizes.py`), and which
two columns hold their ends (`ends.py`). Each lists its candidates with points for the evidence,
and `choice.py` takes a clear winner or stops. `edges.py` then reads the rows.
"""
