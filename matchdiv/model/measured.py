"""Power laws fitted to our own runs, to stand beside the paper's estimates."""

import json
from functools import cache
from importlib.resources import files
from math import exp, log
from typing import NamedTuple

from ..graphs.families import Complete
from .config import Config
from .theory import theory_of

LAWS_FILE = "measured.json"


class Law(NamedTuple):
    """mean = factor × ∏ size^exponent, over the sizes m, μ and gap."""

    factor: float
    exponents: dict[str, float]
    ranges: dict[str, list[int]]  # of the sizes that were run
    worst_ratio: float  # between a point's mean and the law, either way


class Measured(NamedTuple):
    exponent: float  # of m
    mean: float | None  # None outside the sizes that were run


def case_of(config: Config) -> str | None:
    """Which law a setup falls under."""
    theory = theory_of(config.updated({"ties": "random"}))
    if not theory.claim or config.rate != 1:
        return None
    if config.start == "hard":
        return f"trap, {config.algorithm}, ties {config.ties}"
    if config.start != "paper" or config.ties != "random" or theory.failures:
        return None
    return f"{theory.regime}, {config.algorithm}"


def sizes_of(config: Config) -> dict[str, int]:
    family = config.family
    assert family
    gap = {"gap": abs(family.left - family.right)} if isinstance(family, Complete) else {}
    return {"m": family.edges, "mu": config.mu, **gap}


@cache
def _laws() -> dict[str, Law]:
    text = (files("matchdiv.presets") / "studies" / LAWS_FILE).read_text("utf-8")
    return {case: Law(**law) for case, law in json.loads(text).items()}


def measured(config: Config) -> Measured | None:
    if not (law := _laws().get(case_of(config) or "")):
        return None
    sizes = sizes_of(config)
    if not all(low <= sizes[name] <= high for name, (low, high) in law.ranges.items()):
        return Measured(law.exponents["m"], None)
    growth = sum(power * log(sizes[name]) for name, power in law.exponents.items())
    return Measured(law.exponents["m"], law.factor * exp(growth))
