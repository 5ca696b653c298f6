"""Plots, and drawings of vertex sets."""
