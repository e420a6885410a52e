"""Each term of a quote as its equations. Both a plan's cost and its bills come from these.

A term's function is given the term's figure on each quoted day, which is 0 for a quote that does
not state it. It charges under the term's name. For a bill, the use is given and each other variable
takes the least value that its constraints allow, so write them as `something <= variable`.
"""

from collections.abc import Callable
from datetime import date

import numpy as np

from ...market.bid import Bid
from ...market.terms import RENT
from ...market.tolerances import FLOAT_ERROR
from ..agent import Marks, Vector
from .expressions import Expression, numbered
from .quoted_days import QuotedDays


def add_terms(quoted: QuotedDays) -> None:
    """Adds the rent, and each term that some quote states."""
    metered = quoted.of(_is_metered) > 0
    price = quoted.of(lambda bid: bid.daily_price)
    quoted.rent = (price * quoted.stay_days * quoted.given / quoted.unit_yield).where(metered)
    if not metered.all():
        quoted.rent += _rent_by_the_block(quoted, price, ~metered)
    quoted.charge(RENT, quoted.rent)
    for term, add in _EQUATIONS.items():
        figures = quoted.of(lambda bid, term=term: _figure(getattr(bid.conditions, term)))
        if figures.any():
            add(quoted, figures)


def _figure(stated: float | str | None) -> float | None:
    return 1.0 if isinstance(stated, str) else stated


def _is_metered(bid: Bid) -> bool:
    """Whether just what is used is billed, day by day."""
    terms = bid.conditions
    return terms.block == 1 and not (terms.booked or terms.minimum or terms.lot)


def _lot(quoted: QuotedDays) -> Vector:
    """0 where units are not billed in lots."""
    return np.where(quoted.is_short, 0.0, quoted.of(lambda bid: bid.conditions.lot))


def _step(quoted: QuotedDays) -> Vector:
    """What billed units are counted in."""
    lot = _lot(quoted)
    return np.where(lot > 0, lot, 1.0)


def _rent_by_the_block(quoted: QuotedDays, price: Vector, where: Marks) -> Expression:
    """A block is billed for its busiest day or its booking, in whole lots if there are lots."""
    require = quoted.require
    quantity = np.maximum(quoted.of(lambda bid: bid.quantity), quoted.booked)
    in_lots = _lot(quoted) > 0
    step = _step(quoted)
    most_steps = np.where(in_lots, np.floor(quantity / step + FLOAT_ERROR), quantity)
    steps = quoted.variables("billed", per=quoted.blocks, where=where, upper=most_steps)
    quoted.make_whole(steps[in_lots])
    quoted.billed = step * steps
    starts = quoted.first_days(quoted.blocks, where)
    require(quoted.given <= quoted.unit_yield * quoted.billed, name="busiest day", where=where)
    require(quoted.billed >= quoted.booked, name="booking", where=starts & (quoted.booked > 0))
    return (price * quoted.block_days * quoted.billed).where(starts)


def _minimum(quoted: QuotedDays, minimum: Vector) -> None:
    """A block that is used at all is billed for the minimum. A lot or a booking may see to that."""
    require = quoted.require
    where = (minimum > _lot(quoted)) & (quoted.booked == 0) & ~quoted.is_short
    least = quoted.of(lambda bid: bid.conditions.billed(bid.conditions.minimum or 0.0))
    is_open = quoted.switches("open", per=quoted.blocks, where=where)
    starts = quoted.first_days(quoted.blocks, where)
    step = _step(quoted)
    require(least / step * is_open <= quoted.billed / step, name="minimum", where=starts)
    require(quoted.given <= quoted.most * is_open, name="open if used", where=where)
    quoted.is_open = is_open


def _minimum_charge(quoted: QuotedDays, charge: Vector) -> None:
    """The rent of a block that is used or booked is made up to the charge."""
    require = quoted.require
    where = (charge > 0) & ~quoted.is_short
    least = charge * quoted.block_days / quoted.of(lambda bid: bid.conditions.block)
    is_used = quoted.switches("block is used", per=quoted.blocks, where=where)
    starts = quoted.first_days(quoted.blocks, where)
    top_up = quoted.variables("top-up", per=quoted.blocks, where=where)
    require(quoted.given <= quoted.most * is_used, name="used block", where=where)
    require(is_used >= 1.0, name="booked block", where=starts & (quoted.booked > 0))
    require(least * is_used - quoted.rent <= top_up, name="minimum charge", where=starts)
    quoted.charge("minimum_charge", top_up.where(starts))


def _move_limit(quoted: QuotedDays, limit: Vector) -> None:
    """The use changes by no more than this a day. What is there already can always get out."""
    require = quoted.require
    timeline = quoted.timeline
    where = (limit > 0) & ~quoted.is_past
    rise = limit * quoted.unit_yield
    last_days = np.array([day == quoted.region.days[-1] for _, day in quoted.entries])
    yesterday = quoted.region.day_before.get(quoted.today)
    there = np.bincount(
        quoted.quotes, quoted.used * [day == yesterday for _, day in quoted.entries]
    )
    days_to_leave = 1 + np.bincount(quoted.quotes, ~quoted.is_past)
    must_leave = np.bincount(quoted.quotes, last_days) == 0
    fall = np.maximum(rise, (must_leave * there / days_to_leave)[quoted.quotes])
    # A provider that falls short, or is released, is cleared on that day.
    can_keep = where & timeline.goes_on & np.isinf(quoted.available)
    require(timeline.change(quoted.given) <= rise, name="most in", where=where)
    require(-timeline.change(quoted.given) <= fall, name="most out", where=can_keep)
    require(quoted.given <= fall, name="out at the end", where=where & timeline.ends & ~last_days)


def _notice(quoted: QuotedDays, notice: Vector) -> None:
    """Until it is booked or in use, it can start only that many days after today."""
    days_away = np.array([(day - quoted.today).days for _, day in quoted.entries])
    has_begun = np.bincount(quoted.quotes, quoted.used)[quoted.quotes] > 0
    is_booked = np.array([day >= _first_booked(bid) for bid, day in quoted.entries])
    too_soon = (days_away < notice) & ~(quoted.is_past | has_begun | is_booked)
    quoted.require(quoted.given <= 0.0, name="notice", where=too_soon)


def _first_booked(bid: Bid) -> date:
    return min((day for day, _ in bid.conditions.booked), default=date.max)


def _group(quoted: QuotedDays, is_stated: Vector) -> None:
    """Of a provider's quotes in one group, at most one is used or booked."""
    require = quoted.require
    where = is_stated > 0
    groups = numbered((bid.provider, bid.conditions.group) for bid, _ in quoted.entries)
    is_chosen = quoted.switches("chosen", per=quoted.quotes, where=where)
    starts = quoted.first_days(quoted.quotes, where)
    require(quoted.given <= quoted.most * is_chosen, name="chosen if used", where=where)
    require(is_chosen >= 1.0, name="chosen if booked", where=where & (quoted.booked > 0))
    chosen = quoted.total(is_chosen.where(starts), per=groups)
    require(chosen <= 1.0, name="one of the group", where=quoted.first_days(groups, where))


def _move_fee(quoted: QuotedDays, fee: Vector) -> None:
    """Paid on each unit that is moved in."""
    moved_in = quoted.timeline.moved_in(quoted.model, quoted.given, where=fee > 0)
    quoted.charge("move_fee", fee * moved_in / quoted.unit_yield)


def _fixed_fee(quoted: QuotedDays, fee: Vector) -> None:
    """Paid once if any of an answer's quotes is used or booked. They share it evenly."""
    require = quoted.require
    where = fee > 0
    taken = quoted.switches("taken", per=quoted.answers, where=where)
    # Where a block has a switch of its own, one row on that says more than one for each day.
    switched = quoted.is_open.exist
    starts = quoted.first_days(quoted.blocks, where)
    require(quoted.is_open <= taken, name="taken if open", where=starts & switched)
    require(quoted.given <= quoted.most * taken, name="taken if used", where=where & ~switched)
    require(taken >= 1.0, name="taken if booked", where=starts & (quoted.booked > 0))
    pays = quoted.first_days(quoted.quotes, where)
    payers = np.bincount(quoted.answers, pays)[quoted.answers]
    quoted.charge("fixed_fee", (fee * taken / np.maximum(payers, 1)).where(pays))


_EQUATIONS: dict[str, Callable[[QuotedDays, Vector], None]] = {
    "minimum": _minimum,
    "minimum_charge": _minimum_charge,
    "move_limit": _move_limit,
    "notice_days": _notice,
    "group": _group,
    "move_fee": _move_fee,
    "fixed_fee": _fixed_fee,
}
"""By the name of the term's field. A later one may use the variables of an earlier one."""
