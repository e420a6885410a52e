"""All that the exchange may ask of a firm, wherever the firm runs.

Every vector follows the order of the firm's own `Listing.commodities`. An injection is positive
when the firm lends. F(q) is the firm's least operating cost at the injections q.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..market.commodity import Commodity

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Listing:
    """What a firm trades, and its claim to the cheap emergency tier of each commodity."""

    commodities: tuple[Commodity, ...]
    borrowers: tuple[int, ...]
    """How many of its pools may borrow the commodity."""
    weights: tuple[float, ...] | None
    """The capacity of those pools, if the firm declares it."""


@dataclass(frozen=True)
class Tariff:
    """The emergency prices of a firm on its own, with its share of the cheap tier."""

    tier1_price: Vector
    tier1_capacity: Vector
    top_price: Vector


class Agent(Protocol):
    """A firm. The three costs are None if it withholds them."""

    id: str

    def listing(self) -> Listing: ...

    def propose(self, target: Vector, penalty: Vector, fresh: bool) -> Vector:
        """The q that minimises F(q) + ½ Σ penalty (q − target)².

        `fresh` starts a coordination: the firm drops its solver's warm start, so that not even
        the last digits of its answers depend on earlier coordinations.
        """
        ...

    def firm_up(self, target: Vector, penalty: Vector) -> Vector:
        """The proposal, less any borrowing that the firm would leave unused."""
        ...

    def cost(self, injections: Vector) -> float | None:
        """F(q)."""
        ...

    def bound(self, prices: Vector) -> float | None:
        """The least value of F(q) − prices · q."""
        ...

    def alone(self, tariff: Tariff) -> float | None:
        """The firm's cost without the pool, emergency purchases included."""
        ...
