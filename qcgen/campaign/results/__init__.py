"""The results folder and its run records."""
