"""Does the search pay once reading, registration and contacts are charged? (5.6 and S5.7.)"""

from dataclasses import replace

from ...report.study.results import Curves, Headline, Section, Table, TableFigure
from ..design import Design
from ..estimates.accounting import (
    CHARGES,
    Charges,
    best_cap,
    net_values,
    provider_count,
    split,
    split_note,
)
from ..estimates.sample import Sample
from ..measures.search import PAPER, REGISTERED, Search
from . import registration
from .decisions import ADMM

CONDITIONS = {
    "Hidden key, per attempt": (PAPER, 1.0),
    "Hidden key, per quotation": (PAPER, 0.0),
    "Registered key, per attempt": (REGISTERED, 1.0),
}
CONTROLS = {
    "Structured form": (PAPER.knowing("form"), 1.0),
    "Manual review of 40": (PAPER.knowing("manual"), 1.0),
    "Driven by admm": (ADMM, 1.0),
    **{row: (search, 1.0) for row, search in registration.CONTROLS.items()},
}
"""Each with the share of the charge that falls on every attempt; the rest falls on quotations."""
READING_COSTS = (0, 0.0004, 0.02, 0.048, 0.10)
REGISTRATION_COSTS = (0, 0.02, 0.048, 0.10)
LONGEST_CURVE = 100


def measures(design: Design) -> list[Search]:
    return [search for search, _ in (CONDITIONS | CONTROLS).values()]


def report(sample: Sample) -> Section:
    training, holdout = split(sample)
    nets = Table("net-value", "Holdout net value (USD per episode), by charge", split_note(sample))
    caps = Table("net-value-caps", "The contact cap chosen in training, by charge")
    other = Table("net-value-detail", "Who gains, and what registration may cost, by charge")
    for row, (search, per_attempt) in (CONDITIONS | CONTROLS).items():
        for charge in CHARGES:
            charges = _divided(charge, per_attempt)
            column = f"${charge}"
            cap = best_cap(training, search, charges)
            net = net_values(holdout, search, charges, cap)
            nets.add(row, column, holdout.clusters.mean(net), "USD")
            caps.add(row, column, cap, "count")
            if row in CONDITIONS:
                gains = holdout.clusters.percent(net > 0)
                other.add(f"{row}: episodes that gain (%)", column, gains, "%")
            if search == REGISTERED:
                free = net_values(holdout, search, replace(charges, registration=0), cap)
                limit = holdout.clusters.mean(free / provider_count(sample))
                other.add("Break-even registration cost (USD per provider)", column, limit, "ratio")

    row = "Hidden key, per attempt"
    headlines = [Headline(f"Net value at {c} an attempt", nets, row, c) for c in nets.columns]
    figures = [
        TableFigure("Holdout net value", nets, "bars", "Charge", "USD per episode", [*CONDITIONS]),
        _curves(holdout),
    ]
    tables = [nets, caps, other, *_grids(training, holdout)]
    return Section("net-value", "Net value", tables, headlines, figures)


def _divided(charge: float, per_attempt: float) -> Charges:
    return Charges(contact=charge * per_attempt, quote=charge * (1 - per_attempt))


def _grids(training: Sample, holdout: Sample) -> list[Table]:
    tables = []
    for search, key, cost, levels in (
        (PAPER, "hidden", "reading", READING_COSTS),
        (REGISTERED, "registered", "registration", REGISTRATION_COSTS),
    ):
        title = f"Holdout net value (USD) with the key {key}, by {cost} cost per provider"
        table = Table(f"net-value-grid-{key}", title)
        for charge, per_attempt in [(0, 1.0), *((c, s) for c in CHARGES for s in (1.0, 0.5, 0.0))]:
            charges = _divided(charge, per_attempt)
            cap = best_cap(training, search, charges)
            row = f"${charges.contact:g} an attempt, ${charges.quote:g} a quotation"
            table.add(row, "Cap", cap, "count")
            for level in levels:
                net = net_values(holdout, search, replace(charges, **{cost: level}), cap)
                table.add(row, f"${level:g}", holdout.clusters.mean(net), "USD")
        tables.append(table)
    return tables


def _curves(holdout: Sample) -> Curves:
    series = {
        f"${charge} an attempt": [
            float(net_values(holdout, PAPER, Charges(contact=charge), cap).mean())
            for cap in range(LONGEST_CURVE + 1 if holdout.keys else 0)
        ]
        for charge in CHARGES
    }
    title = "Holdout net value at every cap, hidden key"
    return Curves(title, "Contact cap", "USD per episode", series, threshold=0)
