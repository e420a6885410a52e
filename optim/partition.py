"""Which of a network's agents are planned together, for a given set of quotes."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from ..market.bid import Bid
from ..market.case import Case
from ..market.commodity import Commodity
from .exact.master import MarketMaster
from .markets import SMALL_POOL, Market, Trader, connected, traded


class Partition:
    """Builds each market once, when it is first needed.

    Args:
        case: The firms, the region and the emergency prices.
        members: Every agent with its listing.
        clean: As in `MarketMaster`.

    Attributes:
        everyone: All the agents as one market.
    """

    def __init__(self, case: Case, members: Sequence[Trader], clean: bool) -> None:
        self._case = case
        self._members = members
        self._clean = clean
        commodities = traded([member.listing for member in members])
        self._position = {commodity: k for k, commodity in enumerate(commodities)}
        self._masters: dict[tuple[int, ...], MarketMaster] = {}
        self.everyone = self._market(members)

    def markets_for(self, bids: Sequence[Bid]) -> list[Market]:
        return [master.market for master in self.masters_for(bids)]

    def masters_for(self, bids: Sequence[Bid]) -> list[MarketMaster]:
        """One for each market. A quote's terms, or a shared fee, join the markets it reaches."""
        reached: dict[str, set[int]] = {}
        for bid in bids:
            if bid.fee_group or not bid.conditions.are_plain:
                groups = {self._group_of[c] for c in bid.commodities if c in self._position}
                group = bid.conditions.group and f"{bid.provider}: {bid.conditions.group}"
                for key in filter(None, (bid.fee_group or bid.id, group)):
                    reached.setdefault(key, set()).update(groups)
        joins = [own for own in reached.values() if len(own) > 1]
        markets = connected(
            range(len(self._groups)), lambda g: [n for n, own in enumerate(joins) if g in own]
        )
        return [self._master(tuple(groups)) for groups in markets]

    def _market(self, members: Sequence[Trader]) -> Market:
        return Market(members, self._position, self._case.price_list)

    def _master(self, groups: tuple[int, ...]) -> MarketMaster:
        if groups not in self._masters:
            numbers = sorted(number for group in groups for number in self._groups[group])
            market = self._market([self._members[number] for number in numbers])
            before = self._alike_before.get(groups[0]) if len(groups) == 1 else None
            twin = None if before is None else self._master((before,))
            self._masters[groups] = MarketMaster(market, self._case.region, self._clean, twin)
        return self._masters[groups]

    @cached_property
    def _alike_before(self) -> dict[int, int]:
        """For each group, the last one before it in which the same firms trade as many things."""
        members, alike = self._members, dict[object, list[int]]()
        for group, numbers in enumerate(self._groups):
            shape = tuple(
                (members[n].agent.id, len(members[n].listing.commodities)) for n in numbers
            )
            alike.setdefault(shape, []).append(group)
        return {later: earlier for own in alike.values() for earlier, later in pairwise(own)}

    @cached_property
    def _groups(self) -> list[list[int]]:
        """The agents' numbers, grouped by common commodities.

        In a small pool a family's days stay together even if no cost links them, so that the same
        lender can be chosen from day to day.
        """
        is_small, members = len(self._case.firms) <= SMALL_POOL, self._members

        def keys(number: int) -> list[object]:
            listing = members[number].listing
            families = {c.family for c in listing.commodities if is_small and not listing.has_stays}
            return [*listing.commodities, *families]

        return connected(range(len(members)), keys)

    @cached_property
    def _group_of(self) -> dict[Commodity, int]:
        return {
            commodity: group
            for group, numbers in enumerate(self._groups)
            for number in numbers
            for commodity in self._members[number].listing.commodities
        }
