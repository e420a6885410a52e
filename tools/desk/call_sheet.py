"""What a person needs in hand to make one contact."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date
from typing import Any

from ...market.amounts import in_units, plain_families
from ...market.text import counted, number
from ...market.tolerances import ROUND_OFF
from ..state.messages import Request
from ..state.result import Result
from ..state.wants import Want
from .unmatched import nobody_to_ring
from .weeks import by_week

_DRAFT = """\
Hello {name},

We are looking for {ask}.{details}If you can supply all or part of it, please tell us your \
price, the most that you can commit and for which days, and any minimum, fee or expiry. If you \
have something close to it on other days or at another site, we would like to hear that too.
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
        weeks: What is needed, week by week, if that changes.
        arrivals: How fast goods would come in, as a sentence.
        pay_below: The highest price of each thing that is asked for, in words.

    Where space and work are asked for together, the figures are those of the space.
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
    weeks: tuple[str, ...] = ()
    arrivals: str = ""
    pay_below: str = ""


def call_sheet(request: Request, result: Result, link: str | None = None) -> CallSheet:
    """The sheet for `request`, with the prices of the latest plan in `result`.

    The provider's `link` goes into the draft. It is a secret, so give none for a saved file.
    """
    listed = result.case.provider_by_id.get(request.provider)
    name = result.provider_name(request.provider)
    request = _from_today(request, result)
    wants = request.wants
    first = wants[0]
    wanted = first.commodities
    shortage = _shortage(first, result)
    total = _worth(first, result)
    quantity = first.quantity or shortage or None
    asked = request.model_copy(update={"quantity": quantity})
    ask = asked.describe(result.case.region, plain_families(result.position))
    if quantity and not first.quantity:
        ask += ", or more"
    weeks = _weeks(wants, result)
    arrivals = _arrivals(first, result)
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
        draft=_DRAFT.format(
            name=name,
            ask=ask,
            details=_details(weeks, arrivals),
            link=_LINK.format(link) if link else "",
        ),
        quantity=quantity,
        first_day=wanted[0].day.isoformat() if wanted else None,
        last_day=wanted[-1].day.isoformat() if wanted else None,
        highest_total=total,
        weeks=weeks,
        arrivals=arrivals,
        pay_below=_pay_below(wants, result),
    )


def call_sheet_json(request: Request, result: Result, link: str | None = None) -> dict[str, Any]:
    """The call sheet as `--json` and the graph's interrupt give it."""
    return asdict(call_sheet(request, result, link)) | {
        "need": request.need and request.need.columns(),
        "wants": [_want_json(want) for want in _from_today(request, result).wants],
    }


def call_sheet_facts(sheet: CallSheet, result: Result) -> list[tuple[str, str]]:
    """Labelled lines for a screen; those with nothing to say are left out."""
    facts = [
        ("Contact", f"{sheet.name} ({sheet.provider})"),
        ("Reach", ", ".join(filter(None, (sheet.phone, sheet.email))) or "no details listed"),
        ("Ask for", sheet.ask),
        ("By week", " ".join(f"{week}." for week in sheet.weeks)),
        ("Arrivals", sheet.arrivals),
        ("Why", sheet.why),
        ("Card says", ", ".join(f"“{span}”" for span in sheet.evidence)),
        ("Pay below", sheet.pay_below),
        ("No match", " ".join(nobody_to_ring(result))),
    ]
    return [(label, text) for label, text in facts if text]


def _from_today(request: Request, result: Result) -> Request:
    return request.from_day(result.today or date.min) or request


def _positions(want: Want, result: Result) -> list[int]:
    return [result.position[c] for c in want.commodities if c in result.position]


def _shortage(want: Want, result: Result) -> float | None:
    if result.plan is None:
        return None
    gaps = result.plan.search_gaps
    return max((gaps[k] for k in _positions(want, result)), default=None)


def _worth(want: Want, result: Result) -> float | None:
    """Where moves link the days, only the total of a stay's prices has a meaning."""
    traded = _positions(want, result)
    return sum(result.plan.prices[k] for k in traded) if result.plan and traded else None


def _label(want: Want, result: Result) -> str:
    return result.case.region.vocabulary.label(want.need.family) if want.need else ""


def _weeks(wants: Sequence[Want], result: Result) -> tuple[str, ...]:
    lines = []
    for want in wants:
        if want.need and want.varies:
            daily = dict(zip(want.days, want.daily, strict=True))
            unit = result.case.unit(want.need.family)
            name = f"{_label(want, result).capitalize()}, " if len(wants) > 1 else ""
            weeks = by_week(daily, unit, is_daily=want.is_daily(result.case.region))
            lines += [name + week for week in weeks]
    return tuple(lines)


def _arrivals(want: Want, result: Result) -> str:
    if want.need is None or not want.arrivals or not want.quantity:
        return ""
    rules = result.case.region.vocabulary.family(want.need.family)
    most = min(want.arrivals, want.quantity)
    trucks = ""
    if rules.per_truck:
        trucks = f" ({counted(math.ceil(most / rules.per_truck - ROUND_OFF), 'truckload')})"
    pace = "a day" if most < want.quantity else "on one day"
    return f"Up to {in_units(most, rules.unit)}{trucks} would arrive {pace}."


def _details(weeks: tuple[str, ...], arrivals: str) -> str:
    """What stands in the draft between its first sentence and its second."""
    pace = f"{arrivals} " if arrivals else ""
    if not weeks:
        return f" {pace}"
    listed = "".join(f"- {week}\n" for week in weeks)
    return f" Week by week, that is:\n\n{listed}\n{pace}"


def _pay_below(wants: Sequence[Want], result: Result) -> str:
    limits = []
    for want in wants:
        if (total := _worth(want, result)) is not None:
            name = f"for {_label(want, result)}, " if len(wants) > 1 else ""
            limits.append(name + _limit(want, total, result))
    return f"{'; '.join(limits)} (do not tell)" if limits else ""


def _limit(want: Want, total: float, result: Result) -> str:
    currency = result.case.currency
    days = len(want.commodities)
    if days == 1:
        return f"{number(total)} {currency} a unit"
    if want.is_daily(result.case.region):
        return (
            f"{number(total / days)} {currency} a unit, with every fee; "
            f"one on each of the days is worth {number(total)}"
        )
    return (
        f"{number(total)} {currency} a unit for all the days, with every fee; "
        f"that is {number(total / days)} a day"
    )


def _want_json(want: Want) -> dict[str, Any]:
    return {
        "need": want.need and want.need.columns(),
        "quantity": want.quantity,
        "daily": {day.isoformat(): n for day, n in zip(want.days, want.daily, strict=False)},
        "arrivals": want.arrivals,
    }
