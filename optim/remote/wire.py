"""Every message between the exchange and a remote firm. Nothing else crosses the wire.

Each is a POST of one JSON object to /v1/NAME. Lists follow the order of the firm's listing, and
`listing` is that listing's fingerprint, so that a firm restarted on other data is noticed.
"""

import hashlib
import os
from typing import Annotated, Self

from pydantic import Field, ValidationError, model_validator

from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.model import Frozen, NonNegative

PREFIX = "/v1"
LARGEST_MESSAGE = 4_000_000
"""In bytes, each way."""

Number = Annotated[float, Field(strict=True, gt=-1e50, lt=1e50)]
Numbers = tuple[Number, ...]
Amounts = tuple[Annotated[Number, Field(ge=0)], ...]


class FirmListing(Frozen):
    firm: str
    commodities: tuple[Commodity, ...]
    borrowers: tuple[Annotated[int, Field(ge=0, lt=10**6)], ...]
    weights: tuple[Annotated[NonNegative, Field(lt=1e50)], ...] | None

    @model_validator(mode="after")
    def _is_aligned(self) -> Self:
        weights = self.borrowers if self.weights is None else self.weights
        lists = self.commodities, set(self.commodities), self.borrowers, weights
        if len(set(map(len, lists))) > 1:
            raise ValueError("it must give each commodity once, with one count and one weight")
        return self

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:16]


class Question(Frozen):
    listing: str


class Signal(Question):
    """For `firm-up`."""

    target: Numbers
    penalty: tuple[Annotated[Number, Field(gt=0)], ...]


class Round(Signal):
    """For `propose`."""

    fresh: bool


class Holding(Question):
    """For `cost`."""

    injections: Numbers


class Prices(Question):
    """For `bound`."""

    prices: Amounts


class Emergency(Question):
    """For `alone`."""

    tier1_price: Amounts
    tier1_capacity: Amounts
    top_price: Amounts


class Proposal(Frozen):
    injections: Numbers


class Total(Frozen):
    """None if the firm withholds its costs."""

    total: Number | None


def fault(error: ValidationError) -> str:
    """The first thing wrong with a message, without echoing much of it."""
    first = error.errors()[0]
    return f"{'.'.join(map(str, first['loc']))[:40] or 'body'}: {first['msg'][:100]}"


def read_token(variable: str, owner: str) -> str:
    token = os.environ.get(variable, "").strip()
    if not token:
        raise InputError(f"{variable} is not set. Put the token of firm {owner} in it.")
    if not (token.isascii() and token.isprintable()):
        raise InputError(f"{variable} must be one line of plain ASCII. Set it to the token again.")
    return token
