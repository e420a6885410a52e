"""Plans in whole trucks with every quote in hand, beside HiGHS on the plain formulation."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...examples import EXAMPLES
from ...files.case import load_case
from ...files.tables.offers import load_offers
from ...market.bid import Bid, Offer
from ...market.case import Case
from ...market.firms import CapacityFirm
from ...market.options import Method
from ...market.tolerances import DUST
from ...optim.network import Network
from ...optim.plan.results import Move
from ..testbed.hauls import Hauls
from .coordination.yardsticks import time_ratio
from .plain import PlainModel, Solved

METHODS: tuple[Method, ...] = ("exact", "admm")
CLOSE = 0.01
"""A plan within this share of the bound is good enough."""


class HaulFigures(NamedTuple):
    """One plan. Seconds are CPU time, and ours include the set-up.

    Attributes:
        overruns: The days on which more passes a site's doors than may, over all sites.
        fill: What the trucks carry, as a share of what they could.
        above_highs: Its cost, as a share above the best that HiGHS found.
        above_bound: Likewise, above the bound that HiGHS proved.
        highs_close_seconds: When HiGHS first came within `CLOSE` of that bound, if it did.
    """

    case: str
    method: str
    cost: float
    overruns: int
    fill: float
    above_highs: float
    above_bound: float
    seconds: float
    highs_seconds: float
    highs_close_seconds: float | None

    @property
    def time_ratio(self) -> float:
        return time_ratio(self.seconds, self.highs_seconds)


def benchmark_cases(
    seeds: Sequence[int], fire: bool
) -> Iterator[tuple[str, Case, Sequence[Offer]]]:
    for hauls in map(Hauls, seeds):
        yield hauls.case.name, hauls.case, hauls.offers
    if fire:
        case = load_case(EXAMPLES["fire"])
        yield "fire", case, load_offers(EXAMPLES["fire"], case) or ()


def measure(
    seeds: Sequence[int], fire: bool, seconds: float, note: Callable[[str], object]
) -> Iterator[HaulFigures]:
    for name, case, offers in benchmark_cases(seeds, fire):
        note(f"HiGHS is solving {name}")
        baseline = PlainModel(case, offers).solve(seconds)
        for method in METHODS:
            note(f"Planning {name} by {method}")
            yield planned(name, case, offers, method, baseline)


def planned(
    name: str, case: Case, offers: Sequence[Offer], method: Method, baseline: Solved
) -> HaulFigures:
    bids = [Bid(id=f"{offer.provider}#{n}", **dict(offer)) for n, offer in enumerate(offers, 1)]
    started = time.process_time()
    with Network(case.with_cells(offer.site for offer in offers)) as network:
        plan = network.coordinate(bids, method)
    seconds = time.process_time() - started
    assert plan.cost is not None
    trips = [move for move in plan.moves if move.trucks]
    rules = case.region.vocabulary.family
    room = sum(move.trucks * (rules(move.family).per_truck or 0) for move in trips)
    close = (second for second, cost in baseline.found if cost <= baseline.bound * (1 + CLOSE))
    return HaulFigures(
        case=name,
        method=method,
        cost=plan.cost,
        overruns=_overruns(plan.moves, case),
        fill=sum(move.quantity for move in trips) / room if room else 1.0,
        above_highs=plan.cost / baseline.cost - 1,
        above_bound=plan.cost / baseline.bound - 1,
        seconds=seconds,
        highs_seconds=baseline.seconds,
        highs_close_seconds=next(close, None),
    )


def _overruns(moves: Sequence[Move], case: Case) -> int:
    """Counted from the moves, each of which passes the doors at both of its ends."""
    passing: dict[object, float] = defaultdict(float)
    for move in moves:
        for place in filter(None, (move.origin, move.destination)):
            if place.holder.party.kind == "firm":
                passing[place.holder.party.id, place.holder.site, move.day] += move.quantity
    return sum(
        passing[firm.id, door.location, door.day] > door.move_limit + DUST
        for firm in case.firms
        if isinstance(firm, CapacityFirm)
        for door in firm.doors
    )
