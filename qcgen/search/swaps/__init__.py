"""A local search for dense graphs, at about ten million swaps a second.

An adjacency matrix and a size enter, and ever better sets leave. It proves nothing. Read
`moves.py` first; `lane.py` chooses the sizes and the style of search.
"""
