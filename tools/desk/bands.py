"""Price bands: quotes of one provider for the same space, of which only one can be taken."""

from collections.abc import Sequence

from ...market.bid import Offer
from ...market.errors import InputError, Problem
from ...market.terms import Terms
from ...market.text import number
from ..state.messages import Answer
from ..state.result import Result
from .answers import Answers, joined, with_own_terms

_APART = "none"
"""The group of a quote that is said to come on top of the others."""


def record_of(answers: Sequence[Answer], result: Result, *, correct: bool, add: bool) -> Answers:
    """One provider's answers as one. A price band takes the earlier bands into its group."""
    whole = joined(answers)
    contact = result.contacted.get(whole.provider)
    said = contact.answer if add and contact else None
    live = {(bid.commodity, bid.unit_price) for bid in result.live_bids(whole.provider)}
    stored = with_own_terms(said) if said else []
    earlier = [offer for offer in stored if (offer.commodity, offer.unit_price) in live]
    offers = [*earlier]
    for new in map(with_own_terms, answers):
        if any(map(_stands_apart, new)):
            new = [_in_group(offer, None) for offer in new]
        elif not set(new) <= set(stored):
            bands = _bands_beside(new, offers)
            offers = [_in_group(o, new[0].conditions.group) if o in bands else o for o in offers]
        offers += new
    if said and offers[: len(earlier)] != earlier:  # A recorded quote joins the group.
        whole = whole.replace(note=whole.note or said.note, offers=tuple(offers), terms=None)
        return Answers(answers=(whole,), correct=True)
    if (own := offers[len(earlier) :]) != with_own_terms(whole):
        whole = whole.replace(offers=tuple(own), terms=None)
    return Answers(answers=(whole,), correct=correct, add=add)


def _bands_beside(new: Sequence[Offer], earlier: Sequence[Offer]) -> list[Offer]:
    """The earlier quotes that belong in the new ones' group, and have none yet.

    Raises:
        InputError: If they look like bands, and the new ones have no group.
    """
    pairs = [(one, other) for one in new for other in earlier if _look_like_bands(one, other)]
    for one, other in pairs:
        if not one.conditions.group:
            message = (
                f"The quotes at {number(other.unit_price)} and {number(one.unit_price)} look like "
                "price bands. Can only one of them be taken? Then give this one a group, such as "
                f"{other.conditions.group or 'bands'!r}. If both can, give it the group {_APART!r}."
            )
            raise InputError([Problem(message, column="group")])
    return [other for _, other in pairs if not other.conditions.group]


def _in_group(offer: Offer, group: str | None) -> Offer:
    terms = offer.conditions.model_copy(update={"group": group})
    return offer.model_copy(update={"terms": None if terms == Terms() else terms})


def _stands_apart(offer: Offer) -> bool:
    return (offer.conditions.group or "").casefold() == _APART


def _look_like_bands(one: Offer, other: Offer) -> bool:
    """The cheaper has a higher minimum, and starts where the dearer ends or ends where it does."""
    cheap, dear = sorted((one, other), key=lambda offer: offer.daily_price)
    least = cheap.conditions.minimum or 0
    return (
        not set(one.commodities).isdisjoint(other.commodities)
        and cheap.daily_price < dear.daily_price
        and least > (dear.conditions.minimum or 0)
        and (least >= dear.quantity or cheap.quantity == dear.quantity)
    )
