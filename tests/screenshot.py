"""The README's pictures, from the real app: python -m tests.screenshot LAB.svg RUN.svg"""

import asyncio
import os
import re
import sys
import tempfile
from pathlib import Path

from .pilot import lab
from .support import cli


async def picture():
    async with lab("grid:6x6", size=(128, 33), algorithm="walk", seed=2) as user:
        await user.press(*"i" * 14)
        return user.app.export_screenshot()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_STATE_HOME"] = folder
        svg = asyncio.run(picture())
        replay = Path(folder, "run.replay")
        cli("run", "complete:12x10", "--mu", 4, "--seed", 1, "--record", replay)
        cli("replay", replay, "--out", Path(sys.argv[2]).resolve())
    # Without web fonts, so that viewing it fetches nothing.
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)
    Path(sys.argv[1]).write_text(svg.replace("Fira Code,", "DejaVu Sans Mono, Menlo, Consolas,"))
