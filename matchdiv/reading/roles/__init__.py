"""Building a graph from a sheet and a role for each of its columns."""
