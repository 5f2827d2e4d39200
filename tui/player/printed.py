"""A stream that keeps what plug-ins print while the lab has the terminal, for the run log."""

import io

_KEPT_CHARACTERS = 2_000


class Printed(io.TextIOBase):
    """Only the end of the text is kept, since a plug-in may print in every iteration."""

    _text = ""

    def write(self, text: str) -> int:
        self._text = (self._text + text)[-_KEPT_CHARACTERS:]
        return len(text)

    def last_lines(self, count: int) -> list[str]:
        return self._text.splitlines()[-count:]
