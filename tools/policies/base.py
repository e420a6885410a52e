"""What a contact policy sees, and what it must say."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from ...market.commodity import Commodity
from ...market.options import Mismatch
from ...market.recourse import Recourse
from ...market.region import Region
from ..providers.directory import Directory
from ..state.messages import Contact, Need, Request, StopCause
from ..state.wants import Want
from .outline import Outline


@dataclass(frozen=True)
class View:
    """All that a policy may know. Firms' models and unquoted offers are not here.

    `recourse`, `gaps`, `prices`, `asked` and `need_order` follow `commodities`, and `position`
    gives each commodity's place in that order. `needs` are the shortages worth a call, and
    `contacts` the calls made so far. `contacts_left` is None without a budget. The costs,
    `on_mismatch`, `seed` and `long_shots` are the run's `Settings`.
    """

    region: Region
    currency: str
    commodities: Sequence[Commodity]
    position: Mapping[Commodity, int]
    recourse: Sequence[Recourse]
    gaps: Sequence[float]
    prices: Sequence[float]
    needs: Sequence[Need]
    asked: NDArray[np.int64]
    """How many providers have been asked for each commodity, open requests included."""
    need_order: NDArray[np.float64]
    """The seeded tie order of needs: the lowest goes first."""
    directory: Directory
    available: NDArray[np.bool_]
    """By directory row: may be contacted, and has not been."""
    contacts: Sequence[Contact]
    open_requests: Sequence[Request]
    """Chosen earlier in this wave, and not answered yet."""
    contacts_left: int | None
    contact_cost: float
    quote_cost: float
    on_mismatch: Mismatch
    seed: int
    long_shots: bool = False
    cost: float | None = None
    """The plan's operating cost; None if a firm withholds its own."""
    has_stays: bool = False
    """Whether moves or lost goods link one day of the plan to the next."""
    make_outline: Callable[[], Outline] = field(default=Outline, repr=False)

    @cached_property
    def outline(self) -> Outline:
        """The whole needs and what covers them. It is worked out only for a policy that asks."""
        return self.make_outline()


@dataclass(frozen=True)
class Choice:
    """The next contact. Its fields become those of a `Request`, which explains them.

    The first three are enough: contact `provider` for `need`, or for all that it has if `need`
    is None. To ask for a whole need, add `quantity`, `days` and the other `places` that would do.
    """

    provider: str
    need: Commodity | None
    reason: str
    score: float | None = None
    quantity: float | None = None
    days: tuple[date, ...] = ()
    places: tuple[str, ...] = ()
    near: str | None = None
    chance: float | None = None
    daily: tuple[float, ...] = ()
    arrivals: float | None = None
    together: tuple[Want, ...] = ()


class Policy(ABC):
    """Chooses from the view alone, so that a resumed or forked run takes the same path."""

    stops_without_gap: ClassVar[bool] = True
    """Whether the loop stops, without asking the policy, once no material gap is left."""

    @abstractmethod
    def choose(self, view: View) -> Choice | StopCause:
        """The next contact, or why there is none."""
