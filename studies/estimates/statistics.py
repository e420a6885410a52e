"""Percentile intervals from a bootstrap over seeds.

A seed's episodes share their firms and providers, so seeds are resampled, not episodes. Every
estimate over the same seeds uses the same resamples, which makes all contrasts paired.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ...report.study.results import Estimate

DRAWS = 100_000
BOOTSTRAP_SEED = 20260914


class Clusters:
    """The seed of each episode. Every column passed to a method has one value per episode."""

    def __init__(self, seeds: Sequence[int]) -> None:
        distinct, self._cluster = np.unique(np.array(seeds, int), return_inverse=True)
        self.count = len(distinct)

    def estimate(self, statistic: Callable[..., np.ndarray], *columns: ArrayLike) -> Estimate:
        """`statistic` takes the sum of each column. One seed alone gives no interval."""
        sums = [self._by_seed(column) for column in columns]
        with np.errstate(divide="ignore", invalid="ignore"):
            value = float(statistic(*(column.sum() for column in sums)))
            if not np.isfinite(value):
                return Estimate(None)
            if self.count < 2:
                return Estimate(value)
            resampled = statistic(*(_resamples(self.count) @ column for column in sums))
        low, high = np.percentile(resampled[np.isfinite(resampled)], (2.5, 97.5))
        return Estimate(value, float(low), float(high))

    def ratio(self, part: ArrayLike, whole: ArrayLike) -> Estimate:
        """A ratio of sums, which weights each episode by its `whole`."""
        return self.estimate(np.divide, part, whole)

    def percent(self, part: ArrayLike, whole: ArrayLike = 1.0) -> Estimate:
        return self.ratio(100 * np.asarray(part, float), whole)

    def mean(self, values: ArrayLike) -> Estimate:
        return self.ratio(values, 1.0)

    def _by_seed(self, column: ArrayLike) -> np.ndarray:
        values = np.broadcast_to(np.asarray(column, float), self._cluster.shape)
        return np.bincount(self._cluster, values, self.count).astype(float)


@lru_cache(maxsize=3)
def _resamples(seeds: int) -> np.ndarray:
    """How often each resample draws each seed."""
    random = np.random.default_rng(BOOTSTRAP_SEED)
    return random.multinomial(seeds, np.full(seeds, 1 / seeds), DRAWS).astype(float)
