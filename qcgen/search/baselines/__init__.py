"""The paper's two combinatorial algorithms."""
