"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, and ``field`` the setting."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def nearest(word: str, choices: Iterable[str]) -> str:
    """A hint for a misspelt word: the nearest choice, or else all of them."""
    options = list(choices)
    close = get_close_matches(word.lower(), options, n=1)
    return f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(options)}"


def reason(error: OSError) -> str:
    """Why a file operation failed, without the errno and the path."""
    return (error.strerror or str(error)).lower()
