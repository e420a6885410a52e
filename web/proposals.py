"""The quotes and loans that the plan proposes, as people have seen and answered them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..market.commodity import Commodity
from ..market.errors import InputError
from ..report.words.folding import grouped, undated
from ..report.words.wording import amount, daily_amount, wanted
from ..runtime.storage import digest
from ..tools.desk.accounts import accounts_named, ahead
from ..tools.state.entries import account_of, is_loan
from ..tools.state.result import Result, once_per_result
from .inbox import Inbox, Submission

CHANGED = "The plan has changed since you loaded this page. Look at it again."
_DECIMALS = 4
_MOST_LINES = 3


@dataclass(frozen=True)
class PlannedLoan:
    """One kind of capacity that the latest plan has one firm lend another, from today on.

    Attributes:
        id: As in the ledger.
        lender: Its id. So is `borrower`.
        amounts: The quantity of each commodity, by the commodity as text.
        lines: The same in words.
        charge: What the borrower pays for all of it.
    """

    id: str
    lender: str
    borrower: str
    amounts: dict[str, float]
    lines: list[str]
    charge: float

    @property
    def version(self) -> str:
        """It changes with the loan, so that nobody agrees to a loan that they have not seen."""
        return digest(sorted(self.amounts.items()))

    def is_named(self, name: str | None) -> bool:
        """By its id, or as one of all the loans between its two firms."""
        return name in (self.id, f"{self.lender}>{self.borrower}")

    def is_agreed_by(self, firm: str, noted: Iterable[Submission]) -> bool:
        """Whether the firm has agreed to this loan, or to one that held all of it."""
        about = [s for s in noted if s.party == firm and self.is_named(s.details.get("loan"))]
        agreed = about[-1].details["amounts"] if about else {}
        return all(units <= agreed.get(key, 0.0) for key, units in self.amounts.items())


@once_per_result
def planned_loans(result: Result) -> dict[str, PlannedLoan]:
    """The latest plan's loans, by id."""
    open_ones = (p for p in result.promises if is_loan(p.pair) and not result.has_passed(p.day))
    loans = {}
    for promises in grouped(open_ones, lambda promise: account_of(promise.pair)):
        pair = promises[0].pair
        totals: dict[Commodity, float] = defaultdict(float)
        for promise in promises:
            totals[promise.pair.commodity] += promise.quantity
        units = {commodity: round(totals[commodity], _DECIMALS) for commodity in sorted(totals)}
        loans[account_of(pair)] = PlannedLoan(
            account_of(pair),
            pair.giver.party.id,
            pair.taker.party.id,
            amounts={"|".join(map(str, commodity)): n for commodity, n in units.items()},
            lines=_in_words(units, result),
            charge=sum(promise.amount for promise in promises),
        )
    return dict(sorted(loans.items()))


def booking_version(names: Sequence[str], result: Result) -> str:
    """It changes with what the plan takes of the named quotes and loans."""
    accounts = [account for name in names for account in accounts_named(name, result)]
    promises = (promise for each in accounts for promise in ahead(each, result.planned, result))
    amounts = ((account_of(p.pair), p.day, round(p.quantity, _DECIMALS)) for p in promises)
    return digest(sorted(amounts))


def taken_back(inbox: Inbox) -> set[str]:
    """The quotes that their providers have replaced or withdrawn, by something that is waiting."""
    return {id for each in inbox.in_state("waiting") for id in each.details.get("replaces", ())}


def check_booking(names: Sequence[str], version: str, result: Result, inbox: Inbox) -> None:
    """Nothing is booked in amounts that were not shown, nor a quote that no longer stands."""
    if version and version != booking_version(names, result):
        raise InputError(CHANGED)
    gone = taken_back(inbox)
    for account in (account for name in names for account in accounts_named(name, result)):
        if account.bid and account.id in gone:
            raise InputError(
                f"{result.provider_name(account.bid.provider)} has since replaced that quote. "
                "Accept or reject what it has sent first."
            )


def _in_words(units: dict[Commodity, float], result: Result) -> list[str]:
    alike = grouped(units, lambda commodity: (undated(commodity), units[commodity]))
    if len(alike) <= _MOST_LINES:
        return [amount(units[same[0]], same[0], result, [c.day for c in same]) for same in alike]
    return [
        f"{daily_amount([units[c] for c in same], result.case.unit(same[0].family))} of "
        f"{wanted(same[0], result, [c.day for c in same])}"
        for same in grouped(units, undated)
    ]
