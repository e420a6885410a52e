"""A provider's forms. Each acts for the link's provider, whatever the post names."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

from ...market.bid import Offer
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.provider import OfferKey
from ...market.region import Region, days_name
from ...optim.plan.costs import quote_lines, total
from ...report.words.wording import quote_text
from ...tools.desk.answers import Answers, with_own_terms
from ...tools.desk.bookings import has_past
from ...tools.desk.endings import Cancel
from ...tools.desk.listings import Correct, Register, Unregister
from ...tools.desk.quoting import Quote
from ...tools.desk.reply import QUOTE_FIELDS, Reply
from ...tools.desk.towns import is_within_reach
from ...tools.state.messages import Answer, bids_of
from ...tools.state.result import Result
from ..inbox import CheckedForm, Move, Submission
from ..visit import Visit
from .form import PREVIEW, Form, fault, said

Own = TypeVar("Own", Register, Unregister, Correct)

_NOT_NEEDED = (
    "We cannot use that service, for those goods, in that place and on those days. "
    "Change one of them, or ring us."
)
_PLAIN = {
    "family": ("Service", "What you offer."),
    "quality": ("Kind of goods", "Ambient means that they need no cooling."),
    "location": ("Town", "Where it is. For transport, the route."),
    "quantity": ("How many", "The most that you can give on any one day."),
    "price": ("Price for each", "Such as 2.50, or 18 a month."),
    "day": ("Days", "Such as 14 Sep to 26 Sep."),
    "lot": ("Billed in multiples of", "Such as 26, if you bill by the full truck."),
    "group": ("Price band", "Give quotes the same word here if we can take only one of them."),
    "yield": ("Each one counts as", "Only if one of yours is more or less than one of ours."),
}
"""Labels and help for those who do not know the desk's words."""
_NOTE = Field("Note", "Anything else that we should know.")
_WHICH = Field("Quote", "The id of one of your quotes.")
_FURTHER = Field(
    "This is on top of my other quotes", "Otherwise it replaces one for the same thing.", "switch"
)
_WHY = Field(
    "Reason",
    "",
    "choice",
    choices=(("declined", "We cannot help this time"), ("not_eligible", "We do not offer this")),
)


def quote(visit: Visit, *, is_standing: bool = False) -> CheckedForm:
    typed = {name: value for name, value in said(visit).items() if name in _QUOTE}
    answer = _answer(typed, visit, is_standing)
    case = visit.result.case.with_cells(offer.site for offer in answer.offers)
    result = replace(visit.result, inputs=visit.result.inputs.model_copy(update={"case": case}))
    named = visit.text("replaces")
    own = {bid.id for bid in result.live_bids(visit.link.party)}
    waiting = {waiting_id(each): each for each in waiting_quotes(visit)}
    if named and named not in (*own, *waiting):
        raise fault("replaces", "is none of your quotes now. Look at the list again.")
    asks = Quote(answer=answer, add=visit.is_on("add"), is_standing=is_standing)
    dropped = [
        each
        for id, each in waiting.items()
        if id == named or any(map(asks.supersedes, _offers_of(each, visit)))
    ]
    ids = {named, *(id for each in dropped for id in each.details.get("replaces", ()))}
    asks = asks.replace(replaces=tuple(sorted(ids & own)))
    gone = asks.replaced(result)
    words = "; ".join(quote_text(offer, result) for offer in with_own_terms(answer))
    whole = whole_cost(answer, result)
    earlier = [quote_text(bid, result) for bid in gone] + [each.summary for each in dropped]
    return CheckedForm(
        "quote",
        f"{'Standing offer' if is_standing else 'Quote'}: {words}.{_note(visit)}",
        {
            "typed": typed,
            "total": whole,
            "assumed": list(answer.assumed),
            "replaces": [bid.id for bid in gone],
            "in_place_of": earlier,
        },
        "waiting" if visit.settings.verify_quotes else "due",
        tuple(Move(each.number, "waiting", "replaced") for each in dropped),
        asks,
        is_preview=visit.is_on("preview"),
    )


def register(visit: Visit) -> CheckedForm:
    """With figures it is a standing offer. Without, it says only what may be asked for."""
    if said(visit).keys() - {*Register.form(), "preview", "note", "add"}:
        return quote(visit, is_standing=True)
    asks = _read(Register, visit)
    (words,) = registered_text(asks.offer_keys(visit.result), visit.result.case.region)
    is_preview = visit.is_on("preview")
    return CheckedForm("register", f"Could supply {words}.", asks=asks, is_preview=is_preview)


def decline(visit: Visit) -> CheckedForm:
    result = visit.result
    id = visit.link.party
    if result.live_bids(id) or waiting_quotes(visit):
        raise InputError("You have quoted. Withdraw that quote instead.")
    if not result.request_to(id):
        raise InputError("You have not been asked for anything, so there is nothing to decline.")
    cannot = visit.text("why") == "not_eligible"
    outcome = "not_eligible" if cannot else "declined"
    asks = Answers(
        answers=(Answer(provider=id, outcome=outcome, note=visit.text("note")),), correct=True
    )
    summary = "Does not offer this." if cannot else "Declines the request."
    return CheckedForm("decline", summary + _note(visit), asks=asks)


def withdraw(visit: Visit) -> CheckedForm:
    """One quote is taken back. Only the coordinator can end one that the pool relies on."""
    result = visit.result
    waiting = {waiting_id(each): each for each in waiting_quotes(visit)}
    live = {bid.id: bid for bid in result.live_bids(visit.link.party)}
    ids = [*live, *waiting]
    id = visit.text("quote") or (ids[0] if len(ids) == 1 else "")
    if id in waiting:
        moves = (Move(waiting[id].number, "waiting", "replaced"),)
        return CheckedForm("withdraw", f"Withdraws: {waiting[id].summary}", {}, "noted", moves)
    if id not in live:
        raise fault("quote", f"is none of your quotes. You have: {', '.join(ids) or 'none'}.")
    bid = live[id]
    earlier = [s for s in visit.sent if s.state == "waiting" and s.details.get("cancels") == id]
    moves = tuple(Move(each.number, "waiting", "replaced") for each in earlier)
    asks = Cancel(names=(id,))
    words = f"{quote_text(bid, result)}.{_note(visit)}"
    if bid.conditions.booked or has_past(result, bid):
        details = {"cancels": id, "replaces": [id]}
        return CheckedForm("withdraw", f"Asks to cancel {words}", details, "waiting", moves, asks)
    return CheckedForm("withdraw", f"Withdraws {words}", asks=asks)


def unregister(visit: Visit) -> CheckedForm:
    asks = _read(Unregister, visit)
    summary = "Has nothing to offer." if asks.nothing else "Clears its registration."
    return CheckedForm("unregister", summary, asks=asks)


def correct(visit: Visit) -> CheckedForm:
    asks = _read(Correct, visit).replace(note="the provider, through its link")
    asks.changed(visit.result.case.provider_by_id[asks.provider], visit.result)
    words = "; ".join(f"{name} to “{text}”" for name, text in asks.words.items())
    return CheckedForm("correct", f"Corrects its {words}.", asks=asks)


def waiting_quotes(visit: Visit) -> list[Submission]:
    return [each for each in visit.sent if (each.action, each.state) == ("quote", "waiting")]


def waiting_id(submission: Submission) -> str:
    """Names a quote that has no id in the run yet."""
    return f"sent-{submission.number}"


def whole_cost(answer: Answer, result: Result) -> float:
    """What all of its quotes would cost on all the days to come, with every fee."""
    bids = bids_of(answer, 1)
    ahead = [day for day in result.case.region.days if not result.has_passed(day)]
    use = {bid.id: {day: bid.usable for day in bid.days if day in ahead} for bid in bids}
    return total(quote_lines(bids, use, result.case.region))


def registered_text(keys: Iterable[OfferKey], region: Region) -> list[str]:
    """'frozen storage, Jennings, 13–19 Sep' for each group of keys that differ only in the day."""
    days: dict[str, list[Any]] = {}
    for key in keys:
        service = region.vocabulary.label(key.family) if key.family else "capacity"
        place = region.place_name(key.location) if key.location else "any place"
        days.setdefault(f"{key.quality or ''} {service}, {place}".strip(), []).append(key.day)
    return [f"{what}, {'any day' if None in on else days_name(on)}" for what, on in days.items()]


def _answer(typed: dict[str, Any], visit: Visit, is_standing: bool) -> Answer:
    result = visit.result
    if missing := [name for name in ("price", "quantity") if name not in typed]:
        raise InputError(Problem("is missing. A quote needs it.", column=name) for name in missing)
    request = None if is_standing else result.request_to(visit.link.party)
    asked = [commodity.day for commodity in request.commodities] if request else []
    days = [day for day in asked if not result.has_passed(day)] or _ahead(result)
    words = {"day": _as_ranges(days)} | typed | {"provider": visit.link.party, "outcome": "quote"}
    answer = Reply.read(words, result).answer(result)
    if not all(_is_of_use(offer, result) for offer in answer.offers):
        raise InputError(_NOT_NEEDED)
    return answer


def _is_of_use(offer: Offer, result: Result) -> bool:
    """A provider's own town is traded only once a quote there has been let in."""
    if offer.site and offer.site.id not in result.case.region.cell_by_id:
        return is_within_reach(offer.site, result.case, offer.commodity.family)
    return any(commodity in result.position for commodity in offer.commodities)


def _ahead(result: Result) -> list[date]:
    if result.is_over:
        raise InputError("The last day has passed, so we need no more quotes. Thank you.")
    return [day for day in result.case.region.days if not result.has_passed(day)]


def _as_ranges(days: list[date]) -> list[str]:
    """So written, the days make one quote, and not one each."""
    return [f"{day}..{day}" for day in days]


def _offers_of(waiting: Submission, visit: Visit) -> list[Offer]:
    asks = visit.inbox.action_of(waiting)
    answers = [asks.answer] if isinstance(asks, Quote) else getattr(asks, "answers", ())
    return [offer for answer in answers for offer in with_own_terms(answer)]


def _read(action: type[Own], visit: Visit) -> Own:
    typed = {name: value for name, value in said(visit).items() if name in action.form()}
    return action.read(typed | {"provider": visit.link.party}, visit.result)


def _note(visit: Visit) -> str:
    return f" Note: “{visit.text('note')}”" if visit.text("note") else ""


def _plain(name: str, field: Field) -> Field:
    label, help = _PLAIN.get(name, (field.label, field.help))
    return replace(field, label=label, help=help)


_QUOTE = {name: _plain(name, f) for name, f in Reply.form().items() if name in QUOTE_FIELDS}
_QUOTE |= {name: _QUOTE.pop(name) for name in ("in_fee", "out_fee", "yield")}  # The rarest last.
_QUOTE["note"] = _NOTE
_QUOTE_FORM = _QUOTE | {"add": _FURTHER, "replaces": _WHICH, "preview": PREVIEW}
FORMS = {
    "quote": Form(
        "Send this quote",
        "Quote a price. What is left out is as it was asked for.",
        quote,
        _QUOTE_FORM,
        ("price", "quantity"),
    ),
    "register": Form(
        "Register this",
        "Say what you could supply. With a price and a quantity it is a standing offer, which is "
        "weighed with no call.",
        register,
        _QUOTE_FORM,
        ("family",),
    ),
    "withdraw": Form(
        "Withdraw", "Take one quote back.", withdraw, {"quote": _WHICH, "note": _NOTE}
    ),
    "decline": Form("Decline", "Turn the request down.", decline, {"why": _WHY, "note": _NOTE}),
    "unregister": Form("Clear this", Unregister.__doc__ or "", unregister, Unregister.form()),
    "correct": Form(
        "Correct",
        "Set right how we read your listing.",
        correct,
        {name: field for name, field in Correct.form().items() if name != "note"},
    ),
}
