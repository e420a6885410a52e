"""Helpers for tests of coordination."""

from functools import cache

import numpy as np
from data import CASES
from internal.files import load_offers
from internal.optim import Network, as_bids
from small_cases import small_case

from openpool.graph import load_case


@cache
def shared(name, clean=False):
    """A network and every offer as a bid. Networks are pure, so tests may share them."""
    case = load_case(CASES / name)
    network = Network(case, clean=clean)
    return network, as_bids(network, load_offers(CASES / name, case) or ())


@cache
def small(seed, clean=False):
    case, offers = small_case(seed)
    network = Network(case, clean=clean)
    return network, as_bids(network, offers)


def timeless(plan):
    return plan.model_dump_json(exclude={"seconds"})


def imbalance(network, plan, bids=()):
    """The largest excess or lack in any commodity."""
    total = np.array(plan.gaps)
    for position in plan.positions.values():
        for k, injection in position.injections.items():
            total[k] += injection
    for bid in bids:
        total[network.position[bid.commodity]] += plan.uptake[bid.id] * bid.unit_yield
    return abs(total).max()


def cost_of_parts(network, plan, bids=()):
    firms = sum(position.cost for position in plan.positions.values())
    emergency = sum(row.cost(gap) for row, gap in zip(network.recourse, plan.gaps, strict=True))
    return firms + emergency + sum(bid.unit_price * plan.uptake[bid.id] for bid in bids)
