"""What passes between the loop and a provider: a request out, an answer back."""

from collections.abc import Container, Sequence
from datetime import date, datetime
from typing import Literal, NamedTuple, Self

from ...market.bid import Bid, Offer
from ...market.commodity import Commodity, Family
from ...market.errors import InputError
from ...market.model import Frozen, Name
from ...market.region import Region
from ...market.terms import Terms
from .wants import Want

StopCause = Literal[
    "no_material_gap",
    "budget_exhausted",
    "no_providers",
    "providers_exhausted",
    "no_matched_candidate",
    "not_worth_contacting",
    "response_over",
]
Outcome = Literal["quote", "other_quote", "not_eligible", "declined", "no_answer"]


class Need(NamedTuple):
    """One day's shortage of one commodity. The paper calls it a brief.

    Attributes:
        commodity: What is short.
        gap: How much is bought at emergency prices, or given up as lost goods.
        urgency: The gap over the commodity's scale, so that needs in different units compare.
    """

    commodity: Commodity
    gap: float
    urgency: float


class Request(Want):
    """Whom to contact, for what and why.

    Attributes:
        provider: The provider's id.
        reason: Why this provider is next, in plain words.
        score: The policy's own measure: the contact score for `paper`, and the expected saving
            for `value`.
        evidence: The card's own words on family, place, day and class.
        chance: The chance of a quote, if the policy states one.
        together: What is asked for with it: the work on the goods that would be kept there.
        is_standing: Whether the provider registered an offer instead, so that no call was made.
    """

    provider: Name
    reason: str
    score: float | None = None
    evidence: tuple[str, ...] = ()
    chance: float | None = None
    together: tuple[Want, ...] = ()
    is_standing: bool = False

    @property
    def wants(self) -> tuple[Want, ...]:
        """Each thing that is asked for, on its own."""
        return Want(**{name: getattr(self, name) for name in Want.model_fields}), *self.together

    def asking_for(self, wants: Sequence[Want]) -> Self:
        """The same contact, for these."""
        first, *others = wants
        return self.model_copy(update=dict(first) | {"together": tuple(others)})

    def about(self, family: Family) -> Self:
        """The same request, with what it asks of this family first."""
        return self.asking_for(
            sorted(self.wants, key=lambda want: not (want.need and want.need.family == family))
        )

    def from_day(self, first: date) -> Self | None:
        wants = [left for want in self.wants if (left := want.from_day(first))]
        return self.asking_for(wants) if wants else None

    def is_met_by(self, offer: Offer) -> bool:
        return super().is_met_by(offer) or any(want.is_met_by(offer) for want in self.together)

    def describe(self, region: Region, plain: Container[Family] = ()) -> str:
        return ", together with ".join(want.describe(region, plain) for want in self.wants)


class Answer(Frozen):
    """A provider's reply.

    Attributes:
        provider: The provider's id.
        outcome: `quote`, `other_quote` (for something that was not asked for), `not_eligible`,
            `declined` or `no_answer`.
        offers: What it quotes.
        terms: The terms of those offers that have none of their own. A fixed fee here is paid
            once for all of them, and offers that differ only in their day become one quote.
        note: Anything else that was said.
        ring_back: When to ring the provider again.
        assumed: What was not said and has been filled in, as sentences for the person to check.
    """

    provider: Name
    outcome: Outcome
    offers: tuple[Offer, ...] = ()
    terms: Terms | None = None
    note: str = ""
    ring_back: datetime | None = None
    assumed: tuple[str, ...] = ()

    @property
    def leaves_it_open(self) -> bool:
        """Whether the real answer is still to come, so that it will be no correction."""
        return self.outcome == "no_answer" or bool(self.ring_back and not self.offers)


class Contact(Frozen):
    """One used contact. A late or corrected answer replaces `answer` and keeps `number`."""

    number: int
    request: Request
    answer: Answer


def bids_of(answer: Answer, first_number: int) -> tuple[Bid, ...]:
    """The quotes in an answer, with ids that count from `first_number`."""
    alike: dict[object, list[Offer]] = {}
    for number, offer in enumerate(answer.offers):
        days_only = answer.terms and not answer.terms.are_plain and offer.terms is None
        rest = (
            offer.commodity._replace(day=None),
            offer.unit_price,
            offer.quantity,
            offer.unit_yield,
        )
        key = rest if days_only else number
        if any(not set(other.days).isdisjoint(offer.days) for other in alike.get(key, ())):
            key = number
        alike.setdefault(key, []).append(offer)
    bids = []
    for number, (offer, *others) in enumerate(alike.values(), first_number):
        first_day, *later_days = sorted(day for each in (offer, *others) for day in each.days)
        terms, id = offer.terms or answer.terms, f"{answer.provider}#{number}"
        fee_group = id if offer.terms else f"{answer.provider}#{first_number} and others"
        fields = {
            "commodity": offer.commodity._replace(day=first_day),
            "later_days": later_days,
            "terms": terms,
            "id": id,
            "fee_group": fee_group if terms and terms.figures("fee") else None,
        }
        bids.append(Bid.model_validate(dict(offer) | fields))
    return tuple(bids)


def not_traded(offer: Offer) -> InputError:
    return InputError(
        f"No firm in this pool trades {' '.join(offer.commodity.columns().values())}, so a quote "
        "for it cannot be used. Check its family, location, day and class, or record 'not "
        "eligible' with a note."
    )
