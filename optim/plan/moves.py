"""Where goods go, given how much of them each host holds on each day."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import product
from typing import TypeVar

from ...market.tolerances import ROUND_OFF
from ..model.days import Timeline
from .transfers import largest_first

Site = TypeVar("Site")


def moves_of(
    held: Mapping[Site, Mapping[date, float]], home: Site, days: Sequence[date]
) -> Iterator[tuple[date, Site, Site, float]]:
    """Each move's day, origin, destination and quantity. All is home on the day after the last.

    Goods that leave one host on the day when another takes more go straight there.
    """
    days = [*days, days[-1] + timedelta(1)]
    amounts = [held[host].get(day, 0.0) for day, host in product(days, held)]
    entries = ((host, day) for day, host in product(days, held))
    moves = Timeline(entries, dict(zip(days[1:], days, strict=False))).moves(amounts)
    moved_in, moved_out = (each.reshape(len(days), -1).tolist() for each in moves)
    dust = ROUND_OFF * max(amounts)
    for day, ins, outs in zip(days, moved_in, moved_out, strict=True):
        arriving = {host: n for host, n in zip(held, ins, strict=True) if n > dust}
        leaving = {host: n for host, n in zip(held, outs, strict=True) if n > dust}
        for origin, destination, quantity in list(largest_first(leaving, arriving)):
            yield day, origin, destination, quantity
            leaving[origin] -= quantity
            arriving[destination] -= quantity
        for host in held:
            if arriving.get(host, 0.0) > dust:
                yield day, home, host, arriving[host]
            elif leaving.get(host, 0.0) > dust:
                yield day, host, home, leaving[host]
