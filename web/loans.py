"""The loans, quotes and moves that people act on, and what the firms have said about them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ..report.booking_advice import BookingAdvice, booking_advice
from ..report.dispatch_text import DispatchLine
from ..report.words.folding import grouped, undated
from ..report.words.wording import amount
from ..runtime.storage import digest
from ..tools.state.result import Result
from .inbox import Submission

_DECIMALS = 4


@dataclass(frozen=True)
class PlannedLoan:
    """All that the latest plan has one firm lend another, from today on.

    Attributes:
        lender: Its id. So is `borrower`.
        amounts: The quantity of each commodity, by the commodity as text.
        lines: The same in words.
        is_booked: Whether all of it is booked. `is_bound` is whether any of it is.
    """

    lender: str
    borrower: str
    amounts: dict[str, float]
    lines: list[str]
    is_booked: bool
    is_bound: bool

    @property
    def name(self) -> str:
        """As `Run.book` takes it."""
        return f"{self.lender}>{self.borrower}"

    @property
    def version(self) -> str:
        """It changes with the loan, so that nobody agrees to a loan that they have not seen."""
        return digest(sorted(self.amounts.items()))

    def is_confirmed_by(self, firm: str, noted: Iterable[Submission]) -> bool:
        """Whether the firm has confirmed this loan, or one that held all of it."""
        about = [s for s in noted if s.party == firm and s.details.get("loan") == self.name]
        agreed = about[-1].details["amounts"] if about else {}
        return all(units <= agreed.get(key, 0.0) for key, units in self.amounts.items())


def planned_loans(result: Result) -> dict[str, PlannedLoan]:
    """The latest plan's loans, by name."""
    commitments = result.commitments
    booked = {promise.pair: promise.quantity for promise in commitments.loans}
    by_firms = defaultdict(list)
    for promise in result.planned:
        giver, taker = promise.pair.giver.party, promise.pair.taker.party
        is_loan = giver.kind == "firm" and giver != taker
        if is_loan and not commitments.is_past(promise.pair.commodity.day):
            by_firms[giver.id, taker.id].append(promise)
    loans = {}
    for (lender, borrower), promises in sorted(by_firms.items()):
        totals = defaultdict(float)
        for pair, quantity, *_ in promises:
            totals[pair.commodity] += quantity
        units = {commodity: round(total, _DECIMALS) for commodity, total in totals.items()}
        alike = grouped(sorted(units), lambda c, units=units: (undated(c), units[c]))
        loan = PlannedLoan(
            lender,
            borrower,
            amounts={"|".join(map(str, commodity)): n for commodity, n in units.items()},
            lines=[amount(units[g[0]], g[0], result, [c.day for c in g]) for g in alike],
            is_booked=all(
                round(p.quantity - booked.get(p.pair, 0), _DECIMALS) <= 0 for p in promises
            ),
            is_bound=any(p.pair in booked for p in promises),
        )
        loans[loan.name] = loan
    return loans


def bookable(result: Result) -> dict[str, BookingAdvice]:
    """The quotes and loans that are still to be booked, each under a digest of its amounts."""
    versions = {name: loan.version for name, loan in planned_loans(result).items()}
    unbooked = (item for item in booking_advice(result) if item.advice != "booked")
    return {digest(item.name, item.what, versions.get(item.name)): item for item in unbooked}


def move_id(line: DispatchLine) -> str:
    """Names a line of the dispatch list in a way that outlasts a change in its quantity."""
    task = line.task
    ends = [
        (end.party.kind, end.party.id, *end[1:]) for end in (task.origin, task.destination) if end
    ]
    return digest((task.action, task.firm, *map(str, task.commodity), ends))


def moves_done(noted: Iterable[Submission]) -> dict[str, Submission]:
    """The moves that are marked as done, by `move_id`, each with the submission that says so."""
    latest = {s.details["move"]: s for s in noted if s.action == "mark"}
    return {move: s for move, s in latest.items() if s.details["is_done"]}
