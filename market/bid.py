"""Quoted outside capacity."""

from datetime import datetime

from .commodity import Commodity
from .model import Frozen, Name, NonNegative, Positive


class Offer(Frozen):
    """Up to `quantity` units at `unit_price`, each injecting `unit_yield` of the commodity."""

    provider: Name
    commodity: Commodity
    unit_price: NonNegative
    quantity: Positive
    unit_yield: Positive = 1.0

    def reduced_cost(self, price: float) -> float:
        """Negative when a unit costs less than it is worth to the pool at `price`."""
        return self.unit_price - price * self.unit_yield


class Terms(Frozen):
    """Conditions that the convex model cannot hold. They are recorded and warned about."""

    minimum: Positive | None = None
    fixed_fee: Positive | None = None
    expires: datetime | None = None


class Bid(Offer):
    """An offer that has been verified and quoted. `id` is unique in a run."""

    id: Name
    terms: Terms | None = None
