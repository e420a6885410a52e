"""Who uses whose capacity on each day, gathered as the dispatch list names it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from ..market.commodity import Family, Quality
from ..market.tolerances import ROUND_OFF
from ..optim.plan.commitments import pair_of
from ..optim.plan.moves import all_moves, place_of
from ..optim.plan.results import Holder, Move, Place, Transfer
from ..optim.plan.transfers import Pair
from ..tools.state.entries import account_of
from ..tools.state.result import Result


@dataclass
class Use:
    """What a pool takes from one place on one day, and where that is traded."""

    location: str
    quality: Quality
    quantity: float = 0.0
    relay: bool = False
    is_booked: bool = True
    accounts: tuple[str, ...] = ()


class Uses:
    """A plan's transfers, by the pool that takes, the family, the place and the day.

    Attributes:
        hauled: The pools and families whose moves the plan itself has chosen.
    """

    def __init__(self, result: Result) -> None:
        self._result = result
        moves = result.plan.moves if result.plan else ()
        self.hauled = {(move.owner, move.family) for move in moves}
        families = result.case.region.vocabulary.families.values()
        self._names_quotes = bool(moves) or any(rules.follows for rules in families)
        self._held: list[tuple[Pair, float]] = []
        self.by_place: dict[tuple[Holder, Family, Place], dict[date, Use]] = defaultdict(dict)
        for transfer in result.transfers:
            pair = pair_of(transfer, result.catalogue.commodities)
            if pair.giver != pair.taker:  # What a pool lends to itself is only bookkeeping.
                self._add(transfer, pair)

    def moves(self, families: set[Family]) -> list[Move]:
        """Every move of goods in these families: one for each owner, day and way."""
        held = [(pair, units) for pair, units in self._held if pair.commodity.family in families]
        planned = self._result.plan.moves if self._result.plan else ()
        moves: dict[Move, Move] = {}
        loads = self._result.details.loads if self._result.details else {}
        for move in all_moves(held, planned, loads, self._result.case.region):
            if move.origin is None and (move.owner, move.family) not in self.hauled:
                move = move._replace(origin=move.home)  # The plan has charged it as a move out.
            way = move._replace(quantity=0.0, trucks=0, cost=0.0)
            same = moves.get(way, way)
            moves[way] = way._replace(
                quantity=same.quantity + move.quantity,
                trucks=same.trucks + move.trucks,
                cost=same.cost + move.cost,
            )
        return list(moves.values())

    def at(self, move: Move, place: Place | None) -> dict[date, Use]:
        """By day, what the owner of the moved goods keeps at a place."""
        return self.by_place.get((move.owner, move.family, place), {}) if place else {}

    def _add(self, transfer: Transfer, pair: Pair) -> None:
        family, location, day, quality = pair.commodity
        seen = self._as_seen(pair)
        self._held.append((seen, transfer.quantity))
        daily = self.by_place[pair.taker, family, place_of(seen)]
        use = daily.setdefault(day, Use(location, quality))
        use.quantity += transfer.quantity
        use.relay |= transfer.relay
        use.is_booked &= self._is_booked(transfer, day)
        use.accounts = tuple(dict.fromkeys((*use.accounts, account_of(pair))))

    def _as_seen(self, pair: Pair) -> Pair:
        """Goods that pay for no trucks go straight to the giver's site, whatever the trade."""
        giver, taker, commodity = pair
        if (taker, commodity.family) in self.hauled:
            return pair
        if not self._names_quotes:
            giver = giver._replace(bid=None)
        return Pair(giver, taker, commodity._replace(location=giver.site or ""))

    def _is_booked(self, transfer: Transfer, day: date) -> bool:
        details = self._result.details
        if transfer.bid and details:
            booked = dict(details.bids[transfer.bid].conditions.booked).get(day, 0.0)
            return booked >= details.use[transfer.bid][day] * (1 - ROUND_OFF)
        return transfer.agreed >= transfer.quantity * (1 - ROUND_OFF)
