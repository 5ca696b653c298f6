"""Bounds from concave functions that count the edges of every set."""
