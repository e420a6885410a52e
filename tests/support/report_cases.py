"""Runs to report on, and ways to read a report back."""

import io
import random
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cache
from html.parser import HTMLParser

from data import CASES
from internal.market import CapacityFirm, CapacityRow, Cell, Recourse, Region
from internal.report import firm_parts, meeting_page
from internal.tools import Coordinated, State
from openpyxl import load_workbook

from openpool.graph import Answer, Case, Commodity, Offer, Provider, Run, Settings, Terms

DAY = date(2027, 1, 11)
NOW = datetime(2027, 1, 11, 9, 30).astimezone()
EXACT = Settings(method="exact", policy="paper", settlement="market")


@cache
def finished(name, **settings):
    """A case of tests/data, or with None the bundled example."""
    with Run.start(name and CASES / name, EXACT.changed(**settings)) as run:
        return run.finish()


def solved(case, offers=()):
    with Run.start(case, EXACT, offers=offers) as run:
        return run.finish()


def with_plans(result, change):
    """The same run, with `change(plan)` as the updates to each of its plans."""
    events = [
        Coordinated(plan=event.plan.model_copy(update=change(event.plan)))
        if isinstance(event, Coordinated)
        else event
        for event in result.events
    ]
    return replace(result, _state=State(result.settings, events))


def firm(name, *pools, **shared):
    """Each pool is (family, location, capacity, load)."""
    shared = {"day": DAY, "quality": "ambient"} | shared
    rows = [
        CapacityRow(family=family, location=place, capacity=capacity, load=load, **shared)
        for family, place, capacity, load in pools
    ]
    return CapacityFirm(id=name, rows=rows)


def case_of(cells, firms, days=1, units=None, **more):
    """Emergency capacity costs 10 a unit."""
    units = units or {"storage": "pallets", "handling": "hours", "lane": "truck hours"}
    region = Region(cells=cells, days=[DAY + timedelta(n) for n in range(days)])
    fields = {
        "name": "Test",
        "currency": "USD",
        "region": region.replace(vocabulary=region.vocabulary.with_units(units)),
        "recourse": [Recourse(family=f, tier1_price=10) for f in ("storage", "handling", "lane")],
        "firms": firms,
    }
    return Case(**fields | more)


def in_a_row(*names):
    return [Cell(id=name.lower(), name=name, x_km=20 * n, y_km=0) for n, name in enumerate(names)]


def scattered(count, seed=0):
    """A third of the cells crowd into one city. Each has a firm; some firms run a lane."""
    rng = random.Random(seed)
    cells = []
    for n in range(count):
        spread = 0.1 if n % 3 == 0 else 1.2
        lat, lon = 41 + rng.uniform(-spread, spread), -88 + rng.uniform(-2 * spread, 2 * spread)
        name = rng.choice(["Ash", "Mill", "Stone", "Fair"]) + rng.choice(["ford", "field", "ton"])
        cells.append(Cell(id=f"c{n}", name=f"{name} {n}", lat=lat, lon=lon))
    firms = []
    for n, cell in enumerate(cells):
        pools = [("storage", cell.id, 100, rng.uniform(40, 170) if n else 180)]
        if n % 5 == 1:
            pools.append(("lane", f"{cell.id}>{cells[n - 1].id}", 10, rng.uniform(11, 30)))
        firms.append(firm(f"F{n}", *pools, reach_km=45, transfer_cost=0.1))
    return case_of(cells, firms)


def named(text):
    """A live run in which `text` is part of everything that a user can type."""
    cells = [Cell(id=f"c{n}", name=f"{text} {n}", x_km=20 * n, y_km=0) for n in range(2)]
    firms = [
        firm(f"{text} short", ("storage", "c0", 100, 200)),
        firm(f"{text} spare", ("storage", "c1", 100, 70), reach_km=30, transfer_cost=0.1),
    ]
    card = {"name": text, "description": f"{text} Dry storage. {text}", "phone": text}
    providers = [Provider(id=f"{text} {n}", **card) for n in range(2)]
    typed = {"name": text, "currency": text, "units": {"storage": text}, "providers": providers}
    with Run.start(case_of(cells, firms, **typed), EXACT) as run:
        provider = next(iter(run.finish().open_requests))
        need = Commodity("storage", "c0", DAY, "ambient")
        offers = (Offer(provider=provider, commodity=need, unit_price=4, quantity=20),)
        terms = Terms(minimum=15, fixed_fee=30, expires=datetime(2027, 1, 11, 8))
        run.answer(
            Answer(provider=provider, outcome="quote", offers=offers, terms=terms, note=text)
        )
        return run.finish()


def page_of(result):
    parts = firm_parts(result)
    return meeting_page(result, parts, {part.firm: "extract.html" for part in parts}, NOW)


def words(html, section=None):
    """The text of a page, or of one of its sections, on one line."""
    if section:
        html = html.partition(f'<section id="{section}">')[2].partition("</section>")[0]
    found, parser = [], HTMLParser()
    parser.handle_data = found.append
    parser.feed(html.rpartition("</style>")[2])
    return " ".join(" ".join(found).split())


def sheets(workbook):
    """The rows of each sheet, by its title."""
    book = load_workbook(io.BytesIO(workbook))
    return {sheet.title: list(sheet.values) for sheet in book}
