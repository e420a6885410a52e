"""The views that explain the method: its six steps, and how a plan converged."""

import math

from rich.console import Group
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from ...market.text import counted
from ...optim.plan.results import Coordination
from ...report.savings import certificate
from ..colours import ACCENT, FAINT, MUTED, WARM
from ..text import facts, plain
from ..widgets.chart import Chart, Plot, PlotLine
from ..wording import STEP_MEANINGS
from .base import NO_PLAN, BaseView

_LOWEST_POWER = -2
_ENDINGS = {
    "optimal": "solved to optimality",
    "tolerance_met": "the firms agreed",
    "node_cap": "stopped at the limit of tries",
    "time_limit": "stopped at the time limit",
    "iteration_cap": "stopped at the round limit",
}


class WelcomeView(BaseView):
    """Before the first step: the case, and what the six steps do."""

    def body(self) -> ComposeResult:
        yield VerticalScroll(Static(id="introduction"), classes="page")

    def draw(self) -> None:
        result = self.snapshot.result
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


class SolverView(BaseView):
    """How the firms' exchange converged on the plan that is on screen."""

    def body(self) -> ComposeResult:
        yield Chart()
        yield Static(id="certificate")

    def draw(self) -> None:
        result, plan = self.snapshot.result, self.snapshot.result.plan
        proof, ending = "", ""
        if plan:
            rounds = counted(plan.iterations, "message round")
            after = f" after {rounds} in all" if plan.iterations else ""
            ending = f"{plan.method}: {_ENDINGS[plan.status]}{after}, {plan.seconds:.2f} s"
            proof = certificate(result)
        self.head("Convergence", ending)
        self.query_one(Chart).plot = _plot(plan) if plan else f"\n{NO_PLAN}"
        self.query_one("#certificate", Static).update(plain(proof, MUTED))


def _plot(plan: Coordination) -> Plot | str:
    if not plan.residuals:
        return "\nThis plan took no message rounds, so there is no curve. The admm method has one."
    if len(plan.residuals) == 1:
        return "\nThe firms agreed at once, so there is no curve. The first plan of a run has one."

    def curve(side: int) -> list[tuple[float, float]]:
        return [
            (n, math.log10(min(max(pair[side], 10.0**_LOWEST_POWER), 1e15)))
            for n, pair in enumerate(plan.residuals, 1)
        ]

    lines = [
        PlotLine("tolerance", FAINT, [(0, 0), (len(plan.residuals), 0)]),
        PlotLine("movement (dual)", WARM, curve(1)),
        PlotLine("imbalance (primal)", ACCENT, curve(0)),
    ]
    if not any(dual for _, dual in plan.residuals):
        lines[1:] = [PlotLine("gap", ACCENT, curve(0))]
    return Plot(lines, "rounds", _times_tolerance, least_y_step=1)


def _times_tolerance(power: float) -> str:
    return f"{10**power:,g}×" if abs(power) < 5 else f"1e{power:.0f}×"
