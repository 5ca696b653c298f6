"""The text of a model, in each file format."""
