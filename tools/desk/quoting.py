"""A quote that a provider sends itself. Each of its quotes stands or goes alone."""

from collections.abc import Iterator
from typing import Any

from ...market.bid import Bid, Offer
from ...market.errors import InputError
from ...market.terms import TERMS, Terms
from ..state.events import Withdrawn
from ..state.messages import Answer, Request
from ..state.result import Result
from ..steps.search import engage
from ..workspace import Workspace
from .action import Action, Decision
from .answers import check_answer, with_own_terms
from .bookings import has_past
from .calls import next_call_afresh
from .towns import town_added

_STANDING = "It registered a standing offer, so no call was needed."


class Quote(Action):
    """Add a provider's quote. It takes the place of its earlier one for the same thing and days.

    Attributes:
        answer: The quote.
        replaces: The ids of further quotes that it takes the place of.
        add: Whether an earlier quote for the same thing stays.
        is_standing: Whether it is registered in advance, and so uses no contact.
    """

    verb = "quote"
    who = ("provider",)

    answer: Answer
    replaces: tuple[str, ...] = ()
    add: bool = False
    is_standing: bool = False

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.answer.provider,)

    def supersedes(self, earlier: Offer) -> bool:
        """Whether it is for the same thing as the earlier offer, on any of its days."""
        group = earlier.conditions.group  # Alternatives are meant to stand side by side.
        return not self.add and any(
            not set(offer.commodities).isdisjoint(earlier.commodities)
            for offer in with_own_terms(self.answer)
            if not (group and offer.conditions.group == group)
        )

    def replaced(self, result: Result) -> tuple[Bid, ...]:
        """The quotes that go. An InputError if the pool relies on one."""
        live = result.live_bids(self.answer.provider)
        ended = {limit.account for limit in result.record.limits if limit.reason != "short"}
        open_ones = (bid for bid in live if bid.id not in ended)
        gone = tuple(bid for bid in open_ones if bid.id in self.replaces or self.supersedes(bid))
        if any(bid.conditions.booked or has_past(result, bid) for bid in gone):
            raise InputError(
                "Your quote for this is booked or in use, so it cannot be changed here. Send this "
                "as a further quote, or ring the coordinator."
            )
        return gone

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        for offer in self.answer.offers:
            yield from town_added(offer.site, workspace)
        result = workspace.result()
        provider = self.answer.provider
        request = check_answer(self.answer, result, correct=True)
        if self.is_standing and provider not in result.contacted:
            request = Request(provider=provider, need=None, reason=_STANDING, is_standing=True)
        offers = with_own_terms(self.answer)
        gone = self.replaced(result)
        if set(map(offer_of, gone)) == set(offers):
            return
        kept = [offer_of(bid) for bid in result.live_bids(provider) if bid not in gone]
        if gone:
            yield Withdrawn(bids=gone)
        if not set(offers) <= set(kept):
            whole = self.answer.model_copy(update={"offers": (*kept, *offers), "terms": None})
            event = engage(workspace, request, self.answer)
            yield event.model_copy(update={"answer": whole, "adds": True})
            yield from next_call_afresh(workspace.state)


def offer_of(bid: Bid) -> Offer:
    """The quote as it was stated, without its id and what the ledger says of it."""
    stated: dict[str, Any] = {name: getattr(bid, name) for name in Offer.model_fields}
    stated["terms"] = bid.terms and Terms(**bid.terms.model_dump(include=set(TERMS)))
    return Offer.model_construct(**stated)
