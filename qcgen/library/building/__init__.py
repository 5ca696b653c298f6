"""Deciding which models a library lacks, and writing them."""
