"""What the rest of the library knows of an engine."""

from typing import Any, NamedTuple, Protocol

from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.measures import measure_named
from .changes import Changes


def has_rules(graph: Graph, config: Config) -> bool:
    """Tell whether the run has rules beyond the paper's: a threshold, or another measure."""
    return graph.values is not None or not measure_named(config.measure).is_in_paper


def kernel_name(config: Config) -> str:
    """Return the module in ``kernels`` that plays a run of the fast engine."""
    assert config.method
    assert config.method.kernel
    return config.method.kernel


class Stop(NamedTuple):
    """An iteration, a diversity and a count of changes. ``advance`` stops on reaching any."""

    iteration: int
    diversity: float
    changes: int


class Engine(Protocol):
    """A player of runs. It knows nothing of budgets, and a run is the same however chunked."""

    iteration: int

    @property
    def diversity(self) -> float: ...

    @property
    def changes(self) -> int:
        """The number of times that an offspring has changed the population."""

    def advance(self, stop: Stop) -> None:
        """Play towards the stop, for some milliseconds at most."""

    def finish(self) -> None:
        """Bring the population up to date for the last time; no ``advance`` may follow."""

    def population(self) -> Ints: ...

    def take_changes(self) -> Changes:
        """Return what the last call changed, if recording. The arrays last until the next call."""

    def state(self) -> dict[str, Any]:
        """Return named arrays from which ``restore`` continues this very run."""

    def restore(self, state: dict[str, Any]) -> None:
        """Continue from a state. Another version's state is ignored."""
