"""Net value: what a search saves, less what it costs, with its cap chosen on training seeds."""

from dataclasses import dataclass

import numpy as np

from ..measures.evidence import MANUAL_CARDS
from ..measures.measure import COST_DECIMALS
from ..measures.search import Search, Trajectory
from ..testbed.providers import MIXES
from .sample import Limit, Sample

CHARGES = (5, 12, 25)
READING_COST = 0.0004
REGISTRATION_COST = 0.10


@dataclass(frozen=True)
class Charges:
    """What a search is charged, in US dollars (equation 24).

    Attributes:
        contact: For each contact.
        quote: For each contact that brings a quote.
        reading: For each card that is read, once.
        registration: For each provider that registers, once.
    """

    contact: float = 0.0
    quote: float = 0.0
    reading: float = READING_COST
    registration: float = REGISTRATION_COST

    def net(self, path: Trajectory, limit: Limit) -> float:
        """What a search saves within `limit` contacts, less its charges for contacts and quotes."""
        spent = self.contact * path.contacts(limit) + self.quote * path.quotes(limit)
        return path.saved(limit) - spent


def split(sample: Sample) -> tuple[Sample, Sample]:
    """The first half of the seeds trains, and the second is held out."""
    training = set(sample.design.seeds[: len(sample.design.seeds) // 2])
    holdout = sample.where(lambda key: key.seed not in training)
    return sample.where(lambda key: key.seed in training), holdout


def split_note(sample: Sample) -> str:
    """The sentence under a table that says how `split` divided the seeds."""
    training, holdout = (len({key.seed for key in half.keys}) for half in split(sample))
    return f"Caps are chosen on the first {training} seeds and valued on the other {holdout}."


def net_values(sample: Sample, search: Search, charges: Charges, limit: Limit) -> np.ndarray:
    """Each episode's net value if the search stops after `limit` contacts (equation 27)."""
    providers = provider_count(sample)
    once = charges.reading * (MANUAL_CARDS if search.evidence == "manual" else providers)
    if search.settings.registration not in (None, "none"):
        once += charges.registration * providers
    return np.array([charges.net(path, limit) - once for path in sample.paths(search)], float)


def best_cap(training: Sample, search: Search, charges: Charges) -> int:
    """The smallest cap with the highest mean. Only a contact that saves something can raise it."""
    paths = training.paths(search)
    caps = sorted({0} | {contacts for path in paths for contacts, _, _ in path.rounds})
    totals = [sum(charges.net(path, cap) for path in paths) for cap in caps]
    return caps[int(np.argmax(np.round(totals, COST_DECIMALS)))]


def provider_count(sample: Sample) -> int:
    """The size of the directory in the reference market."""
    return sum(MIXES[sample.design.network, "reference"])
