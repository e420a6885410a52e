"""When the same run would be told in other words, only because time has passed."""

from datetime import datetime, time, timedelta

from ..tools.state.result import Result
from .booking_advice import SOON, ring_backs


def next_deadline(result: Result, now: datetime) -> datetime:
    """The first of: midnight, a time to ring back, a quote's expiry, and the warning of that."""
    midnight = datetime.combine(now.date() + timedelta(1), time()).astimezone()
    expiries = [at.astimezone() for bid in result.bids if (at := bid.conditions.expires)]
    moments = [midnight, *expiries, *(expiry - SOON for expiry in expiries)]
    moments += [moment for moment, _ in ring_backs(result)]
    return min(moment for moment in moments if moment >= now)
