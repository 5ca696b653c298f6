"""Whole studies as TOML files."""
