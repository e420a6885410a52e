"""A one-firm pool with chosen shortages, and directories given as records, for policy tests."""

from internal.index import Claim, Record

from openpool.graph import Case, Provider, Run, Settings


def capacity_case(shortages):
    """Storage in one cell, short by `shortages[day]`: 10 units at 10, then 30 each."""
    row = {"family": "storage", "location": "a", "quality": "ambient", "capacity": 100}
    return Case(
        name="One firm",
        currency="USD",
        region={
            "cells": [{"id": "a", "name": "Ashford", "x_km": 0, "y_km": 0}],
            "days": [*shortages],
        },
        recourse=[
            {"family": "storage", "tier1_price": 10, "tier1_capacity": 10, "tier2_price": 30}
        ],
        firms=[
            {
                "id": "F",
                "kind": "capacity",
                "rows": [row | {"day": day, "load": 100 + gap} for day, gap in shortages.items()],
            }
        ],
    )


def record(provider, days=(), stance=None):
    return Record(
        id=provider,
        families=[Claim(value="storage")],
        locations=[Claim(value="a")],
        days=[Claim(value=day) for day in days],
        stance=stance and Claim(value=stance),
    )


def run_on(case, records, offers=(), **settings):
    providers = tuple(Provider(id=r.id, name=r.id, description="") for r in records)
    chosen = Settings(method="exact", **settings)
    with Run.start(
        case.replace(providers=providers), chosen, offers=offers, records=records
    ) as run:
        return run.finish(settle=False)
