"""What both models of a provider share: when a call is worth making, and how to say why."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ....files.places.gazetteer import km_between
from ....index.matcher import STANCE_WEIGHT, FieldMatch
from ....index.record import Record
from ....market.commodity import PLAIN_CLASS, Commodity
from ....market.text import number
from ...providers.directory import Directory
from ...state.messages import StopCause
from ..base import View

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

STANCES = ("competitive", "neutral", "premium")
STANCE_PRICE = np.array([1 - STANCE_WEIGHT, 1.0, 1 + STANCE_WEIGHT])
"""A provider's likely price under each stance, against a neutral one's."""
LEAST_CHANCE = 0.01
"""A call with a smaller chance of a quote is a long shot."""
LEAST_SAVING = 5.0
LEAST_SHARE_OF_COST = 5e-3
"""So is one whose quote would save less than both that sum and this share of the plan's cost."""
NEAR_RADII = 2.0
"""A site outside every cell may still serve a cell that is within this many of its radii."""

_RATES = np.linspace(0.025, 0.975, 20)
_ODDS = ((1, 10), (1, 5), (1, 4), (1, 3), (2, 5), (1, 2), (3, 5), (2, 3), (3, 4), (4, 5), (9, 10))


def stance_of(record: Record) -> int:
    """The position in `STANCES` of what a card says about its prices."""
    return STANCES.index(record.stance.value if record.stance else "neutral")


class CardReasons:
    """Whether each card of a directory gives a reason to ring its provider about a commodity.

    A card does if it is of this trade and names the service, or names another service together
    with a special class that is wanted, as a cold store may. It must not point to other classes,
    nor place the provider far away.
    """

    def __init__(self, directory: Directory) -> None:
        records, self._matcher = directory.records, directory.matcher
        self._in_trade = np.array([record.other_trade is None for record in records], bool)
        self._names_service = np.array([bool(record.families) for record in records], bool)
        self._names_class = np.array([bool(record.classes) for record in records], bool)
        self._possible: dict[str, Flags] = {}
        for row, record in enumerate(records):
            for name in record.possible:
                self._possible.setdefault(name, np.zeros(len(records), bool))[row] = True
        self._far_from: dict[str, Flags] = {}
        outside = [(n, r) for n, r in enumerate(records) if r.sites and not r.locations]
        for cell in (cell for cell in self._matcher.region.cells if cell.lat is not None):
            far = self._far_from[cell.id] = np.zeros(len(records), bool)
            for row, record in outside:
                km = min(km_between(site, cell) - site.radius_km for site in record.sites)
                far[row] = km > NEAR_RADII * cell.radius_km and cell.id not in record.possible

    def is_far_from(self, location: str) -> Flags:
        """By directory row, whether all its sites are far from this cell. No lane is far."""
        return self._far_from.get(location, np.zeros(len(self._in_trade), bool))

    def may_have(self, name: str) -> Flags:
        """By directory row, whether the card hints at this family or class without offering it."""
        return self._possible.get(name, np.zeros(len(self._in_trade), bool))

    def given_for(self, need: Commodity, confirmed: Flags) -> Flags:
        """By directory row. `confirmed` is from `Directory.confirmed`, and overrides a card."""
        service = self._matcher.statuses_of("families", need.family) > FieldMatch.UNKNOWN
        quality = self._matcher.statuses_of("quality", need.quality) > FieldMatch.UNKNOWN
        service |= self.may_have(need.family)
        service |= self._names_service & quality & (need.quality != PLAIN_CLASS)
        quality |= self.may_have(need.quality) | ~self._names_class | confirmed[-1]
        place = ~self.is_far_from(need.location) | confirmed[1]
        return (service & self._in_trade | confirmed[0]) & quality & place


def quote_rates(view: View, shown: Sequence[float], prior_quotes: Floats) -> Floats:
    """By directory row, the chance that a provider has an offer and will quote it.

    A miss on a long shot says little and a miss on a sure thing says much, so the rate is the
    posterior mean given each contact's own chance. Registered providers are a group apart.

    Args:
        view: The run so far.
        shown: For each of its contacts, the chance that an offer would have come to light.
        prior_quotes: The prior for unregistered providers, as a count of quotes and of misses.
    """
    directory, (quotes, misses) = view.directory, prior_quotes
    # The prior for registered providers has a mean of 9/10.
    log_belief = np.array(
        [quotes * np.log(_RATES) + misses * np.log(1 - _RATES), 8 * np.log(_RATES)]
    )
    for contact, chance in zip(view.contacts, shown, strict=True):
        if (row := directory.row.get(contact.request.provider)) is not None:
            likelihood = _RATES if contact.answer.offers else 1 - _RATES * chance
            log_belief[int(directory.is_registered[row])] += np.log(likelihood)
    belief = np.exp(log_belief - log_belief.max(axis=1, keepdims=True))
    return (belief @ _RATES / belief.sum(axis=1))[directory.is_registered.astype(int)]


def net_values(view: View, chance: Floats, saving: Floats, has_reason: Flags) -> Floats:
    """What each call is expected to gain after its cost, or 0 if it should not be made.

    Args:
        view: The costs of a call, and whether long shots are wanted.
        chance: Each call's chance of a quote.
        saving: Its expected saving, which counts that chance.
        has_reason: Whether the provider's card gives a reason for it.
    """
    net = np.maximum(saving - view.contact_cost - view.quote_cost * chance, 0.0)
    if view.long_shots:
        return net
    least = min(LEAST_SAVING, LEAST_SHARE_OF_COST * (np.inf if view.cost is None else view.cost))
    return net * (has_reason & (chance >= LEAST_CHANCE) & (saving >= least * chance))


def cause_to_stop(view: View, savings: Floats) -> StopCause:
    """Why no call is made, given the expected savings of those that could have been."""
    if not view.needs:
        return "no_material_gap"
    return "not_worth_contacting" if savings.any() else "no_matched_candidate"


def first_of_best(merit: Floats, tie_order: Floats) -> int:
    """Merits that differ only by round-off are tied, and follow the seeded order."""
    return int(np.where(merit >= merit.max() * (1 - 1e-9), tie_order, np.inf).argmin())


def reason_for(chance: float, expected: float, currency: str, *, has_reason: bool) -> str:
    """'About even odds of a quote, which would save about 3,200 USD.'"""
    if chance < 0.075:
        odds = f"About a 1 in {float(f'{1 / chance:.1g}'):,.0f} chance"
    else:
        hits, tries = min(_ODDS, key=lambda odds: abs(odds[0] / odds[1] - chance))
        odds = "About even odds" if tries == 2 else f"About a {hits} in {tries} chance"
    saving = number(float(f"{expected / chance:.2g}"))
    caution = "" if has_reason else "A long shot: its card does not offer this. "
    return f"{caution}{odds} of a quote, which would save about {saving} {currency}."
