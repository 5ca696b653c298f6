"""Tables, plots and one web page from the records of runs.

Results folders enter, and a report's files leave. `analysis/` turns the runs into numbers and
sentences, `tables.py` and `pictures/` lay those out, and `output/` writes them. `profile` and
`verify` use the pictures too. Read `writer.py` first: it has the steps in order.
"""
