"""Runs the exchange over a whole network, picking up where the previous plan left off.

A plan's `warm` holds a few numbers for each market. With them and the plan itself, a market whose
quotes have not changed is repeated without a message, and any other starts from that plan.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ...market.bid import Bid
from ...market.errors import InputError
from ...market.region import Region
from ...runtime.activity import Activity
from ..agent import Asker, FirmAnswer, QuestionRound
from ..markets import Market, MarketResult
from ..plan.commitments import Commitments, pool_keys
from ..plan.results import Coordination, Position
from .admm import Start
from .group import FirmGroup, Talk, talk_together
from .negotiation import Goal, Negotiation
from .paper import PaperExchange

WARM_FORMAT = 2
REMEMBERED = 32


class Task(NamedTuple):
    """A market to clear against its bids, by the paper's method or by `admm`."""

    market: Market
    bids: tuple[Bid, ...]
    is_papers: bool
    commitments: Commitments


class Exchange:
    """Clears markets from messages alone.

    Args:
        region: The case's days and vocabulary.
        ask: Puts one round of questions to the firms.
    """

    def __init__(self, region: Region, ask: Asker) -> None:
        self._region, self._ask = region, ask
        self._remembered: dict[object, MarketResult] = {}
        """A quote is first tried and then admitted, which is the same coordination twice."""

    def clear(
        self, tasks: Sequence[Task], goal: Goal, previous: Coordination | None
    ) -> list[MarketResult]:
        """One outcome for each task. All markets share each round's messages.

        Args:
            tasks: The markets.
            goal: When to stop, and how to finish the plan.
            previous: The plan before, if the same method made it.
        """
        rounds = count(1)
        with Activity("Coordinating the firms") as activity:

            def ask(questions: QuestionRound) -> list[FirmAnswer]:
                activity.detail = f"round {next(rounds)}"
                return self._ask(questions)

            return talk_together([self._outcome(task, goal, previous) for task in tasks], ask)

    def _outcome(self, task: Task, goal: Goal, previous: Coordination | None) -> Talk[MarketResult]:
        market, bids, is_papers, commitments = task
        goal = goal._replace(in_fractions=goal.in_fractions and market.is_hauled)
        key = _digest(
            [bid.model_dump_json() for bid in bids],
            is_papers or (goal.gap, goal.clean, goal.in_fractions, commitments),
        )
        state = _states(previous).get(market.fingerprint)
        earlier = _restored(market, state, previous) if state and previous else None
        if state and earlier and state["bids"] == key:
            return replace(earlier, warm={market.fingerprint: state})
        if is_papers:
            paper = PaperExchange(FirmGroup(market), bids, state and state["rows"])
            outcome = yield from paper.outcome()
        else:
            start = earlier and Start(market.injections(earlier.positions), earlier.prices)
            call = market.fingerprint, key, goal, start and np.concatenate(start).tobytes()
            if call not in self._remembered:
                self._remembered[call] = yield from self._negotiated(task, goal, start)
            outcome = self._remembered[call]
            self._remembered = dict(list(self._remembered.items())[-REMEMBERED:])
        return replace(outcome, warm={market.fingerprint: {"bids": key} | _stored(outcome)})

    def _negotiated(self, task: Task, goal: Goal, start: Start | None) -> Talk[MarketResult]:
        market, bids, _, commitments = task
        outcome = yield from Negotiation(
            market, bids, self._region, commitments, goal, start
        ).outcome()
        taken = [
            b for b in bids if b.conditions.are_plain or b.conditions.booked or b.id in outcome.use
        ]
        if outcome.cost is None and len(taken) < len(bids):
            # A firm that withholds its costs has taken its position as if all were to be had.
            again = yield from self._negotiated(task._replace(bids=tuple(taken)), goal, start)
            return replace(again, rounds=outcome.rounds + again.rounds)
        return outcome


def warm_state(outcome: MarketResult) -> dict[str, Any] | None:
    """What a plan keeps for the next call, as plain JSON."""
    return {"format": WARM_FORMAT, "markets": outcome.warm} if outcome.warm else None


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _states(previous: Coordination | None) -> dict[str, Any]:
    """An older format holds too little, so the exchange then starts afresh."""
    warm = (previous and previous.warm) or {"format": 0}
    if (version := warm["format"]) > WARM_FORMAT:
        raise InputError(
            f"The saved plan has exchange format {version}, and this openpool "
            f"reads up to {WARM_FORMAT}. Upgrade openpool."
        )
    return warm["markets"] if version == WARM_FORMAT else {}


def _stored(outcome: MarketResult) -> dict[str, Any]:
    """What the whole plan does not say about this market."""
    return {
        "status": outcome.status,
        "cost": outcome.cost,
        "lower_bound": outcome.lower_bound,
        "costs": {firm: held.cost for firm, held in outcome.positions.items()},
        "rows": outcome.warm,
    }


def _restored(market: Market, state: dict[str, Any], plan: Coordination) -> MarketResult:
    """The market's part of the plan."""
    places = set(market.places.tolist())

    def own(by_place: dict[int, float]) -> dict[int, float]:
        return {k: amount for k, amount in by_place.items() if k in places}

    positions = {
        firm: Position(injections=own(plan.positions[firm].injections), cost=cost)
        for firm, cost in state["costs"].items()
    }
    listings = zip(market.firms, market.listings, strict=True)
    pools = {key[:2] for firm, listing in listings for key in pool_keys(firm, listing)}
    doors = {
        (firm, site)
        for firm, listing in zip(market.firms, market.listings, strict=True)
        for site, *_ in (listing.limits.doors if listing.limits else ())
    }
    adjusted, transfers = plan.adjusted_gaps, plan.transfers
    return MarketResult(
        state["status"],
        state["cost"],
        state["lower_bound"],
        np.array(plan.gaps)[market.places],
        np.array(plan.prices)[market.places],
        positions,
        {bid: own(use) for bid, use in plan.use.items() if own(use)},
        adjusted_gaps=None if adjusted is None else np.array(adjusted)[market.places],
        transfers=None if transfers is None else [t for t in transfers if t.commodity in places],
        losses=[loss for loss in plan.losses if loss.commodity in places],
        waits=[wait for wait in plan.waits if wait.commodity in places],
        moves=[move for move in plan.moves if (move.owner, move.family) in pools],
        bottlenecks=[each for each in plan.bottlenecks if (each.firm, each.site) in doors],
    )
