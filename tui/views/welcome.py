"""Before the first step: the case, and what the six steps do."""

from rich.console import Group
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from ...market.text import counted
from ..colours import ACCENT, MUTED
from ..text import facts, plain
from ..wording import STEP_MEANINGS
from .base import View


class Welcome(View):
    def compose(self) -> ComposeResult:
        yield self._heading
        yield VerticalScroll(Static(id="introduction"), classes="page")

    def draw(self) -> None:
        result = self.scene.result
        case, budget = result.case, result.settings.budget
        sizes = (
            counted(len(case.firms), "firm"),
            counted(len(case.region.cells), "place"),
            counted(len(case.region.days), "day"),
            counted(len(case.providers), "outside provider"),
        )
        self.head("The pool", ", ".join(sizes))
        limit = "" if budget is None else f" or {counted(budget, 'contact')} are used"
        desk = (
            "You make the contacts and record the answers."
            if result.live
            else "This is a simulation: providers answer from offers that the search cannot see."
        )
        steps = [(step.capitalize(), plain(said)) for step, (_, said) in STEP_MEANINGS.items()]
        ending = f"\nThe steps repeat until nothing is worth asking for{limit}.\n{desk}"
        self.query_one("#introduction", Static).update(
            Group(facts(steps, f"bold {ACCENT}"), plain(ending, MUTED))
        )
