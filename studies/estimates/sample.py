"""The episodes that one study reports on, and the estimates that studies share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ...report.study.results import Estimate, Table, TableFigure
from ..design import Design, EpisodeKey
from ..measures.collect import Results, with_companions
from ..measures.measure import Measure
from ..measures.readings import Readings
from ..measures.search import Search, Trajectory
from .statistics import Clusters

Limit = int | None
"""A number of contacts, or None for wherever the policy stops."""
LIMITS: tuple[Limit, ...] = (5, 10, 20, 40, 80, None)


def limit_name(limit: Limit) -> str:
    return "End" if limit is None else str(limit)


class Sample:
    """The episodes that one study reports on. Its arrays have a value for each, in order.

    Args:
        design: What the studies were run on.
        results: The measures taken.
        readings: The cards as the reader read them.
        keys: The episodes.
    """

    def __init__(
        self, design: Design, results: Results, readings: Readings, keys: Sequence[EpisodeKey]
    ) -> None:
        self.design = design
        self.results = results
        self.readings = readings
        self.keys = keys
        self.clusters = Clusters([key.seed for key in keys])

    @classmethod
    def complete(
        cls, design: Design, results: Results, readings: Readings, measures: Iterable[Measure]
    ) -> "Sample":
        """The episodes that lack none of the measures, so that every contrast stays paired."""
        lacking = {
            key
            for measure in with_companions(measures)
            for key in measure.episodes(design)
            if results.get(key, measure) is None
        }
        keys = [k for k in design.episodes() if not {k, k._replace(state="normal")} & lacking]
        return cls(design, results, readings, keys)

    def where(self, keep: Callable[[EpisodeKey], bool]) -> "Sample":
        return Sample(self.design, self.results, self.readings, list(filter(keep, self.keys)))

    def under(self, state: str) -> "Sample":
        return self.where(lambda key: key.state == state)

    def values(self, measure: Measure, *, normal: bool = False) -> list[dict[str, Any]]:
        """With `normal`, those of each episode's seed before its disruption."""
        keys = (key._replace(state="normal") if normal else key for key in self.keys)
        return [self.results.entries[key, measure.name]["values"] for key in keys]

    def column(self, measure: Measure, name: str, *, normal: bool = False) -> np.ndarray:
        """One named value of a measure, for each episode."""
        return np.array([values[name] for values in self.values(measure, normal=normal)], float)

    def cpu_seconds(self, measure: Measure) -> list[float]:
        return [self.results.entries[key, measure.name]["cpu_seconds"] for key in self.keys]

    def paths(self, search: Search) -> list[Trajectory]:
        """What happened in each episode's search."""
        return [Trajectory(**values) for values in self.values(search)]

    def saved(self, search: Search, limit: Limit) -> np.ndarray:
        return np.array([path.saved(limit) for path in self.paths(search)], float)

    def captured(self, search: Search, limit: Limit) -> tuple[np.ndarray, np.ndarray]:
        """What the search saved within the limit, and the open value of its market."""
        return self.saved(search, limit), self.column(search.open_value, "open_value")

    def share(self, search: Search, limit: Limit) -> Estimate:
        """The percentage of open value that the search captures within the limit (equation 26)."""
        return self.clusters.percent(*self.captured(search, limit))

    def contrast(self, search: Search, baseline: Search, limit: Limit) -> Estimate:
        """The paired difference in captured share, in percentage points."""
        return self.clusters.estimate(
            lambda saved, value, base_saved, base_value: (
                100 * (saved / value - base_saved / base_value)
            ),
            *self.captured(search, limit),
            *self.captured(baseline, limit),
        )

    def share_table(
        self, name: str, title: str, searches: Mapping[str, Search], note: str = ""
    ) -> Table:
        """A table of captured shares, with a row for each search and a column for each limit."""
        table = Table(name, f"{title}: % of open value captured, by contact limit", note)
        for row, search in searches.items():
            table.add_row(
                row, {limit_name(k): self.share(search, k) for k in limits_of(search)}, "%"
            )
        return table

    def contrast_table(
        self, name: str, title: str, pairs: Mapping[str, tuple[Search, Search]], note: str = ""
    ) -> Table:
        """As `share_table`, but each row is the first search of a pair less the second."""
        table = Table(name, f"{title}: paired differences in points, by contact limit", note)
        for row, pair in pairs.items():
            contrasts = {limit_name(k): self.contrast(*pair, k) for k in limits_of(*pair)}
            table.add_row(row, contrasts, "points")
        return table

    def forecast_table(self, name: str, title: str, searches: Mapping[str, Search]) -> Table:
        """How the chances and savings that a policy stated compare with what then happened."""
        table = Table(
            name, f"{title}: what came true, over what was stated", "1 is right on average."
        )
        for row, search in searches.items():
            paths = self.paths(search)
            if any(path.forecasts for path in paths):
                chances, savings = np.transpose(
                    [np.reshape(p.forecasts, (-1, 2)).sum(0) for p in paths]
                )
                quotes = self.clusters.ratio([path.quotes(None) for path in paths], chances)
                saved = self.clusters.ratio(self.saved(search, None), savings)
                table.add_row(row, {"Quotes": quotes, "Savings": saved}, "times")
        return table


def share_figure(title: str, shares: Table, rows: Sequence[str] | None = None) -> TableFigure:
    """Draws a `share_table`, with a line for each of `rows`, or by default for every row."""
    return TableFigure(title, shares, "lines", "Contacts", "Open value captured (%)", rows)


def limits_of(*searches: Search) -> list[Limit]:
    """The limits that can be replayed from all of these searches."""
    budgets = [search.settings.budget for search in searches if search.settings.budget is not None]
    return [k for k in LIMITS if not budgets or (k is not None and k <= min(budgets))]
