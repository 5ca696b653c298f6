"""Model text. A graph, a formulation and a question enter, and the bytes of a file leave.

Read `render.py` first. The models of a grid differ in few numbers, so each format's writer makes
one `Template` with holes for those, which is then filled for each value.
"""
