"""Graphs: the type, the generated families, and maximum matchings."""
