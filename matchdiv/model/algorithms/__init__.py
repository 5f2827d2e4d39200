"""The algorithms by name. ``algorithm.py`` says what each must provide."""

from ..plugins import Catalogue
from . import algorithm_1_ea, trade
from .algorithm import Algorithm
from .algorithm_1_ea import flip_bits
from .algorithm_2_two_phase import two_phase
from .alternating_walk import alternating_walk

BUILT_IN = {
    "ea": Algorithm("(μ+1)-EA_D", algorithm_1_ea.step, flip_bits, "edges", kernel="bit_flips"),
    "2p": Algorithm(
        "2P-EA_D",
        algorithm_1_ea.step,
        two_phase,
        "vertices",
        kernel="two_phase",
        chosen_label="S",
        nothing_chosen="S empty",
    ),
    "walk": Algorithm(
        "alternating walk",
        algorithm_1_ea.step,
        alternating_walk,
        kernel="walk",
        chosen_label="walk",
    ),
    "trade": Algorithm(
        "trade",
        trade.step,
        alternating_walk,
        parents=2,
        why_refused="the new pair is the same, or worse",
        format_version=2,
    ),
}
ALGORITHMS = Catalogue(BUILT_IN)  # with those that users register
