"""What passes between the loop and a provider: a request out, an answer back."""

from typing import Literal, NamedTuple

from ..market.bid import Offer, Terms
from ..market.commodity import Commodity
from ..market.model import Frozen, Name

Outcome = Literal["quote", "other_quote", "not_eligible", "declined", "no_answer"]


class Need(NamedTuple):
    """A brief: a commodity that the pool buys at emergency prices."""

    commodity: Commodity
    gap: float
    urgency: float
    """The gap over the commodity's scale, which makes needs in different units comparable."""


class Request(Frozen):
    """Whom to contact, for what and why. With no `need`, ask for all that they have."""

    provider: Name
    need: Commodity | None
    reason: str
    score: float | None = None
    """The policy's own measure: the contact score for `paper`, expected saving for `value`."""
    evidence: tuple[str, ...] = ()
    """The card's own words on family, place, day and class."""


class Answer(Frozen):
    """A provider's reply. A quote for several days has one offer per day."""

    provider: Name
    outcome: Outcome
    offers: tuple[Offer, ...] = ()
    terms: Terms | None = None
    note: str = ""


class Contact(Frozen):
    """One used contact. A late or corrected answer replaces `answer` and keeps `number`."""

    number: int
    request: Request
    answer: Answer
