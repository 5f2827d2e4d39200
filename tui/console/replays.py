"""The output of ``matchdiv replay`` outside the lab: the checked record, or an animation."""

from pathlib import Path

from matchdiv.records.animation import export_animation
from matchdiv.records.audit import audit
from matchdiv.records.replays import read_replay

from .output import nothing_to_lose, say_json, tell, tell_written


def check_replay(path: Path, population: bool) -> None:
    with nothing_to_lose():
        timeline = read_replay(path)
        audit(timeline)
    if timeline.history.folded:
        tell(
            f"{timeline.history.folded:,} changes were not recorded, and so not checked one by one."
        )
    if timeline.config.has_own_measure and not timeline.config.own_function:
        tell(f"Without --plugin, the values of {timeline.config.measure!r} were not checked.")
    say_json(timeline.result().record(population))


def animate_replay(path: Path, out: Path, replaced: bool) -> None:
    export_animation(out, read_replay(path))
    tell_written(out, replaced)
