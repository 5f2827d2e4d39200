"""Comparing diversities. Those of built-in measures are ints, and exact. Users' are floats."""

from math import inf, isclose, nextafter

TOLERANCE = 1e-9  # floats that are this close, relatively, count as equal


def are_tied(first: float, second: float) -> bool:
    if isinstance(first, int) and isinstance(second, int):
        return first == second
    return isclose(first, second, rel_tol=TOLERANCE)


def least_tied(value: float) -> float:
    """Return the least number that counts as equal to this one."""
    return value if isinstance(value, int) or value == inf else value - TOLERANCE * abs(value)


def next_above(value: float) -> float:
    return value + 1 if isinstance(value, int) else nextafter(value, inf)
