"""Each term of a quote as its equations. Both a plan's cost and its bills come from these.

A term's function is given the term's figure on each quoted day, which is 0 for a quote that does
not state it. It charges under the term's name. For a bill, the use is given and each other variable
takes the least value that its constraints allow, so write them as `something <= variable`.
"""

from collections.abc import Callable

import numpy as np

from ...market.bid import Bid
from ...market.terms import RENT
from ...market.tolerances import FLOAT_ERROR
from ..agent import Marks, Vector
from .quoted_days import QuotedDays


def add_terms(quoted: QuotedDays) -> None:
    """Adds the rent, and each term that some quote states."""
    metered = quoted.of(_is_metered) > 0
    price = quoted.of(lambda bid: bid.daily_price)
    quoted.charge(RENT, (price * quoted.given / quoted.unit_yield).where(metered))
    if not metered.all():
        _rent_by_the_block(quoted, price, ~metered)
    for term, add in _EQUATIONS.items():
        figures = quoted.of(lambda bid, term=term: getattr(bid.conditions, term))
        if figures.any():
            add(quoted, figures)


def _is_metered(bid: Bid) -> bool:
    """Whether just what is used is billed, day by day."""
    terms = bid.conditions
    return terms.block == 1 and not terms.booked and not terms.figures("quantity")


def _step(bid: Bid) -> float:
    """What billed units are counted in."""
    return bid.conditions.lot or 1.0


def _rent_by_the_block(quoted: QuotedDays, price: Vector, where: Marks) -> None:
    """A block is billed for its busiest day or its booking, in whole lots if there are lots."""
    require = quoted.require
    quantity = np.maximum(quoted.of(lambda bid: bid.quantity), quoted.booked)
    in_lots = quoted.of(lambda bid: bid.conditions.lot) > 0
    step = quoted.of(_step)
    most_steps = np.where(in_lots, np.floor(quantity / step + FLOAT_ERROR), quantity)
    steps = quoted.variables("billed", per=quoted.blocks, where=where, upper=most_steps)
    quoted.make_whole(steps[in_lots])
    quoted.billed = step * steps
    starts = quoted.first_days(quoted.blocks, where)
    require(quoted.given <= quoted.unit_yield * quoted.billed, name="busiest day", where=where)
    require(quoted.billed >= quoted.booked, name="booking", where=starts & (quoted.booked > 0))
    block_days = quoted.of(lambda bid: bid.conditions.block)
    quoted.charge(RENT, (price * block_days * quoted.billed).where(starts))


def _minimum(quoted: QuotedDays, minimum: Vector) -> None:
    """A block that is used at all is billed for the minimum. A lot or a booking may see to that."""
    require = quoted.require
    where = (minimum > quoted.of(lambda bid: bid.conditions.lot)) & (quoted.booked == 0)
    least = quoted.of(lambda bid: bid.conditions.billed(bid.conditions.minimum or 0.0))
    is_open = quoted.switches("open", per=quoted.blocks, where=where)
    starts = quoted.first_days(quoted.blocks, where)
    step = quoted.of(_step)
    require(least / step * is_open <= quoted.billed / step, name="minimum", where=starts)
    require(quoted.given <= quoted.most * is_open, name="open if used", where=where)
    quoted.is_open = is_open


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
    "move_fee": _move_fee,
    "fixed_fee": _fixed_fee,
}
"""By the name of the term's field. A later one may use the variables of an earlier one."""
