"""What passes between the loop and a provider: a request out, an answer back."""

from datetime import date, datetime
from typing import Literal, NamedTuple

from ...market import text
from ...market.bid import Bid, Offer
from ...market.commodity import Commodity, cells_of
from ...market.errors import InputError
from ...market.model import Frozen, Name
from ...market.region import Region, days_name
from ...market.terms import Terms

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


class Request(Frozen):
    """Whom to contact, for what and why.

    With only a `need`, it asks for that commodity on that day, as in the paper. With `days` it
    asks for a whole need, which may be met on any of those days and at any of `places`.

    Attributes:
        provider: The provider's id.
        need: What is wanted, on the first day and where this provider is expected to have it.
            None asks for all that the provider has.
        reason: Why this provider is next, in plain words.
        score: The policy's own measure: the contact score for `paper`, and the expected saving
            for `value`.
        evidence: The card's own words on family, place, day and class.
        quantity: The most units that are wanted on any day.
        days: Every day on which they are wanted.
        places: The other cells at which capacity would help.
        near: The cell of the goods or the work, if that is not the place of `need`.
        chance: The chance of a quote, if the policy states one.
    """

    provider: Name
    need: Commodity | None
    reason: str
    score: float | None = None
    evidence: tuple[str, ...] = ()
    quantity: float | None = None
    days: tuple[date, ...] = ()
    places: tuple[str, ...] = ()
    near: str | None = None
    chance: float | None = None

    @property
    def commodities(self) -> list[Commodity]:
        """`need` on each of the days that are asked for. Empty if there is no need."""
        need = self.need
        return [need._replace(day=day) for day in self.days or (need.day,)] if need else []

    def is_met_by(self, offer: Offer) -> bool:
        """Whether the offer supplies any part of what is asked for."""
        if self.need is None:
            return True
        family, location, _, quality = offer.commodity
        return (
            (family, quality) == (self.need.family, self.need.quality)
            and location in (self.need.location, *self.places)
            and not set(offer.days).isdisjoint(self.days or (self.need.day,))
        )

    def describe(self, region: Region) -> str:
        """'170 pallets of frozen storage near Lake Charles, 13–19 Sep'."""
        if self.need is None:
            return "any spare capacity"
        family, location, _, quality = self.need
        if self.days:
            where = "" if len(cells_of(location)) > 1 else "near " if self.places else "in "
            place, label = region.place_name(self.near or location), region.vocabulary.label(family)
            what = f"{quality} {label} {where}{place}, {days_name(self.days)}"
        else:
            what = region.describe(self.need)
        unit = region.vocabulary.family(family).unit
        if self.quantity == 1 and not unit.endswith(("ss", "xes", "ches")):
            unit = unit.removesuffix("s")
        return f"{text.number(self.quantity)} {unit} of {what}" if self.quantity else what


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
