"""The chance that a provider's offer is for a given commodity, from its card and registration."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .....index.matcher import ATTRIBUTES, FieldMatch
from .....market.commodity import Commodity
from ....providers.directory import Directory
from ...base import View
from ..calls import CardReasons, quote_rates

UNMENTIONED = 0.1
"""Weight of a value that a card leaves out while hinting at others, against one that it names."""
OTHER_CLASS = 1 / 3
"""Weight of a class other than those that the card names."""
NOT_TRADED = 0.1
"""Weight of all that the pool does not trade, so that a card which barely fits stays unlikely."""
NO_SERVICE = 0.25
"""How much less likely an offer is behind a card that names no service, or another trade."""
NEGLIGIBLE = 1e-3
PRIOR_ANSWERS = np.array([1.0, 0.0])
"""As if one provider had quoted and none refused, which gives a mean rate of 2/3."""


class Chances:
    """`share[i]` is P(the offer of directory row `rows[i]` is for `columns[i]`), if it has one.

    A provider's offer is taken to be any of the commodities that its card fits, in proportion
    to the fit. So a narrow card is a better bet for each of its few commodities.
    """

    def __init__(self, directory: Directory, commodities: Sequence[Commodity]) -> None:
        records = directory.records
        stated = np.array([[bool(r.claims(field)) for r in records] for field in ATTRIBUTES])
        names_class = {
            name: np.array([any(held.value == name for held in r.classes) for r in records], bool)
            for name in {need.quality for need in commodities}
        }
        rows, weights, reasons, cards = [], [], [], CardReasons(directory)
        for need in commodities:
            allowed, confirmed = directory.confirmed(need)
            statuses = directory.matcher.statuses(need)
            fit = np.where(stated & (statuses == FieldMatch.UNKNOWN), UNMENTIONED, 1.0)
            fit[-1, stated[-1] & ~names_class[need.quality]] *= OTHER_CLASS
            fit[statuses == FieldMatch.NOT_MET] = 0.0
            fit[confirmed] = 1.0  # The provider's own word overrides a misread card.
            weight = fit.prod(axis=0) * allowed
            rows.append(np.flatnonzero(weight))
            weights.append(weight[rows[-1]])
            reasons.append(cards.given_for(need, confirmed)[rows[-1]])
        columns = np.repeat(np.arange(len(commodities)), [len(found) for found in rows])
        row, weight = np.concatenate(rows), np.concatenate(weights)
        total = np.bincount(row, weight, len(records)) + NOT_TRADED * ~directory.is_registered
        offers = np.array([len(keys) if keys else 1 for keys in directory.registrations])
        has_service = stated[0] & np.array([r.other_trade is None for r in records], bool)
        believable = np.where(has_service | directory.is_registered, 1.0, NO_SERVICE)
        share = np.minimum(weight * offers[row] / total[row], 1.0) * believable[row]
        kept = share >= NEGLIGIBLE
        self.rows, self.columns, self.share = row[kept], columns[kept], share[kept]
        self.has_reason = np.concatenate(reasons)[kept]
        self.share_of_any = np.minimum(np.bincount(self.rows, self.share, len(records)), 1.0)
        self._height = len(records)
        self._keys = self.columns * self._height + self.rows  # Ascending, as they were built.

    def share_of(self, rows: NDArray[np.int_], columns: NDArray[np.int_]) -> NDArray[np.float64]:
        keys = columns * self._height + rows
        place = np.searchsorted(self._keys, keys)
        return np.append(self.share, 0.0)[place] * (np.append(self._keys, -1)[place] == keys)


def offer_rates(view: View, chances: Chances) -> NDArray[np.float64]:
    """By directory row, the chance that a provider has an offer and will quote it."""
    requests = [contact.request for contact in view.contacts]
    rows = np.array([view.directory.row.get(request.provider, 0) for request in requests], int)
    columns = np.array([view.position.get(r.need, -1) if r.need else -1 for r in requests], int)
    any_offer_shows = (columns < 0) | (view.on_mismatch == "redirect")
    shown = np.where(any_offer_shows, chances.share_of_any[rows], chances.share_of(rows, columns))
    return quote_rates(view, shown.tolist(), PRIOR_ANSWERS)
