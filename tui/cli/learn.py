"""``matchdiv learn``."""

from matchdiv.records.lessons import all_lessons
from matchdiv.records.presets import user_folder
from matchdiv.records.ticks import is_ticked

from ..console.output import complain, say
from ..terminal.glyphs import shown
from .declaring import Given, argument, command, flag, with_root_options
from .options import COLOURS


@command(
    name=argument("name", "A lesson's name or TOML file.", required=False),
    listing=flag("list", "List the lessons."),
    look=COLOURS,
)
def learn(name: str | None, listing: bool, look: Given) -> None:
    if listing:
        _list_lessons()
    else:
        from ..launch import learn_in_lab

        learn_in_lab(name, with_root_options(look))


def _list_lessons() -> None:
    from ..console.tables import console, table

    lessons, problems = all_lessons()
    for problem in problems:
        complain(str(problem))
    listed = table("Lesson", "Steps", "matchdiv learn NAME", "Done")
    for lesson in lessons:
        done = "✓" if is_ticked(lesson) else ""
        listed.add_row(*map(shown, (lesson.path.stem, str(len(lesson.steps)), lesson.title, done)))
    console().print(listed, "", sep="\n")
    say(f"Your own lessons go in {user_folder() / 'lessons'}")
