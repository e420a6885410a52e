"""Storms with real providers: `value` against the paper's policy and against common sense."""

from dataclasses import dataclass, replace

import numpy as np

from ...report.study.results import Headline, Section, Table
from ...tools.state.settings import Settings
from ..design import Design, EpisodeKey
from ..estimates.sample import Sample, limit_name, share_figure
from ..measures.ladders import OpenValue
from ..measures.measure import STORM, LoadedEpisode, Values, cost_of, storm_of
from ..measures.search import Search

CONTACT_COST = 25.0
LIMITS = (5, 10, 20)
SECONDS = 2.0
"""The longest choice among quotes. A few storms would otherwise take minutes."""
BASELINES = ("paper", "common-sense")


def on_storms(design: Design) -> Design:
    """The same seeds and reader, with one storm for each seed."""
    return replace(design, network=STORM, disruptions=("landfall",))


@dataclass(frozen=True)
class StormValue(OpenValue):
    """The open value of each seed's storm. It rests on a bound, so it is never too small."""

    def take(self, loaded: LoadedEpisode) -> Values:
        fixed = cost_of(loaded.exact())
        full_open = loaded.network.coordinate(loaded.bids(), "exact", time_limit=2 * SECONDS)
        return {"fixed": fixed, "open_value": fixed - (full_open.lower_bound or 0.0)}

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return on_storms(design).episodes()


@dataclass(frozen=True)
class StormSearch(Search):
    """A search of each seed's storm."""

    def episodes(self, design: Design) -> list[EpisodeKey]:
        return on_storms(design).episodes()

    @property
    def open_value(self) -> OpenValue:
        return StormValue()


_SETTINGS = Settings(
    budget=None,
    method="exact",
    on_mismatch="redirect",
    contact_cost=CONTACT_COST,
    time_limit=SECONDS,
)
VALUE = StormSearch(_SETTINGS)
SEARCHES = {"value": VALUE} | {
    name: VALUE.changed(policy=name, budget=LIMITS[-1]) for name in BASELINES
}


def measures(design: Design) -> list[Search]:
    return list(SEARCHES.values())


def report(sample: Sample) -> Section:
    storms = on_storms(sample.design)
    sample = Sample.complete(storms, sample.results, sample.readings, SEARCHES.values())
    note = (
        f"One storm a seed. Providers say what else they have, and a call costs {CONTACT_COST:.0f} "
        "USD. End is where `value` stops by itself."
    )
    shares = Table("field", "Storms: % of open value captured, by contact limit", note)
    for name, search in SEARCHES.items():
        limits = (*LIMITS, None) if search is VALUE else LIMITS
        shares.add_row(name, {limit_name(k): sample.share(search, k) for k in limits}, "%")
    pairs = {f"value − {name}": (VALUE, SEARCHES[name]) for name in BASELINES}
    contrasts = sample.contrast_table("field-contrasts", "Storms", pairs)
    stated = sample.forecast_table("field-forecasts", "Storms", {"value": VALUE})
    headlines = [Headline("Storms: captured by value when it stops", shares, "value", "End")]
    headlines += [
        Headline(f"Storms, at {limit} contacts: {row}", contrasts, row, str(limit))
        for row in pairs
        for limit in LIMITS
    ]
    figure = share_figure("Storms", shares)
    tables = [shares, contrasts, _calls(sample), stated]
    return Section("field", "Storms with real providers", tables, headlines, [figure])


def _calls(sample: Sample) -> Table:
    table = Table(
        "field-calls", "Storms: the calls of each storm", f"A baseline makes at most {LIMITS[-1]}."
    )
    for name, search in SEARCHES.items():
        paths = sample.paths(search)
        kinds = []
        for key, path in zip(sample.keys, paths, strict=True):
            kind = {listing.provider.id: listing.kind for listing in storm_of(key.seed).listings}
            kinds.append(np.array([kind[provider] for provider in path.providers], str))
        counts = {
            "Calls": [len(called) for called in kinds],
            "With a quote": [path.quotes(None) for path in paths],
            "To look-alikes": [(called == "look_alike").sum() for called in kinds],
            "To other trades": [(called == "other_trade").sum() for called in kinds],
        }
        table.add_row(name, {key: sample.clusters.mean(n) for key, n in counts.items()}, "fine")
    return table
