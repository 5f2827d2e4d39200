"""Comparing diversities. Those of built-in measures are ints, and exact. Users' are floats."""

from math import inf, isclose, nextafter

TOLERANCE = 1e-9  # floats that are this close, relatively, count as equal


def are_tied(first: float, second: float) -> bool:
    if isinstance(first, float) or isinstance(second, float):
        return isclose(first, second, rel_tol=TOLERANCE)
    return first == second


def least_tied(value: float) -> float:
    """Return the least number that counts as equal to this one."""
    return value - TOLERANCE * abs(value) if isinstance(value, float) and value < inf else value


def next_above(value: float) -> float:
    return nextafter(value, inf) if isinstance(value, float) else value + 1
