"""A local search in a matrix, at about ten million swaps a second.

A graph and a size enter, and ever better sets leave. It proves nothing. Read `moves.py` first.
`regions.py` chooses the vertices of the matrix, and `lane.py` the sizes and the style of search.
"""
