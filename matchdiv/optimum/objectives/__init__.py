"""What the solvers do differently for each measure. ``objective.py`` says what that is.

A measure's field ``objective`` names its module here, which defines ``OBJECTIVE``.
"""

from functools import cache
from importlib import import_module

from ...model.measures.measure import DistanceMeasure
from .objective import Objective


@cache
def objective_of(measure: DistanceMeasure) -> Objective:
    objective: Objective = import_module(f".{measure.objective}", __name__).OBJECTIVE
    return objective
