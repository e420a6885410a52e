"""A person's answers: read from what they typed, and checked before they use a contact."""

from collections.abc import Mapping, Sequence
from datetime import time
from typing import Any, get_args

from ...market.bid import Offer
from ...market.errors import InputError, Problem, suggest
from ...market.model import Frozen
from ...runtime.config import validated
from ..state.messages import Answer, Outcome, Request
from ..state.result import Result
from .names import one_named
from .quote_form import read_quote
from .spoken import read_field, spoken_time


class AnswerForm(Frozen):
    """An answer as text, from flags, a file or a dialog.

    A blank family, location, day or quality means 'as asked', or else 'as the provider's card
    says'. The other fields are those of `Offer`, `Terms` and `Answer`.

    Attributes:
        provider: An id, or part of a name. Blank means the only open request.
        outcome: Blank means a quote.
        price: Such as '8.50', or '18/month' in place of `per`.
        days: Each is a day, a range such as '14 Sep to 26 Sep', a list of these, or 'all'.
        in_fee: Charged on each unit that goes in. With `out_fee`, it makes up `move_fee`.
        ring_back: A time, such as '15:30' or '14 Sep 9am'. On its own it means 'no answer yet'.
        phone: With a name that is not in the directory, it adds that provider. So does `email`.
    """

    provider: str = ""
    outcome: str = ""
    price: str = ""
    quantity: str = ""
    family: str = ""
    location: str = ""
    days: tuple[str, ...] = ()
    quality: str = ""
    unit_yield: str = ""
    minimum: str = ""
    fixed_fee: str = ""
    expires: str = ""
    note: str = ""
    per: str = ""
    block_days: str = ""
    lot: str = ""
    move_fee: str = ""
    in_fee: str = ""
    out_fee: str = ""
    ring_back: str = ""
    phone: str = ""
    email: str = ""

    @property
    def says_anything(self) -> bool:
        """Whether it holds an answer, and not just a provider and how to reach it."""
        return any(self.model_dump(exclude={"provider", "phone", "email"}).values())

    @staticmethod
    def of(fields: Mapping[str, Any]) -> "AnswerForm":
        """A form from a dictionary, in which numbers and dates need not be text."""
        texts: dict[str, Any] = {key: str(v) for key, v in fields.items() if v is not None}
        if days := fields.get("days") or fields.get("day"):
            texts["days"] = [
                str(day) for day in (days if isinstance(days, list | tuple) else [days])
            ]
            texts.pop("day", None)
        return validated(AnswerForm, texts, None)


_NOT_OF_A_QUOTE = "provider", "outcome", "note", "ring_back", "phone", "email"
_QUOTE_FIELDS = [name for name in AnswerForm.model_fields if name not in _NOT_OF_A_QUOTE]
_START_OF_WORK = time(9)


def read_answer(form: AnswerForm, result: Result) -> Answer:
    """The answer that a form gives, in the run as `result` has it.

    Raises:
        InputError: With every field that is at fault.
    """
    request = asked_provider(form.provider, result)
    quoted = [name for name in _QUOTE_FIELDS if getattr(form, name)]
    outcome = "_".join(form.outcome.casefold().replace("-", " ").split())
    fields: dict[str, Any] = {"provider": request.provider, "note": form.note}
    if form.ring_back.strip():
        outcome = outcome or ("" if quoted else "no_answer")
        fields["ring_back"] = read_field(
            "ring_back",
            form.ring_back,
            lambda text: spoken_time(text, result, whole_day_as=_START_OF_WORK),
        )
    if not outcome and not quoted:
        raise InputError("The answer is empty. Give a price and a quantity, or an outcome.")
    if outcome in ("", "quote", "other_quote"):
        return read_quote(form, request, result).model_copy(update=fields)
    if outcome not in get_args(Outcome):
        remedy = suggest(outcome, get_args(Outcome))
        raise InputError([Problem(f"{form.outcome!r} is not known. {remedy}", column="outcome")])
    if quoted:
        message = f"belongs to a quote, but the outcome is {outcome}. Leave one of them out."
        raise InputError([Problem(message, column=name) for name in quoted])
    return Answer.model_validate(fields | {"outcome": outcome})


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


def repeats(answer: Answer, earlier: Answer) -> bool:
    """Whether the answer only gives quotes that the earlier one holds already."""
    is_same_time = answer.ring_back in (None, earlier.ring_back)
    quotes = set(with_own_terms(answer))
    return bool(quotes) and is_same_time and quotes <= set(with_own_terms(earlier))


def with_own_terms(answer: Answer) -> list[Offer]:
    """The answer's offers, each with the terms that hold for it."""
    return [o.model_copy(update={"terms": o.terms or answer.terms}) for o in answer.offers]


def asked_provider(text: str, result: Result) -> Request:
    """The request to the provider of that id or name; if blank, the only open request."""
    progress, open_ones = result.progress, ", ".join(result.progress.requests) or "none"
    if not text.strip():
        if len(progress.requests) == 1:
            return next(iter(progress.requests.values()))
        raise InputError(
            [Problem(f"say who answered. Open requests: {open_ones}.", column="provider")]
        )
    asked = {id: result.provider_name(id) for id in (*progress.requests, *progress.contacts)}
    everyone = {provider.id: provider.name for provider in result.case.providers} | asked
    if request := _request_to(one_named(text, everyone) or text, result):
        return request
    remedy = f"{suggest(text, everyone.values())} To add a new provider, give its phone number."
    raise InputError([Problem(f"{text!r} is not in the directory. {remedy}", column="provider")])


def last_to_quote(result: Result) -> str | None:
    """The provider of the latest answer that held a quote."""
    answers = (e.answer for e in reversed(result.progress.events) if e.kind == "engaged")
    return next((answer.provider for answer in answers if answer.offers), None)


def _request_to(provider: str, result: Result) -> Request | None:
    """A listed provider who was not asked may ring in, with anything that it has."""
    request = result.progress.request_to(provider)
    if request is None and provider in result.case.provider_by_id:
        return Request(provider=provider, need=None, reason="The provider was not asked.")
    return request


def check_answer(answer: Answer, result: Result, *, correct: bool) -> Request:
    """The request that is answered. An InputError if the run cannot take the answer."""
    if not result.live:
        raise InputError(
            "This run answers its own contacts from the case's offers. "
            "To answer by hand, run the case without its offers table."
        )
    if (request := _request_to(answer.provider, result)) is None:
        raise InputError(f"{answer.provider!r} is not in the directory. Add it, or correct the id.")
    earlier = result.progress.contacts.get(answer.provider)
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
        if not any(commodity in result.position for commodity in offer.commodities):
            raise not_traded(offer)
    return request


def _may_follow(answer: Answer, earlier: Answer) -> bool:
    """Whether the answer may be recorded after the earlier one without being a correction."""
    is_reminder = answer.outcome == "no_answer" and answer.ring_back
    return (
        bool(earlier.leaves_it_open or is_reminder) or answer == earlier or repeats(answer, earlier)
    )


def not_traded(offer: Offer) -> InputError:
    return InputError(
        f"No firm in this pool trades {' '.join(offer.commodity.columns().values())}, so a quote "
        "for it cannot be used. Check its family, location, day and class, or record 'not "
        "eligible' with a note."
    )
