"""Declaring options in groups, which commands take as one parameter."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import typer

Given = dict[str, Any]  # the options of a group that the user gave
Group = dict[str, Any]  # annotations by parameter name
Command = Callable[..., None]


def value(name: str, metavar: str, help: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=help, show_default=False)


def flag(name: str, help: str) -> Any:
    return typer.Option(f"--{name}", help=help)


def text_option(name: str, metavar: str, help: str) -> Group:
    return {name.replace("-", "_"): Annotated[str | None, value(name, metavar, help)]}


def repeatable(name: str, metavar: str, help: str) -> Group:
    return {name: Annotated[list[str] | None, value(name, metavar, f"{help} Repeatable.")]}


def switch(name: str, help: str) -> Group:
    return {name.replace("-", "_"): Annotated[bool, flag(name, help)]}


# The program itself takes these, before any command is loaded.
TERMINAL = {
    **switch("ascii", "Draw nothing but ASCII."),
    **switch("low-bandwidth", "Send at most 10 kB/s."),
}


def takes(**groups: Group) -> Callable[[Command], Command]:
    """Put each group's options in the place of the command's parameter of that name."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathered(**arguments: Any) -> None:
            for name, group in groups.items():
                found = ((key, arguments.pop(key)) for key in group)
                arguments[name] = {
                    key: text for key, text in found if text not in (None, False, [])
                }
            command(**arguments)

        parameters = []
        for own in signature(command).parameters.values():
            parameters += [
                Parameter(key, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
                for key, annotation in groups.get(own.name, {}).items()
            ] or [own.replace(kind=Parameter.KEYWORD_ONLY)]
        gathered.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        gathered.__annotations__ = {own.name: own.annotation for own in parameters}
        return gathered

    return decorate
