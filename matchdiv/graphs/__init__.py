"""Graphs: the type, the generated families, files, and maximum matchings."""
