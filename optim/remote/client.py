"""A remote firm as the exchange sees it, whether it serves its model or dials in."""

import json
import math
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import groupby

import numpy as np

from ...market.case import Case
from ...market.commodity import Commodity, cells_of
from ...market.firms import RemoteFirm
from ...market.tolerances import ROUND_OFF
from ...runtime.config import Config
from ..agent import (
    NO_DUTIES,
    Agent,
    FirmAnswer,
    FirmUp,
    Item,
    Listing,
    PlanAt,
    PlanNear,
    Propose,
    Question,
    QuestionRound,
    Vector,
)
from ..markets import recourse_of
from ..plan.firm_plan import FirmPlan
from . import wire
from .connection import Connection, DialledConnection
from .joined import JoinedConnection, await_firms

QUESTION_NUMBERS = 60_000
"""A round with more numbers than this in its questions goes in several messages."""
_SOLVER_ERROR = 1e-3
"""How far two answers may break convexity, as a share of what they are worth."""
_UNLISTED = 0.02
"""The most that a firm's solver can leave as dust, for which it lists no item."""


def open_clients(
    firms: Sequence[RemoteFirm], case: Case, config: Config, opened: ExitStack
) -> list["FirmClient"]:
    """A client for each firm, once all that dial in have joined. `opened` closes the lobby."""
    connections: dict[str, Connection] = {}
    for firm in firms:
        if firm.url:
            connections[firm.id] = DialledConnection(firm, config)
    if joining := [firm for firm in firms if not firm.url]:
        from .lobby import reception_for  # It loads a web server.

        variables = {firm.id: firm.token_env for firm in joining}
        lobby = opened.enter_context(reception_for(case.name, variables, config))
        await_firms(lobby, [firm.id for firm in joining], config)
        connections |= {firm.id: JoinedConnection(firm.id, lobby, config) for firm in joining}
    return [FirmClient(firm.id, connections[firm.id], case) for firm in firms]


class RemoteAgent:
    """One independent part of a remote firm. It checks that the part's answers make sense."""

    def __init__(self, client: "FirmClient", number: int, listing: Listing, case: Case) -> None:
        self.id = client.id
        self.number = number
        self._client = client
        self._listing = listing
        recourse = recourse_of(listing.commodities, case.price_list)
        self._usual_prices = np.array([row.tier1_price for row in recourse])
        self._last: tuple[Vector, Vector] | None = None

    def listing(self) -> Listing:
        """What the part has said that it trades."""
        return self._listing

    def answer(self, question: Question) -> FirmAnswer:
        """One question, in a message of its own."""
        return self._client.ask([(self, question)])[0]

    def checked(self, question: Question, given: wire.AnswerForm) -> FirmAnswer:
        """The answer to a question. One that makes no sense is a ValueError."""
        count = len(self._listing.commodities)
        injections = None if given.injections is None else np.array(given.injections)
        is_itemised = self._listing.pools is not None and isinstance(question, PlanNear | PlanAt)
        needs_plan = is_itemised or isinstance(question, Propose | FirmUp | PlanNear)
        if (needs_plan or injections is not None) and len(given.injections or ()) != count:
            raise ValueError(f"{len(given.injections or ())} injections for {count} commodities")
        items = None
        options = tuple(Item(*item) for item in given.options or ())
        if is_itemised:
            if given.items is None or given.cost is None:
                raise ValueError("a plan lacks its cost or its items")
            items = tuple(Item(*item) for item in given.items)
            if not all(map(self._is_listed, (*items, *options))):
                raise ValueError("a plan has an item that the firm has not listed")
        bound = given.bound
        if isinstance(question, PlanAt) and bound is None:
            if (question.prices < 0).any():
                bound = -math.inf
            elif is_itemised:
                raise ValueError("a best response lacks its value")
        is_free = not isinstance(question, PlanNear) or question.duties == NO_DUTIES
        if isinstance(question, Propose | PlanNear) and injections is not None and is_free:
            self._check_convex(question, injections)
        if items is not None and injections is not None:
            _check_adds_up(items, injections)
        return FirmAnswer(injections, given.cost, bound, items, options if is_itemised else ())

    def _is_listed(self, item: Item) -> bool:
        """An item with no commodity is a loss of goods, which can only be negative."""
        pool, commodity, amount, *_ = item
        if pool >= len(self._listing.pools or ()):
            return False
        if commodity is None:
            return amount < 0
        return commodity < len(self._listing.commodities) and amount != 0

    def _check_convex(self, question: Propose | PlanNear, injections: Vector) -> None:
        """Injections must not fall as their marginal costs rise, by more than a solver's error."""
        marginals = question.penalty * (question.target - injections)
        if self._last:
            before, marginals_before = self._last
            worth = self._usual_prices + abs(marginals_before)
            scale = worth @ (worth / question.penalty + abs(before).max(initial=0.0))
            if (injections - before) @ (marginals - marginals_before) < -_SOLVER_ERROR * scale:
                raise ValueError("it offers less at a higher price, which no convex model does")
        self._last = injections, marginals

    def forget(self) -> None:
        """After a failure, the last answer may have been the wrong one."""
        self._last = None


def _check_adds_up(items: Sequence[Item], injections: Vector) -> None:
    """The plan is made from the items, and the prices from the injections."""
    traded = np.zeros(len(injections))
    for item in items:
        if item.commodity is not None:
            traded[item.commodity] += item.amount
    allowed = _SOLVER_ERROR * abs(injections) + ROUND_OFF * abs(injections).max(initial=0.0)
    if (abs(traded - injections) > allowed + _UNLISTED).any():
        raise ValueError("the items of a plan do not add up to its injections")


class FirmClient:
    """Puts each round's questions to one remote firm. `agents` must be called first.

    Args:
        id: The firm's id in the case.
        connection: The way to it.
        case: What it may trade.
    """

    def __init__(self, id: str, connection: Connection, case: Case) -> None:
        self.id = id
        self._connection = connection
        self._case = case
        towns = [cell.model_dump(mode="json") for cell in case.region.cells if cell.is_providers]
        self._towns = {"cells": towns} if towns else {}
        self._fingerprint = ""
        self._agents: list[RemoteAgent] = []

    def close(self) -> None:
        """Ends the connection."""
        self._connection.close()

    def agents(self) -> list[Agent]:
        """Asks for the firm's listing, and gives an agent for each of its parts."""
        error = self._connection.error
        towns = json.dumps(self._towns)
        listed = self._connection.ask("v2/listing", towns, wire.PartsListing.model_validate_json)
        listings = [part.listing for part in listed.parts]
        if listed.firm != self.id:
            raise error(f"calls itself {listed.firm[:60]!r}. Check the URL.")
        traded = [commodity for listing in listings for commodity in listing.commodities]
        if len(set(traded)) < len(traded):
            raise error("lists a commodity twice. Ask the firm to run `openpool firm check`.")
        pools = [pool for listing in listings for pool in listing.pools or ()]
        unknown = [c for c in traded if not self._is_supplied(c)]
        for commodity in unknown or [pool for pool in pools if not self._exists(pool)]:
            name = " ".join(commodity.columns().values())[:100]
            raise error(
                f"trades {name}, which has no emergency price in this case. "
                "Give the firm the same case.yaml and recourse.csv."
            )
        if not all(map(self._has_sound_limits, listings)):
            raise error(
                "has trucks or doors that this case lacks. Give the firm the same case.yaml."
            )
        self._fingerprint = listed.fingerprint
        self._agents = [RemoteAgent(self, *each, self._case) for each in enumerate(listings)]
        return list(self._agents)

    def ask(self, questions: QuestionRound) -> list[FirmAnswer]:
        """The answers of this firm's agents, in order."""
        own = [(agent, q) for agent, q in questions if isinstance(agent, RemoteAgent)]
        numbers = np.cumsum([len(agent.listing().commodities) for agent, _ in own])
        messages = groupby(range(len(own)), key=lambda at: numbers[at] // QUESTION_NUMBERS)
        batches = [[own[at] for at in positions] for _, positions in messages]
        try:
            return [answer for batch in batches for answer in self._ask_at_once(batch)]
        except BaseException:
            for agent in self._agents:
                agent.forget()
            raise

    def send_plan(self, plan: FirmPlan) -> None:
        """Gives the firm its part of a plan."""
        self._connection.ask("v2/plan", plan.model_dump_json(), len)

    def _ask_at_once(self, questions: Sequence[tuple[RemoteAgent, Question]]) -> list[FirmAnswer]:
        def read(body: bytes) -> list[FirmAnswer]:
            answers = wire.Answers.model_validate_json(body).answers
            if len(answers) != len(questions):
                raise ValueError(f"{len(answers)} answers to {len(questions)} questions")
            return [agent.checked(q, a) for (agent, q), a in zip(questions, answers, strict=True)]

        written = [(agent.number, wire.written(question)) for agent, question in questions]
        message = {"listing": self._fingerprint, "questions": written} | self._towns
        body = json.dumps(message, separators=(",", ":"), default=str)
        return self._connection.ask("v2/ask", body, read)

    def _has_sound_limits(self, listing: Listing) -> bool:
        """What it hauls must have trucks, and its doors must be in the case's cells."""
        region = self._case.region
        rules = [region.vocabulary.family(pool.family) for pool in listing.pools or ()]
        if listing.limits is None:
            return True
        pools = zip(listing.limits.pools, rules, strict=True)
        has_trucks = all(own.per_truck for pool, own in pools if pool.is_hauled)
        return has_trucks and all(site in region.cell_by_id for site, *_ in listing.limits.doors)

    def _is_supplied(self, commodity: Commodity) -> bool:
        cell = self._case.region.cell_by_id.get(commodity.location)
        is_priced = self._case.price_list.get(commodity) or (cell and cell.is_providers)
        return self._exists(commodity) and bool(is_priced)

    def _exists(self, commodity: Commodity) -> bool:
        region = self._case.region
        cells = cells_of(commodity.location)
        return (
            len(cells) == (2 if region.vocabulary.family(commodity.family).on_lanes else 1)
            and commodity.quality in region.vocabulary.classes
            and all(cell in region.cell_by_id for cell in cells)
            and commodity.day in region.days
        )
