"""Each firm's own part of a plan. An extract is made from one of these and nothing else."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import Literal, NamedTuple

from ...graph.result import Result
from ...market.bid import Bid
from ...market.commodity import Commodity, display_order
from ...optim.results import Account, Party
from ..tables import party_name

DAYS_ABREAST = 5

Action = Literal["Borrows from", "Buys from", "Lends to", "Passes on to"]
_GETS: dict[str, Action] = {"firm": "Borrows from", "provider": "Buys from"}


class Move(NamedTuple):
    """Capacity that the firm gets from `other`, or gives to it."""

    action: Action
    other: Party
    name: str
    commodity: Commodity
    place: str
    unit: str
    quantity: float
    price: float

    @property
    def gives(self) -> bool:
        return self.action in ("Lends to", "Passes on to")


class Due(NamedTuple):
    """Money that the firm pays to `name`, or with a negative `amount` receives."""

    name: str
    reason: str
    amount: float


class Schedule(NamedTuple):
    """A few days side by side. A row holds the moves that differ only in their day."""

    days: list[date]
    rows: list[list[Move]]


@dataclass
class FirmPart:
    firm: str
    account: Account | None = None
    moves: list[Move] = field(default_factory=list)
    dues: list[Due] = field(default_factory=list)
    bids: dict[str, Bid] = field(default_factory=dict)
    """The outside quotes that it draws on, by id."""

    @property
    def relays(self) -> bool:
        return any(move.action == "Passes on to" for move in self.moves)

    def schedules(self) -> list[Schedule]:
        days = sorted({move.commodity.day for move in self.moves})
        schedules = []
        for first in range(0, len(days), DAYS_ABREAST):
            shown = days[first : first + DAYS_ABREAST]
            moves = sorted((move for move in self.moves if move.commodity.day in shown), key=_row)
            schedules.append(Schedule(shown, [list(row) for _, row in groupby(moves, _row)]))
        return schedules


def firm_parts(result: Result) -> list[FirmPart]:
    parts = {firm.id: FirmPart(firm.id) for firm in result.case.firms}
    _add_moves(parts, result)
    if settlement := result.settlement:
        for account in settlement.accounts:
            parts[account.firm].account = account
        for payment in settlement.payments:
            for own, other, sign in (
                (payment.payer, payment.payee, 1),
                (payment.payee, payment.payer, -1),
            ):
                if own.kind == "firm":
                    due = Due(party_name(other, result), payment.reason, sign * payment.amount)
                    parts[own.id].dues.append(due)
    return list(parts.values())


def _add_moves(parts: dict[str, FirmPart], result: Result) -> None:
    case = result.case
    bids = {bid.id: bid for reached in result.progress.rounds[-1:] for bid in reached.bids}
    # Two quotes of one provider for the same thing are one move.
    quantities: dict[tuple[str, Action, Party, int], float] = defaultdict(float)
    for transfer in result.transfers:
        giver, taker, k = transfer.giver, transfer.taker, transfer.commodity
        quantities[taker, _GETS.get(giver.kind, "Buys from"), giver, k] += transfer.quantity
        if giver.kind == "firm":
            action = "Passes on to" if transfer.relay else "Lends to"
            quantities[giver.id, action, Party(kind="firm", id=taker), k] += transfer.quantity
        if transfer.bid:
            parts[taker].bids[transfer.bid] = bids[transfer.bid]
    for (firm, action, other, k), quantity in quantities.items():
        commodity = result.catalogue.commodities[k]
        what = commodity, case.region.place_name(commodity.location), case.unit(commodity.family)
        name, price = party_name(other, result), result.price(commodity)
        parts[firm].moves.append(Move(action, other, name, *what, quantity, price))


def _row(move: Move) -> tuple[object, ...]:
    """Within a family, what the firm gets stands above what it gives, so that a relay shows."""
    family, location, _, quality = display_order(move.commodity)
    return family, move.gives, location, quality, move.action, move.other.kind, move.other.id
