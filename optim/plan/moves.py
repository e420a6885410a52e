"""Where goods go, given how much of them each host holds on each day."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise

from ...market.commodity import Family
from ...market.region import Region
from ...market.tolerances import ROUND_OFF
from .results import Holder, Move, Place
from .transfers import Pair, largest_first

Goods = tuple[Holder, Family]
"""The pool that owns them, and its family."""
Loads = Mapping[tuple[Goods, date | None], float]
Changes = dict[Place, float]


def place_of(pair: Pair) -> Place:
    """Where a transfer's goods are kept."""
    return Place(pair.giver, pair.commodity.location)


def all_moves(
    held: Iterable[tuple[Pair, float]], known: Sequence[Move], loads: Loads, region: Region
) -> list[Move]:
    """The known moves and the implied ones, by day."""
    return sorted((*known, *implied_moves(held, known, loads, region)), key=lambda move: move.day)


def implied_moves(
    held: Iterable[tuple[Pair, float]], known: Sequence[Move], loads: Loads, region: Region
) -> Iterator[Move]:
    """The fewest further moves, at no cost, that put the goods where they are held.

    Those are all the moves of a pool that pays for no trucks and has no doors.
    """
    for (goods, day), changes in unexplained(held, known, region.days_and_next).items():
        before = loads.get((goods, region.day_before.get(day)))
        now = loads.get((goods, day))
        growth = 0.0 if before is None or now is None else now - before
        rules = region.vocabulary.family(goods[1])
        for origin, destination, quantity in _trips(changes, goods[0], growth):
            trucks = rules.trucks_for(quantity) if is_trip(origin, destination) else 0
            yield Move(*goods, day, origin, destination, quantity, trucks)


def is_trip(origin: Place | None, destination: Place | None) -> bool:
    """Goods that only pass from one quote of a provider to another there stay where they are."""
    if origin is None or destination is None:
        return False
    is_same_provider = origin.holder.bid and origin.holder.party == destination.holder.party
    return not (is_same_provider and origin.cell == destination.cell)


def unexplained(
    held: Iterable[tuple[Pair, float]], moves: Iterable[Move], days: Sequence[date]
) -> dict[tuple[Goods, date], Changes]:
    """By owner and day, the change at each host that these moves do not account for."""
    day_after = dict(pairwise(days))
    changes: dict[tuple[Goods, date], Changes] = defaultdict(lambda: defaultdict(float))
    most: dict[Goods, float] = defaultdict(float)
    for pair, quantity in held:
        family, _, day, _ = pair.commodity
        goods = pair.taker, family
        if pair.giver != pair.taker:  # What a pool lends to itself is only bookkeeping.
            changes[goods, day][place_of(pair)] += quantity
            changes[goods, day_after[day]][place_of(pair)] -= quantity
            most[goods] = max(most[goods], quantity)
    for move in moves:
        for place, sign in ((move.origin, 1), (move.destination, -1)):
            if place and place != move.home:
                changes[(move.owner, move.family), move.day][place] += sign * move.quantity
    left = {
        (goods, day): {place: n for place, n in own.items() if abs(n) > ROUND_OFF * most[goods]}
        for (goods, day), own in changes.items()
    }
    return {key: own for key, own in left.items() if own}


def _trips(
    changes: Changes, owner: Holder, growth: float
) -> Iterator[tuple[Place | None, Place | None, float]]:
    """From host to host first. Then new goods go straight there, and sold ones leave from there."""
    arriving: dict[Place | None, float] = {p: n for p, n in changes.items() if n > 0}
    leaving: dict[Place | None, float] = {p: -n for p, n in changes.items() if n < 0}
    dust = ROUND_OFF * max(map(abs, changes.values()))
    for origin, destination, quantity in list(largest_first(leaving, arriving)):
        yield origin, destination, quantity
        leaving[origin] -= quantity
        arriving[destination] -= quantity
    home = Place(owner, owner.site)
    for left, straight in ((arriving, max(growth, 0.0)), (leaving, max(-growth, 0.0))):
        for host in sorted(left, key=lambda host: -left[host]):
            part = min(left[host], straight)
            straight -= part
            for other, quantity in ((None, part), (home, left[host] - part)):
                if quantity > dust:
                    yield (other, host, quantity) if left is arriving else (host, other, quantity)
