"""Every message between the exchange and a remote firm. Nothing else crosses the wire.

Each is one JSON object under a name, such as `v2/ask`. Lists follow the order of a listing, and
`listing` is the fingerprint of the firm's listing, so that a restart on other data is noticed.
"""

import hashlib
import os
from datetime import date
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, ValidationError, model_validator

from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.model import Frozen, NonNegative
from ...market.region import Cell
from .. import agent

LARGEST_MESSAGE = 4_000_000
"""In bytes, each way."""
MOST_TOWNS = 200

Number = Annotated[float, Field(strict=True, gt=-1e50, lt=1e50)]
Numbers = tuple[Number, ...]
Amount = Annotated[Number, Field(ge=0)]
Amounts = tuple[Amount, ...]
ListIndex = Annotated[int, Field(ge=0, lt=10**6)]


class Towns(Frozen):
    """The request `v2/listing`: the providers' own towns, which quotes have added to the case."""

    cells: Annotated[tuple[Cell, ...], Field(max_length=MOST_TOWNS)] = ()


PoolLimitsForm = tuple[Number, Number, bool, Amount | None, Amount | None]
LimitsForm = tuple[tuple[PoolLimitsForm, ...], tuple[tuple[str, date, Amount], ...]]
ItemsForm = tuple[tuple[ListIndex, ListIndex | None, Number, Amount, Amount], ...]


class PartListing(Frozen):
    """An `agent.Listing`."""

    commodities: tuple[Commodity, ...]
    borrowers: tuple[ListIndex, ...]
    weights: tuple[Annotated[NonNegative, Field(lt=1e50)], ...] | None
    pools: tuple[Commodity, ...] | None
    has_fixed_loads: bool
    has_whole_figures: bool
    has_stays: bool
    limits: LimitsForm | None = Field(default=None, exclude_if=lambda limits: limits is None)

    @model_validator(mode="after")
    def _is_aligned(self) -> Self:
        weights = self.borrowers if self.weights is None else self.weights
        lists = self.commodities, set(self.commodities), self.borrowers, weights
        if len(set(map(len, lists))) > 1:
            raise ValueError("it must give each commodity once, with one count and one weight")
        if self.limits and not (
            self.has_fixed_loads and len(self.limits[0]) == len(self.pools or ())
        ):
            raise ValueError("its limits must have one entry for each pool, and fixed loads")
        return self

    @property
    def listing(self) -> agent.Listing:
        fields = dict(self)
        if self.limits:
            pools, doors = self.limits
            fields["limits"] = agent.Limits(tuple(agent.PoolLimits(*pool) for pool in pools), doors)
        return agent.Listing(**fields)


class PartsListing(Frozen):
    """The answer to `v2/listing`: one listing for each independent part of the firm."""

    firm: str
    parts: Annotated[tuple[PartListing, ...], Field(min_length=1)]

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:16]


DutiesForm = tuple[
    date | None,
    tuple[tuple[ListIndex, ListIndex, Number], ...],
    tuple[tuple[ListIndex, Amount], ...],
    tuple[tuple[ListIndex, Amount], ...],
    Amount,
]


class _Signal(Frozen):
    target: Numbers
    penalty: tuple[Annotated[Number, Field(gt=0)], ...]


class ProposeForm(_Signal):
    ask: Literal["propose"] = "propose"
    fresh: bool


class FirmUpForm(_Signal):
    ask: Literal["firm-up"] = "firm-up"


class PlanNearForm(_Signal):
    ask: Literal["plan-near"] = "plan-near"
    duties: DutiesForm = agent.NO_DUTIES


class PlanAtForm(Frozen):
    ask: Literal["plan-at"] = "plan-at"
    prices: Numbers
    duties: DutiesForm = agent.NO_DUTIES


class CostOfForm(Frozen):
    ask: Literal["cost"] = "cost"
    injections: Numbers


class CostAloneForm(Frozen):
    ask: Literal["alone"] = "alone"
    tier1_price: Amounts
    tier1_capacity: Amounts
    top_price: Amounts
    whole: tuple[ListIndex, ...] = ()
    whole_trucks: bool = False


QuestionForm = Annotated[
    ProposeForm | FirmUpForm | PlanNearForm | PlanAtForm | CostOfForm | CostAloneForm,
    Field(discriminator="ask"),
]
_NOT_BY_COMMODITY = "whole", "whole_trucks", "fresh", "duties"
_FORMS: dict[type, type[Frozen]] = {
    agent.Propose: ProposeForm,
    agent.FirmUp: FirmUpForm,
    agent.PlanNear: PlanNearForm,
    agent.PlanAt: PlanAtForm,
    agent.CostOf: CostOfForm,
    agent.CostAlone: CostAloneForm,
}


class Questions(Towns):
    """The request `v2/ask`. Each question comes with the position of the part that it is for."""

    listing: str
    questions: tuple[tuple[ListIndex, QuestionForm], ...]


class AnswerForm(Frozen):
    """An `agent.FirmAnswer`. A bound of −∞ is sent as None."""

    injections: Numbers | None = None
    cost: Number | None = None
    bound: Number | None = None
    items: ItemsForm | None = None
    options: ItemsForm | None = None


class Answers(Frozen):
    """The answer to `v2/ask`, in the order of the questions."""

    answers: tuple[AnswerForm, ...]


def written(question: agent.Question) -> dict[str, Any]:
    """A question as plain JSON."""
    fields = question._asdict()
    if isinstance(question, agent.CostAlone):
        fields = vars(fields.pop("tariff")) | fields
    if fields.get("duties") == agent.NO_DUTIES:
        del fields["duties"]
    if fields.get("whole_trucks") is False:
        del fields["whole_trucks"]
    plain = {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in fields.items()}
    return {"ask": _FORMS[type(question)].model_fields["ask"].default} | plain


def read(form: Frozen, count: int) -> agent.Question:
    """The question in one of the forms above, for a listing of `count` commodities."""
    fields = {name: value for name, value in form if name != "ask"}
    if "duties" in fields:
        fields["duties"] = agent.Duties(*fields["duties"])
    lists = {k: np.array(v) for k, v in fields.items() if k not in _NOT_BY_COMMODITY}
    if any(len(values) != count for values in lists.values()):
        raise ValueError("each list needs one number for each commodity")
    if isinstance(form, CostAloneForm):
        return agent.CostAlone(agent.Tariff(**lists), form.whole, form.whole_trucks)
    kind = next(kind for kind, its_form in _FORMS.items() if its_form is type(form))
    return kind(**fields | lists)


def fault(error: ValueError) -> str:
    """The first thing wrong with a message, without echoing much of it."""
    if not isinstance(error, ValidationError):
        return str(error)[:140]
    first = error.errors()[0]
    return f"{'.'.join(map(str, first['loc']))[:40] or 'body'}: {first['msg'][:100]}"


def read_token(variable: str, owner: str) -> str:
    """The token of the firm `owner`, from the environment variable of that name."""
    token = os.environ.get(variable, "").strip()
    if not token:
        raise InputError(f"{variable} is not set. Put the token of firm {owner} in it.")
    if not (token.isascii() and token.isprintable()):
        raise InputError(f"{variable} must be one line of plain ASCII. Set it to the token again.")
    return token
