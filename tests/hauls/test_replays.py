"""Each written dispatch list is carried out by a checker that shares no code with openpool.

`OPENPOOL_TEST_SEEDS=30` tries that many seeds under each method.
"""

import math
import os

import pytest
from desks import Desk
from haul_cases import CELLS, DAYS, TOWNS, draw_case
from own_books import shifted
from pytest import approx
from replay import Replay
from stay_cases import POOL, rows_of

from openpool.report.outputs import write_outputs

MORE = range(int(os.environ.get("OPENPOOL_TEST_SEEDS", 0)))
TRIALS = [(seed, method) for seed in MORE for method in ("exact", "admm")]
DEGREES_APART = 0.03
"""Gazetteers differ by so much on where a town's centre is."""


def replayed(desk, case, quotes, folder):
    write_outputs(desk.result, folder)
    positions = dict(CELLS)
    for cell in desk.result.case.region.cells[len(CELLS) :]:
        positions[cell.id] = cell.lat, cell.lon
        assert min(math.dist(positions[cell.id], at) for at in TOWNS.values()) < DEGREES_APART
    losses = rows_of(folder / "losses.csv")
    lost = {(*map(row.get, POOL), row["day"]): float(row["lost"]) for row in losses}
    replay = Replay(case, positions, quotes, rows_of(folder / "dispatch.csv"), lost)
    assert replay.costs.total() == approx(desk.result.final_cost, abs=0.01), replay.costs
    return replay


def give(desk, more, quotes):
    for quote in more:
        provider = quote.terms["provider"]
        has_quoted = any(each.terms["provider"] == provider for each in quotes.values())
        desk.run.apply({"do": "answer", "add": has_quoted, **quote.terms})
        (id,) = {bid.id for bid in desk.run.result().bids} - quotes.keys()
        quotes[id] = quote
        today = str(desk.result.today or DAYS[0])
        quote.earliest = shifted(today, quote.terms.get("notice_days", 0))
    desk.result = desk.run.finish()


@pytest.mark.parametrize(
    ("seed", "method"), TRIALS or [(1, "exact"), (2, "exact"), (3, "admm"), (8, "admm")]
)
def test_a_dispatch_list_can_be_carried_out_at_the_reported_cost(seed, method, tmp_path):
    case = draw_case(seed)
    desk = Desk.of(case.write(tmp_path / "case"), method=method, policy="exhaustive")
    quotes = {}
    give(desk, case.quotes[::2], quotes)
    assert replayed(desk, case, quotes, tmp_path / "first").costs.total() > 0
    desk.do("today", DAYS[1 + seed % 3])
    give(desk, case.quotes[1::2], quotes)
    replayed(desk, case, quotes, tmp_path / "later")
    desk.do("today", shifted(DAYS[-1], 1))
    replayed(desk, case, quotes, tmp_path / "over")
