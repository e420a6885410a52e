"""Says which costly needs no provider of the directory matches, and what to do about it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..market.commodity import Commodity
from ..market.region import Region
from .matcher import FieldMatch, Matcher
from .record import Record

COSTLY_SHARE = 0.05
"""A need is costly if it makes up this share of what all the needs would cost."""


def unmatched_needs(
    costs: Mapping[Commodity, float],
    records: Sequence[Record],
    region: Region,
    traded: Iterable[Commodity] = (),
) -> list[str]:
    """One message, with its remedy, for each costly need that no provider matches. Dearest first.

    A provider matches if it offers the service, and nothing rules it out on some day of the need.

    Args:
        costs: What each shortage would cost if it were not met. The days of a need are added up.
        records: Those of the providers that may be contacted.
        region: The case's cells, days and vocabulary.
        traded: What the pool trades. A provider in any of those cells may meet a need in another.
    """
    matcher = Matcher(records, region)
    in_trade = np.array([record.other_trade is None for record in records], bool)
    totals: Counter[tuple[str, str, str]] = Counter()
    matched = set()
    cells: dict[tuple[str, str], set[str]] = defaultdict(set)
    for family, location, _, quality in traded:
        if location in region.cell_by_id:
            cells[family, quality].add(location)

    def is_matched(need: Commodity) -> bool:
        statuses = matcher.statuses(need)
        fits = (statuses[0] > FieldMatch.UNKNOWN) & (statuses.min(axis=0) > FieldMatch.NOT_MET)
        return bool((fits & in_trade).any())

    for need, cost in costs.items():
        key = need.family, need.location, need.quality
        totals.update({key: cost})
        places = need.location, *cells[need.family, need.quality]
        if key in matched or any(is_matched(need._replace(location=place)) for place in places):
            matched.add(key)
    least = COSTLY_SHARE * sum(costs.values())
    messages = []
    for (family, location, quality), cost in totals.most_common():
        if cost > 0 and cost >= least and (family, location, quality) not in matched:
            offering = (matcher.statuses_of("families", family) > FieldMatch.UNKNOWN) & in_trade
            service = region.vocabulary.label(family)
            need_name = f"{quality} {service} for {region.place_name(location)}"
            messages.append(
                f"No provider matches {need_name}. {_remedy(service, family, bool(offering.any()))}"
            )
    return messages


def _remedy(service: str, family: str, is_offered: bool) -> str:
    if is_offered:
        return (
            f"Those that offer {service} are elsewhere, closed then, or for other goods. "
            "Add a provider to the directory, or correct one in the corrections table."
        )
    return (
        f"No description names {service}. Add a provider that offers it, or list the directory's "
        f"own words for it under families: {family}: words in case.yaml."
    )
