import pyte
from hypothesis import given
from hypothesis import strategies as st

from matchdiv.tui.terminal.escapes import shorten_styles

STYLES = ["1", "7", "39;49", "1;31;49", "4;36;49", "2;39;49", "38;5;31", "48;5;41"]
STYLES += [f"{b}38;5;{f};48;5;{g}" for b in ("", "1;", "7;") for f in (38, 75) for g in (48, 233)]
STYLES += ["38;2;0;38;5;48;2;1;48;41", "38;2;1;2;33;48;5;41"]


def picture(data):
    screen = pyte.Screen(40, 1)
    pyte.Stream(screen).feed(data + "end")
    return [screen.buffer[0][x] for x in range(40)]


@given(st.lists(st.tuples(st.sampled_from(STYLES), st.sampled_from(["", "", " ", "\x1b[C"]))))
def test_the_picture_stays_the_same(segments):
    data = "".join(f"\x1b[{style}mx\x1b[0m{between}" for style, between in segments[:15])
    assert picture(shorten_styles(data)) == picture(data)


def test_only_what_differs_is_sent():
    a, b = "\x1b[38;5;1;48;5;9m", "\x1b[38;5;2;48;5;9m"
    assert shorten_styles(f"{a}x\x1b[0m{a}y\x1b[0m{b}z\x1b[0m") == f"{a}xy\x1b[38;5;2mz\x1b[0m"
