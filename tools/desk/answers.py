"""Providers' answers, checked before they use a contact."""

from collections.abc import Iterator, Sequence

from ...market.bid import Offer
from ...market.errors import InputError, Problem, suggest
from ..state.events import Engaged
from ..state.messages import Answer, Request, not_traded
from ..state.result import Result
from ..steps.search import engage
from ..workspace import Workspace
from .action import Action, Decision
from .bookings import has_past
from .calls import next_call_afresh
from .names import one_named
from .spoken import time_now
from .towns import town_added


class Answers(Action):
    """Record replies that have been read already. One may be late, or from anyone who is listed.

    Attributes:
        answers: The replies.
        correct: Whether a reply may replace the provider's earlier one.
        add: Whether its quotes join the provider's earlier ones.
    """

    verb = "record"
    who = ("coordinator", "provider")

    answers: tuple[Answer, ...] = ()
    correct: bool = False
    add: bool = False

    @property
    def parties(self) -> tuple[str, ...]:
        providers = {answer.provider for answer in self.answers}
        return tuple(providers) if len(providers) == 1 else ()

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        has_news = False
        for answer in self.answers:
            for offer in answer.offers:
                yield from town_added(offer.site, workspace)
            if event := self._event(answer, workspace):
                has_news |= bool(event.bids)
                yield event
        if has_news:
            yield from next_call_afresh(workspace.state)

    def _event(self, answer: Answer, workspace: Workspace) -> Engaged | None:
        result = workspace.result()
        contact = result.contacted.get(answer.provider)
        said = contact.answer if contact else None
        live = result.live_bids(answer.provider)
        has_expired = not live and any(
            bid.provider == answer.provider and bid.id in result.expired_bids for bid in result.bids
        )
        if said and not (self.correct or has_expired) and _repeats(answer, said):
            return None
        restores = self.correct and answer.offers and not live
        if said == answer and not restores:
            return None
        may_follow = self.correct or has_expired or (self.add and bool(answer.offers))
        request = check_answer(answer, result, correct=may_follow)
        if said and said.offers and answer.outcome == "no_answer" and not self.correct:
            # Only a time to ring back gets this far. The quotes stand.
            reminded = said.model_copy(update={"ring_back": answer.ring_back})
            return (
                None if reminded == said else Engaged(request=request, answer=reminded, adds=True)
            )
        event = engage(workspace, request, answer)
        if self.add and said and said.offers and answer.offers and not has_expired:
            whole = joined([said, answer]).model_copy(update={"assumed": answer.assumed})
            if whole.ring_back and whole.ring_back.astimezone() <= time_now(result):
                whole = whole.model_copy(update={"ring_back": None})  # This was that call.
            return event.model_copy(update={"answer": whole, "adds": True})
        if is_bound(answer.provider, result):
            raise InputError(
                f"A quote from {result.provider_name(answer.provider)} is booked or in use, so "
                "it cannot be replaced. Cancel it and add the new quote, or undo the booking."
            )
        return event


def is_bound(provider: str, result: Result) -> bool:
    """Whether any of the provider's quotes is booked or in use."""
    return any(bid.conditions.booked or has_past(result, bid) for bid in result.live_bids(provider))


def joined(answers: Sequence[Answer]) -> Answer:
    """Several quotes of one provider as one answer, with each quote's terms on its own offer."""
    if len(answers) == 1:
        return answers[0]
    if not all(answer.offers for answer in answers):
        raise InputError(
            f"{answers[0].provider} has answered in an earlier row. Only quotes may take "
            "several rows, so remove one."
        )
    offers = [offer for answer in answers for offer in with_own_terms(answer)]
    if len(set(offers)) < len(offers):
        raise InputError("duplicates a quote of an earlier row. Remove or change one of them.")
    is_as_asked = any(answer.outcome == "quote" for answer in answers)
    return Answer(
        provider=answers[0].provider,
        outcome="quote" if is_as_asked else "other_quote",
        offers=tuple(offers),
        note=" ".join(dict.fromkeys(answer.note for answer in answers if answer.note)),
        ring_back=next((a.ring_back for a in reversed(answers) if a.ring_back), None),
        assumed=tuple(dict.fromkeys(text for answer in answers for text in answer.assumed)),
    )


def _repeats(answer: Answer, earlier: Answer) -> bool:
    """Whether the answer only gives quotes that the earlier one holds already."""
    is_same_time = answer.ring_back in (None, earlier.ring_back)
    quotes = set(with_own_terms(answer))
    return bool(quotes) and is_same_time and quotes <= set(with_own_terms(earlier))


def with_own_terms(answer: Answer) -> list[Offer]:
    """The answer's offers, each with the terms that hold for it."""
    return [o.model_copy(update={"terms": o.terms or answer.terms}) for o in answer.offers]


def asked_provider(text: str, result: Result) -> Request:
    """The request to the provider of that id or name; if blank, the only open request."""
    open_ones = ", ".join(result.open_requests) or "none"
    if not text.strip():
        if len(result.open_requests) == 1:
            return next(iter(result.open_requests.values()))
        raise InputError(
            [Problem(f"say who answered. Open requests: {open_ones}.", column="provider")]
        )
    asked = {id: result.provider_name(id) for id in (*result.open_requests, *result.contacted)}
    everyone = {provider.id: provider.name for provider in result.case.providers} | asked
    if request := _request_to(one_named(text, everyone) or text, result):
        return request
    remedy = f"{suggest(text, everyone.values())} To add a new provider, give its phone number."
    raise InputError([Problem(f"{text!r} is not in the directory. {remedy}", column="provider")])


def _request_to(provider: str, result: Result) -> Request | None:
    """A listed provider who was not asked may ring in, with anything that it has."""
    request = result.request_to(provider)
    if request is None and provider in result.case.provider_by_id:
        return Request(provider=provider, need=None, reason="The provider was not asked.")
    return request


def check_answer(answer: Answer, result: Result, *, correct: bool) -> Request:
    """The request that is answered. An InputError if the run cannot take the answer."""
    if not result.live:
        raise InputError(
            "This run answers its own contacts from the case's offers. "
            "To answer by hand, run the case with --live."
        )
    if (request := _request_to(answer.provider, result)) is None:
        raise InputError(f"{answer.provider!r} is not in the directory. Add it, or correct the id.")
    earlier = result.contacted.get(answer.provider)
    if earlier and not correct and not _may_follow(answer, earlier.answer):
        raise InputError(
            f"{result.provider_name(answer.provider)} has already answered. To replace that, "
            "mark this one as a correction (--correct). For a further quote, use --add."
        )
    if bool(answer.offers) != (answer.outcome in ("quote", "other_quote")):
        raise InputError("A quote needs at least one offer, and no other outcome may have one.")
    for offer in answer.offers:
        if offer.provider != answer.provider:
            raise InputError(f"An offer from {offer.provider} is in {answer.provider}'s answer.")
        if not (offer.site or any(commodity in result.position for commodity in offer.commodities)):
            raise not_traded(offer)
    return request


def _may_follow(answer: Answer, earlier: Answer) -> bool:
    """Whether the answer may be recorded after the earlier one without being a correction."""
    is_reminder = answer.outcome == "no_answer" and answer.ring_back
    return (
        bool(earlier.leaves_it_open or is_reminder)
        or answer == earlier
        or _repeats(answer, earlier)
    )
