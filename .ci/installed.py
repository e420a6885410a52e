"""Run from an empty folder, tries an installed openpool: the example, its report and the app."""

import asyncio
import subprocess
import sys
from pathlib import Path

from openpool.cli.desk.tui import open_session
from openpool.tui.app import OpenpoolApp
from openpool.tui.main_screen import MainScreen

PROGRAM = Path(sys.executable).parent / "openpool"


async def take_a_step_in_the_app() -> None:
    app = OpenpoolApp(open_session)
    async with app.run_test() as pilot, asyncio.timeout(120):
        while not isinstance(app.screen, MainScreen):
            assert app.failure is None, app.failure
            await pilot.pause(0.1)
        await pilot.press("space")
        while not (app.session and app.session.current.run.events):
            await pilot.pause(0.1)


for command in (
    "run --quiet --out example",
    "report example",
    "init case",
    "run case --quiet",
    "generate testbed --network small",
):
    subprocess.run([PROGRAM, *command.split()], check=True, stdout=subprocess.DEVNULL)
assert Path("example/report.html").stat().st_size > 0
asyncio.run(take_a_step_in_the_app())
print("The installed wheel runs the example, its report and the app.")
