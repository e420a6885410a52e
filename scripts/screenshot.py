"""Regenerates docs/images/tui.svg from the real app: `python scripts/screenshot.py [FILE]`."""

import asyncio
import re
import sys
from pathlib import Path

from openpool.cli.desk.tui import open_session
from openpool.tui.app import OpenpoolApp

IMAGE = Path(__file__).parents[1] / "docs" / "images" / "tui.svg"
SIZE = 140, 44
KEYS = ("r",) * 6 + ("space",) * 3
"""Six rounds into the bundled example, and on to the choice of the next provider."""

_LOCAL_FONTS = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace'


async def screenshot() -> str:
    app = OpenpoolApp(open_session)
    async with app.run_test(size=SIZE) as pilot:
        await app.workers.wait_for_complete()
        if app.failure:
            raise app.failure
        for key in KEYS:
            await pilot.press(key)
            await app.workers.wait_for_complete()
        await pilot.pause(0.5)
        svg = app.export_screenshot(title="openpool tui", simplify=True)
    app.release()
    return self_contained(svg)


def self_contained(svg: str) -> str:
    """Rich's template fetches a font from the web. This uses the reader's own."""
    svg = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code, monospace", _LOCAL_FONTS)
    svg = re.sub(r"terminal-\d+", "terminal", svg)
    return "".join(f"{line.rstrip()}\n" for line in svg.splitlines() if line.strip())


if __name__ == "__main__":
    file = Path(sys.argv[1]) if len(sys.argv) > 1 else IMAGE
    file.write_text(asyncio.run(screenshot()), encoding="utf-8")
    print(f"Wrote {file}")
