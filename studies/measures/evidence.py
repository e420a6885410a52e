"""What a search knows of the providers: the reading conditions of the studies."""

from typing import Literal

import numpy as np

from ...index.record import Record
from ...tools.providers.draws import tie_order
from ..testbed.cards import directory_area
from ..testbed.disclosure import disclose
from ..testbed.wording import DIRECTORY_FAMILIES
from .measure import LoadedEpisode, ProviderMarket

Evidence = Literal["reader", "authored", "simple", "form", "manual", "sampled", "none"]
MANUAL_CARDS = 40
FIT_DECIMALS = 6
"""Cards whose fits agree to so many decimals are tied."""


def records_for(
    evidence: Evidence, loaded: LoadedEpisode, market: ProviderMarket
) -> tuple[Record, ...]:
    """The records that a search has of the providers.

    Args:
        evidence: "reader": as the reader read the cards. "authored": the facts that each card
            was written from. "simple": the same, all stated outright. "form": each whole
            capability. "manual": the facts of the 40 likeliest cards. "sampled": of 40 at
            random. "none": nothing.
        loaded: The episode.
        market: Its mix of providers.
    """
    if evidence == "reader":
        return loaded.readings[market.mix]
    testbed = loaded.testbed(market)
    match evidence:
        case "authored":
            return tuple(facts.record() for facts in testbed.disclosures)
        case "simple" | "form":
            complete = evidence == "form"
            return tuple(
                disclose(profile, testbed.seed, "explicit", complete=complete).record()
                for profile in testbed.profiles
            )
        case "manual" | "sampled" | "none":
            # Kinds and offers are drawn apart from ids, so the first cards are a random sample.
            sampled = range(MANUAL_CARDS if evidence == "sampled" else 0)
            read = _shortlist(loaded, market) if evidence == "manual" else sampled
            return tuple(
                facts.record() if row in read else Record(id=facts.id)
                for row, facts in enumerate(testbed.disclosures)
            )


def _shortlist(loaded: LoadedEpisode, market: ProviderMarket) -> set[int]:
    """The directory entries that fit the first briefs best: by family, and doubly with area."""
    case = loaded.episode(market).case
    network = loaded.network
    fit = np.zeros(len(case.providers))
    for need, recourse, gap in zip(
        network.commodities, network.recourse, loaded.exact().gaps, strict=True
    ):
        if gap > 0:
            family = DIRECTORY_FAMILIES[need.family]
            area = directory_area(need.location, case.region)
            in_family = [provider.family == family for provider in case.providers]
            in_area = [provider.region == area for provider in case.providers]
            weights = np.where(in_family, np.where(in_area, 2, 1), 0)
            fit += weights * gap / recourse.sigma
    ties = tie_order(loaded.key.seed, "shortlist", [provider.id for provider in case.providers])
    return set(np.lexsort((ties, -fit.round(FIT_DECIMALS)))[:MANUAL_CARDS].tolist())
