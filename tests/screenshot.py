"""The README's picture, from the real app: python -m tests.screenshot FILE.svg"""

import asyncio
import os
import re
import sys
import tempfile
from pathlib import Path

from .pilot import lab


async def picture():
    async with lab("grid:6x6", size=(128, 33), algorithm="walk", seed=2) as user:
        await user.press(*"i" * 14)
        return user.app.export_screenshot()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["XDG_STATE_HOME"]:
        svg = asyncio.run(picture())
    # Without web fonts, so that viewing it fetches nothing.
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)
    Path(sys.argv[1]).write_text(svg.replace("Fira Code,", "DejaVu Sans Mono, Menlo, Consolas,"))
