"""One episode on a worker, and the measures that can be taken of it."""

import inspect
import sys
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from ...index.record import Record
from ...market.bid import Bid
from ...optim.ladder import as_bids
from ...optim.network import Network
from ...optim.plan.results import Coordination
from ..design import Design, EpisodeKey
from ..testbed.generator import Episode, Testbed
from ..testbed.storm import Storm

Values = dict[str, Any]
COST_DECIMALS = 4
"""Costs that agree to so many decimals are tied, so that round-off decides no choice."""


class ProviderMarket(NamedTuple):
    """One seed's providers. Its firms and prices are the same in every market.

    Attributes:
        mix: "reference" or "thin".
        offers_each: The most offers that a provider holds.
    """

    mix: str = "reference"
    offers_each: int = 1

    @property
    def label(self) -> str:
        """The part of a measure's name that tells it from the reference market's."""
        mix = "" if self.mix == "reference" else f" market={self.mix}"
        return mix + ("" if self.offers_each == 1 else f" offers_each={self.offers_each}")


REFERENCE = ProviderMarket()
THIN = ProviderMarket("thin")
STORM = "storm"
"""The network of the episodes that are storms, and not the paper's."""


@lru_cache(maxsize=8)
def testbed_of(network: str, seed: int, market: ProviderMarket = REFERENCE) -> Testbed:
    return Testbed(seed, network, market.mix, offers_each=market.offers_each)


@lru_cache(maxsize=8)
def storm_of(seed: int) -> Storm:
    """The storm of the field study. Its list is long enough that 20 calls cannot ring it all."""
    return Storm(seed, firms=6, providers=60)


class LoadedEpisode:
    """One episode, ready to be measured. Its measures share one network, and so its solves.

    Args:
        key: Which episode it is.
        readings: The reader's records, by mix of providers.
    """

    def __init__(self, key: EpisodeKey, readings: Mapping[str, tuple[Record, ...]]) -> None:
        self.key = key
        self.readings = readings
        self._episodes: dict[ProviderMarket, Episode] = {}

    def testbed(self, market: ProviderMarket = REFERENCE) -> Testbed:
        return testbed_of(self.key.network, self.key.seed, market)

    def episode(self, market: ProviderMarket = REFERENCE) -> Episode:
        if self.key.network == STORM:
            storm = storm_of(self.key.seed)
            return Episode(storm.case, storm.offers, disclosures=(), affected=())
        if market not in self._episodes:
            self._episodes[market] = self.testbed(market).episode(self.key.state)
        return self._episodes[market]

    @cached_property
    def network(self) -> Network:
        return Network(self.episode().case, clean=False)

    def bids(self, market: ProviderMarket = REFERENCE) -> list[Bid]:
        """Every hidden offer, as if it had been quoted."""
        return as_bids(self.network, self.episode(market).offers)

    def exact(self, bids: Sequence[Bid] = ()) -> Coordination:
        """The pool's optimal plan with these bids (equation 6)."""
        return self.network.coordinate(bids, "exact")


class Measure(ABC):
    """Something computed once per episode and stored. Subclasses are frozen dataclasses."""

    @property
    @abstractmethod
    def name(self) -> str:
        """Its key in an episode's file. Two measures that differ must differ in name."""

    @abstractmethod
    def take(self, loaded: LoadedEpisode) -> Values:
        """Plain JSON data that depends on nothing but the episode and the measure."""

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return design.episodes()

    def companions(self) -> list["Measure"]:
        """The measures without which this one cannot be reported."""
        return []

    def reading(self) -> str | None:
        """The mix of providers whose cards must be read for it, if any."""
        return None

    def code(self) -> str:
        """Source whose change makes its stored results stale, beyond what all measures share."""
        return inspect.getsource(sys.modules[type(self).__module__])


def cost_of(plan: Coordination) -> float:
    """The cost of a plan, which is always known in the testbed."""
    assert plan.cost is not None, "no testbed firm withholds its costs"
    return plan.cost
