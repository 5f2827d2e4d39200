"""The measures of diversity. ``measure.py`` says what each must provide.

A new built-in measure has three parts, each with ``min`` as an example:

1. a module here, named in ``_MODULES`` below: its value, who leaves, its bounds and its wording;
2. its compiled survival rule, with a branch in each function of ``engines/kernels/measures.py``;
3. a module in ``optimum/objectives``, which tells the solvers how to maximise it.
"""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from ..plugins import Catalogue
from .own_function import OwnFunction
from .wording import Wording, own_wording

if TYPE_CHECKING:
    from .measure import DistanceMeasure

# The module of each name. It is loaded on first use, so that checking a name needs no NumPy.
_MODULES = {"sum": "distance_sum", "min": "least_distance"}
MEASURES = tuple(_MODULES)
DEFAULT_MEASURE = "sum"
OWN_MEASURES: Catalogue[OwnFunction] = Catalogue({})  # those that users register


@cache
def measure_named(name: str) -> DistanceMeasure:
    measure: DistanceMeasure = import_module(f".{_MODULES[name]}", __name__).MEASURE
    return measure


def wording_of(name: str) -> Wording:
    return measure_named(name).wording if name in MEASURES else own_wording(name)
