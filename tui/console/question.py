"""Asking how a file is to be read, with a line to paste for each way."""

import json
import shlex
from collections.abc import Sequence

from matchdiv.reading.options import Choice, Question

from .output import complain, tell


def _as_toml(choice: Choice) -> str:
    settings = choice.settings.items()
    return "\n".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in settings)


def print_question(question: Question, arguments: Sequence[str]) -> None:
    in_study = "sweep" in arguments[:1]
    how = "Add the right one to the study" if in_study else "Run the line that is right"
    complain(f"{question.cause}. {how}:")
    # After "--", an option would be taken for an argument.
    end = arguments.index("--") if "--" in arguments else len(arguments)
    before, after = shlex.join(["matchdiv", *arguments[:end]]), shlex.join(arguments[end:])
    for choice in question.choices:
        tell("")
        way = _as_toml(choice) if in_study else f"{before} {choice.flags} {after}".rstrip()
        for line in (*way.split("\n"), f"  {choice.summary}", f"  such as {choice.sample}"):
            tell(f"  {line}")
