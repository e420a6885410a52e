"""A firm's side of every message, however it arrives. It keeps only a solver's warm start."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...market.case import Case
from ...market.commodity import Family
from ...market.errors import InputError, OpenpoolError
from ...market.firms import DescribedFirm, PythonFirm
from ...market.model import Frozen
from ...market.region import Cell
from ..agent import CostOf, FirmAnswer, Question
from ..firms.agents import local_agents
from ..firms.local import LocalAgent
from ..markets import recourse_of
from ..plan.firm_plan import FirmPlan
from . import wire

Withheld = Literal["costs", "items", "capacity"]
OnRound = Callable[[list[tuple[wire.PartListing, Question, wire.AnswerForm]]], None]


class RefusalError(Exception):
    """A request gets no answer. The text holds none of the firm's data."""

    def __init__(self, status: int, text: str) -> None:
        super().__init__(text)
        self.status = status


@dataclass(frozen=True)
class Disclosure:
    """What a firm keeps to itself.

    Attributes:
        withheld: `items` keeps back each trade's site and cost, `costs` the totals too, and
            `capacity` its claim to the cheap emergency tier.
        most_lent: The most that a pool offers on a day, by family. The key None is for all others.
    """

    withheld: frozenset[Withheld] = frozenset()
    most_lent: Mapping[Family | None, float] = field(default_factory=dict)

    @property
    def itemises(self) -> bool:
        """Whether plans list their trades."""
        return not self.withheld & {"costs", "items"}


class _Parts(NamedTuple):
    """The firm as agents, in its case with some providers' towns."""

    towns: tuple[Cell, ...]
    agents: list[LocalAgent]
    listing: wire.PartsListing
    fingerprint: str


class FirmService:
    """Answers a coordinator for one firm.

    Args:
        firm: The firm, with its figures.
        case: The firm's own copy of the case.
        allow_python: Whether to run the code of a python firm.
        disclosure: What it keeps to itself.
        on_round: Is shown each round's questions, with their parts' listings and the answers.
        on_plan: Is given the firm's part of each plan that the coordinator sends.
    """

    def __init__(
        self,
        firm: DescribedFirm | PythonFirm,
        case: Case,
        allow_python: bool = False,
        disclosure: Disclosure | None = None,
        on_round: OnRound | None = None,
        on_plan: Callable[[FirmPlan], None] | None = None,
    ) -> None:
        self.id = firm.id
        self._disclosure = disclosure or Disclosure()
        self._case = case
        self._on_round = on_round
        self._on_plan = on_plan
        self._firm = firm
        self._allow_python = allow_python
        self._latest = self._built(())

    def reply(self, name: str, body: bytes) -> str:
        """The answer to the message of this name, as JSON. It may raise a RefusalError."""
        try:
            return self._reply(name, body).model_dump_json(exclude_none=name == "v2/ask")
        except ValueError as error:
            raise RefusalError(422, f"The request is malformed: {wire.fault(error)}.") from None

    def _reply(self, name: str, body: bytes) -> Frozen:
        if name == "v2/listing":
            return self._with(wire.Towns.model_validate_json(body or "{}")).listing
        if name == "v2/ask":
            return self._answers(wire.Questions.model_validate_json(body))
        if name == "v2/plan":
            plan = FirmPlan.model_validate_json(body)
            if self._on_plan:
                self._on_plan(plan)
            return Frozen()
        raise RefusalError(
            404, "There is no such question in version 2 of the protocol. Upgrade openpool."
        )

    def _with(self, message: wire.Towns) -> _Parts:
        parts = self._latest
        if message.cells != parts.towns:
            self._latest = parts = self._built(message.cells)
        return parts

    def _built(self, towns: tuple[Cell, ...]) -> _Parts:
        if not all(town.is_providers for town in towns):
            raise ValueError("only a provider's own town can be added")
        agents = local_agents(self._firm, self._case.with_cells(towns), self._allow_python)
        agents = [self._capped(agent) for agent in agents]
        listing = wire.PartsListing(firm=self.id, parts=tuple(map(self._listed, agents)))
        return _Parts(towns, agents, listing, listing.fingerprint)

    def _answers(self, message: wire.Questions) -> wire.Answers:
        parts = self._with(message)
        if message.listing != parts.fingerprint:
            raise RefusalError(409, "The firm's listing has changed.")
        asked = []
        for number, form in message.questions:
            if number >= len(parts.agents):
                raise ValueError("there is no such part")
            listing = parts.listing.parts[number]
            question = wire.read(form, len(listing.commodities))
            asked.append((listing, question, self._answer(parts.agents[number], question)))
        if self._on_round:
            self._on_round(asked)
        return wire.Answers(answers=tuple(answer for *_, answer in asked))

    def _answer(self, agent: LocalAgent, question: Question) -> wire.AnswerForm:
        try:
            answer = agent.answer(question)
            if "costs" in self._disclosure.withheld:
                answer = FirmAnswer(None if answer.bound is not None else answer.injections)
            elif answer.items is not None and not self._disclosure.itemises:
                total = agent.answer(CostOf(answer.proposal)).cost
                answer = answer._replace(cost=total, items=None)
            return wire.AnswerForm(
                injections=None if answer.injections is None else tuple(answer.injections.tolist()),
                cost=answer.cost,
                bound=None if answer.bound == -math.inf else answer.bound,
                items=answer.items,
                options=answer.options or None,
            )
        except (OpenpoolError, ValueError, IndexError):
            raise RefusalError(422, "The firm's model has no answer to this request.") from None

    def _capped(self, agent: LocalAgent) -> LocalAgent:
        if limits := self._disclosure.most_lent:
            usual = limits.get(None, math.inf)
            agent.model.lend_at_most([limits.get(p.own.family, usual) for p in agent.model.pools])
        return agent

    def _listed(self, agent: LocalAgent) -> wire.PartListing:
        """Capacity is declared only where there is a cheap tier to claim a share of."""
        own = agent.listing()
        fields = vars(own) | {"weights": None}
        if own.weights is not None and "capacity" not in self._disclosure.withheld:
            rows = recourse_of(own.commodities, self._case.price_list)
            tiers = zip(own.weights, rows, strict=True)
            fields["weights"] = tuple(weight if row.kink > 0 else 0.0 for weight, row in tiers)
        if not self._disclosure.itemises:
            if own.limits:
                raise InputError(
                    f"Firm {self.id} has trucks, doors, waiting goods or work that follows them, "
                    "so its moves must be planned site by site. Withhold neither items nor costs."
                )
            fields |= {"pools": None, "has_fixed_loads": False, "has_whole_figures": False}
        return wire.PartListing.model_validate(fields)
