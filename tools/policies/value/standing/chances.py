"""The chance that a provider with capacity to let has it in a given family, place and class."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from .....index.matcher import FieldMatch
from .....market.commodity import PLAIN_CLASS, Commodity
from .....market.region import Region
from ....providers.directory import Directory
from ...base import View
from ...outline import Series
from ..calls import STANCE_PRICE, CardReasons, Flags, Floats, stance_of

UNMENTIONED = 0.1
"""The chance of a service, place or class that a card leaves out while it names others."""
IMPLIED = 0.9
"""What one that a card implies counts for, against one that it states."""
HINTED = 0.5
"""The chance of one that it only hints at, as "3PL" hints at storage."""
PRIOR_HINTS = (0.3, 2.5)
"""For a class that is hinted at beside another, as "refrigerated" hints at a freezer: as if this
many such hints had come true, out of this many. The answers soon outweigh it."""
UNSAID_PLAIN = 0.8
"""The chance of the plain class behind a card that names no class."""
OTHER_TRADE = 0.1
"""How much less likely any offer is behind a card of another trade, or one with no service."""
SIZE_BY_BAND = {"small": 0.7, "medium": 1.0, "large": 1.4}
NEGLIGIBLE = 1e-3


class StandingChances:
    """One entry for each pair of a provider and a series that it may have.

    Attributes:
        series: Every series that the pool trades, but for those in one provider's own town.
        rows: Each pair's directory row.
        columns: Its position in `series`.
        has_reason: Whether its card gives a reason to ask.
        open_days: [pair, day of the case]: the days that neither card nor registration rules out.
        price_factor: By directory row, how much dearer than others its card suggests it is.
        size_factor: Likewise, how much larger.
        kind: Pairs with the same number here can be expected to bring the same quote.
    """

    def __init__(
        self, directory: Directory, commodities: Sequence[Commodity], region: Region
    ) -> None:
        traded_series = dict.fromkeys(map(Series.of, commodities))
        self.series = [s for s in traded_series if not region.is_providers(s.location)]
        self._directory, self._reasons = directory, CardReasons(directory)
        records = directory.records
        self._counts = {
            field: np.array([len(record.claims(field)) for record in records])
            for field in ("families", "locations", "quality")
        }
        self._believable = np.where(
            [bool(r.families or r.possible) and not r.other_trade for r in records], 1, OTHER_TRADE
        )
        self._only_other_classes = {
            name: np.array(
                [bool(r.classes) and all(c.value != name for c in r.classes) for r in records]
            )
            & ~self._reasons.may_have(name)
            for name in {series.quality for series in self.series}
        }
        places = Counter((series.family, series.quality) for series in self.series)
        traded, found = set(commodities), []
        for column, series in enumerate(self.series):
            open_days, confirmed = self._registered(series, region)
            open_days &= [series.on(day) in traded for day in region.days]
            share = self._share(series, confirmed, places[series.family, series.quality])
            rows = np.flatnonzero((share >= NEGLIGIBLE) & open_days.any(axis=1))
            reason = self._reasons.given_for(series.on(region.days[0]), confirmed)
            found.append(
                (rows, np.full(len(rows), column), share[rows], reason[rows], open_days[rows])
            )
        parts = map(np.concatenate, zip(*found, strict=True))
        self.rows, self.columns, self._share_by_card, self.has_reason, self.open_days = parts
        classes = {series.quality for series in self.series}
        self._hinted = [
            classes.intersection(r.possible) if r.classes and not is_registered else set[str]()
            for r, is_registered in zip(records, directory.is_registered, strict=True)
        ]
        pairs = zip(self.rows.tolist(), self.columns.tolist(), strict=True)
        self._is_hinted = np.array(
            [self.series[k].quality in self._hinted[n] for n, k in pairs], bool
        )
        self.price_factor = STANCE_PRICE[[stance_of(record) for record in records]]
        self.size_factor = np.array(
            [SIZE_BY_BAND[r.quantity.value] if r.quantity else 1.0 for r in records]
        )
        traits = (
            self.columns,
            self.price_factor[self.rows],
            self.size_factor[self.rows],
            self.open_days,
        )
        self.kind = np.unique(np.column_stack(traits), axis=0, return_inverse=True)[1].ravel()

    def shares(self, view: View) -> Floats:
        """For each pair, the chance that the provider has the series, if it has anything to let."""
        true, tried = PRIOR_HINTS
        for contact in view.contacts:
            row, need = self._directory.row.get(contact.request.provider), contact.request.need
            if row is None or not (hinted := self._hinted[row]):
                continue
            quoted = {offer.commodity.quality for offer in contact.answer.offers}
            was_asked = need is not None and need.quality in hinted
            if was_asked or quoted & hinted or (quoted and view.on_mismatch == "redirect"):
                true += bool(quoted & hinted)
                tried += 1 if quoted else 0.5  # Without any quote, it may simply be full.
        return self._share_by_card * np.where(self._is_hinted, true / tried / HINTED, 1.0)

    def _registered(self, series: Series, region: Region) -> tuple[Flags, Flags]:
        """[row, day]: whether it may be open. [part, row]: which parts of the key it confirmed."""
        directory, open_days, confirmed = self._directory, [], []
        for day in region.days:
            allowed, parts = directory.confirmed(series.on(day))
            by_card = directory.matcher.statuses_of("days", day) > FieldMatch.NOT_MET
            open_days.append(allowed & (by_card | parts[2]))
            confirmed.append(parts)
        return np.transpose(open_days), np.any(confirmed, axis=0)

    def _share(self, series: Series, confirmed: Flags, places: int) -> Floats:
        """The product of the chances of the family, the place and the class."""
        family, location, quality = series
        service = self._chance("families", family, if_silent=1.0) * self._believable
        place = self._chance("locations", location, if_silent=1 / places)
        place = np.where(self._reasons.is_far_from(location), UNMENTIONED * place, place)
        is_plain = quality == PLAIN_CLASS
        held = self._chance("quality", quality, UNSAID_PLAIN if is_plain else UNMENTIONED)
        # A cold store could hold dry goods, but it quotes for the class that it names.
        held = np.where(self._only_other_classes[quality], held.clip(0, UNMENTIONED), held)
        if not is_plain:
            # A card that names a special class is likely to keep it, whatever it calls the service.
            least = HINTED * self._believable * (held > HINTED) * (service > 0)
            service = np.maximum(service, least)
        return np.where(confirmed[[0, 1, 3]], 1.0, [service, place, held]).prod(axis=0)

    def _chance(self, field: str, value: str, if_silent: float) -> Floats:
        """By row. Of n places or classes on a card, about √n are taken to have room."""
        status, named = self._directory.matcher.statuses_of(field, value), self._counts[field]
        stated = np.where(status == FieldMatch.MET, 1.0, IMPLIED)
        if field != "families":
            stated /= np.sqrt(np.maximum(named, 1))
        return np.select(
            [
                status == FieldMatch.NOT_MET,
                status > FieldMatch.UNKNOWN,
                self._reasons.may_have(value),
                named > 0,
            ],
            [0.0, stated, HINTED, UNMENTIONED],
            if_silent,
        )
