"""What a person needs in hand to make one contact."""

from dataclasses import asdict, dataclass
from typing import Any

from ...market.text import number
from ..state.messages import Request
from ..state.result import Result

_DRAFT = """\
Hello {name},

We are looking for {ask}. If you can supply all or part of it, please tell us your price, the \
most that you can commit and for which days, and any minimum, fee or expiry. If you have \
something close to it on other days or at another site, we would like to hear that too.
{link}
Thank you."""
_LINK = """
You can answer at this link, which is for you alone:
{}
"""


@dataclass(frozen=True)
class CallSheet:
    """One request, ready to be spoken or sent. Every field is plain JSON data.

    Attributes:
        provider: The provider's id. Its `name`, `phone` and `email` are from the directory.
        ask: What to ask for, in words.
        why: Why this provider is next.
        evidence: What its card says.
        shortage: The most that the latest plan is short of it on any day, at the provider's place.
        highest_price: What one unit is worth to the pool on an average day of the request.
        draft: A message to send. It leaves out the prices, which are the pool's bargaining limit.
        quantity: The units to ask for.
        first_day: The first day to ask for, as an ISO date. `last_day` is the last.
        highest_total: What one unit is worth for all the days together, after the cost of moving
            goods there and back. A quote must cost less, with its fees and whole billing blocks.
    """

    provider: str
    name: str
    phone: str | None
    email: str | None
    ask: str
    why: str
    evidence: tuple[str, ...]
    shortage: float | None
    highest_price: float | None
    draft: str
    quantity: float | None = None
    first_day: str | None = None
    last_day: str | None = None
    highest_total: float | None = None


def call_sheet(request: Request, result: Result, link: str | None = None) -> CallSheet:
    """The sheet for `request`, with the prices of the latest plan in `result`.

    The provider's `link` goes into the draft. It is a secret, so give none for a saved file.
    """
    listed, plan = result.case.provider_by_id.get(request.provider), result.plan
    if result.today and (days := tuple(day for day in request.days if day >= result.today)):
        request = request.model_copy(update={"days": days})
    name, wanted = result.provider_name(request.provider), request.commodities
    shortage = total = None
    if plan and (traded := [result.position[c] for c in wanted if c in result.position]):
        gaps = plan.search_gaps
        # Where moves link the days, only the total of a stay's prices has a meaning.
        shortage, total = max(gaps[k] for k in traded), sum(plan.prices[k] for k in traded)
    quantity = request.quantity or shortage or None
    ask = request.model_copy(update={"quantity": quantity}).describe(result.case.region)
    if quantity and not request.quantity:
        ask += ", or more"
    return CallSheet(
        provider=request.provider,
        name=name,
        phone=listed and listed.phone,
        email=listed and listed.email,
        ask=ask,
        why=request.reason,
        evidence=request.evidence,
        shortage=shortage,
        highest_price=None if total is None else total / len(wanted),
        draft=_DRAFT.format(name=name, ask=ask, link=_LINK.format(link) if link else ""),
        quantity=quantity,
        first_day=wanted[0].day.isoformat() if wanted else None,
        last_day=wanted[-1].day.isoformat() if wanted else None,
        highest_total=total,
    )


def call_sheet_json(request: Request, result: Result, link: str | None = None) -> dict[str, Any]:
    """The call sheet as `--json` and the graph's interrupt give it."""
    return asdict(call_sheet(request, result, link)) | {
        "need": request.need and request.need.columns()
    }


def call_sheet_facts(sheet: CallSheet, result: Result) -> list[tuple[str, str]]:
    """Labelled lines for a screen; those with nothing to say are left out."""
    facts = [
        ("Contact", f"{sheet.name} ({sheet.provider})"),
        ("Reach", ", ".join(filter(None, (sheet.phone, sheet.email))) or "no details listed"),
        ("Ask for", sheet.ask),
        ("Why", sheet.why),
        ("Card says", ", ".join(f"“{span}”" for span in sheet.evidence)),
        ("Pay below", _limit(sheet, result)),
    ]
    return [(label, text) for label, text in facts if text]


def _limit(sheet: CallSheet, result: Result) -> str:
    daily, total, currency = sheet.highest_price, sheet.highest_total, result.case.currency
    if daily is None or total is None:
        return ""
    if sheet.first_day == sheet.last_day:
        return f"{number(total)} {currency} a unit (do not tell)"
    return (
        f"{number(total)} {currency} a unit for all the days, with every fee; "
        f"that is {number(daily)} a day (do not tell)"
    )
