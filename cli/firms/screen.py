"""What a firm that takes part is shown: each round's questions, and its own part of the plan."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path

from ...files.formats.csv_out import write_csv
from ...market.case import Case
from ...market.text import counted, money, number
from ...optim.agent import CostAlone, CostOf, PlanAt, Question
from ...optim.plan.firm_plan import FirmPlan, PlanLine
from ...optim.remote import wire
from ...report.words.text_table import text_table
from ..common import note, show, warn


class FirmScreen:
    """Prints for `firm join` and `firm serve`.

    Args:
        case: The firm's own case, for its units.
        out: A CSV file for each plan, if one is wanted.
        quiet: Whether to leave out the rounds.
    """

    def __init__(self, case: Case, out: Path | None, quiet: bool) -> None:
        self._vocabulary = case.region.vocabulary
        self._out = out
        self._quiet = quiet
        self._rounds = 0
        self.has_shown_a_plan = False

    def round(self, asked: Sequence[tuple[wire.PartListing, Question, wire.AnswerForm]]) -> None:
        """One line: what was asked, and the most that the answers offer and want on any day."""
        self._rounds += 1
        if self._quiet or not asked:
            return
        topics = dict.fromkeys(_topic(question) for _, question, _ in asked)
        most: dict[tuple[str, str], float] = defaultdict(float)
        for listing, _, answer in asked:
            net: dict[tuple[str, date], float] = defaultdict(float)
            for commodity, amount in zip(
                listing.commodities, answer.injections or (), strict=False
            ):
                net[commodity.family, commodity.day] += amount
            for (family, _), amount in net.items():
                key = "lend" if amount > 0 else "borrow", family
                most[key] = max(most[key], round(abs(amount), 2))
        told = [
            f"{side} up to {self._amount(n, family)}"
            for (side, family), n in sorted(most.items())
            if n
        ]
        would = f" We would {', '.join(told)}." if told else ""
        questions = counted(len(asked), "question")
        note(f"Round {self._rounds}, {questions}: {'; '.join(topics)}.{would}")

    def plan(self, plan: FirmPlan) -> None:
        """Shows the firm's lines, with equal days folded, and its payments."""
        rows = [
            (
                f"{line.day}" if last == line.day else f"{line.day} to {last}",
                line.action,
                self._amount(line.quantity, line.family),
                line.quality,
                line.own_site or "",
                line.other and f"{line.other}, {line.other_site}",
            )
            for line, last in _folded(plan.lines)
        ]
        table = text_table(("Days", "Action", "Each day", "Class", "Our site", "With"), rows)
        show(f"\nOur part of the plan for {plan.case}:\n{table if rows else 'Nothing to do.'}")
        for payment in plan.payments:
            amount = money(payment.amount, plan.currency)
            reason = payment.reason.replace("_", "-")
            show(f"{payment.payer.id} pays {payment.payee.id} {amount} ({reason}).")
        if plan.account.saving is not None:
            show(f"Against acting alone, we save {money(plan.account.saving, plan.currency)}.")
        if self._out:
            try:
                lines = (list(dict(line).values()) for line in plan.lines)
                write_csv(self._out, list(PlanLine.model_fields), lines)
            except OSError as error:
                warn(f"{self._out} was not written: {error.strerror}. Close it, or check the path.")
        self.has_shown_a_plan = True

    def _amount(self, quantity: float, family: str) -> str:
        return f"{number(quantity)} {self._vocabulary.family(family).unit or 'units'} of {family}"


def _topic(question: Question) -> str:
    if isinstance(question, CostAlone):
        return "our cost without the pool"
    if isinstance(question, CostOf):
        return "the cost of a plan"
    return (
        "our best plan at given prices"
        if isinstance(question, PlanAt)
        else "our plan near a target"
    )


def _folded(lines: Sequence[PlanLine]) -> Iterator[tuple[PlanLine, date]]:
    """Each line with the last day on which it goes on unchanged."""
    runs: dict[tuple[PlanLine, date], PlanLine] = {}
    for line in lines:
        alike = line.model_copy(update={"day": date.min, "amount": 0.0})
        runs[alike, line.day] = runs.pop((alike, line.day - timedelta(1)), line)
    return iter(
        sorted(((first, last) for (_, last), first in runs.items()), key=lambda run: run[0].day)
    )
