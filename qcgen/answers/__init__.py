"""What is known about a graph's optima, and the files that hold it."""
