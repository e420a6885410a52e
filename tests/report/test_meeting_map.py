from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.market import Cell, Region
from internal.report import draw_maps, family_flows, plane_of
from report_cases import DAY, case_of, finished, firm, in_a_row, scattered, solved

from openpool.report.tables import TABLES


def flows_of(*firms):
    result = solved(case_of(in_a_row("A", "B", "C"), firms))
    return {flows.family: flows for flows in family_flows(result)}


def test_families_are_never_added_up():
    flows = flows_of(
        firm("Short", ("storage", "a", 100, 150), ("handling", "a", 8, 11), ("lane", "a>b", 5, 7)),
        firm("Spare", ("storage", "b", 100, 80), reach_km=25, transfer_cost=0.1),
    )
    assert flows["storage"].overall == pytest.approx({"firm": 20, "provider": 0, "emergency": 30})
    assert flows["handling"].supplies["a"]["emergency"] == pytest.approx(3)
    assert flows["lane"].supplies["a>b"]["emergency"] == pytest.approx(2)
    assert flows["storage"].legs == pytest.approx({("b", "a"): 20})
    assert not flows["handling"].legs


def test_an_arrow_runs_towards_a_borrower_that_reaches_out():
    flows = flows_of(
        firm("Short", ("storage", "a", 100, 110), reach_km=25, transfer_cost=0.1),
        firm("Spare", ("storage", "b", 100, 80)),
    )
    assert flows["storage"].legs == pytest.approx({("b", "a"): 10})


def test_an_arrow_starts_at_the_site_that_lends():
    sites = ("storage", "a", 100, 100), ("storage", "c", 100, 80)
    flows = flows_of(
        firm("Short", ("storage", "b", 100, 110)),
        firm("Spare", *sites, reach_km=25, transfer_cost=0.1),
    )
    assert flows["storage"].overall["firm"] == pytest.approx(10)
    assert flows["storage"].legs == pytest.approx({("c", "b"): 10})


def test_a_map_shows_the_peak_day_and_not_a_sum_of_days():
    result = finished(None)
    flows = family_flows(result)
    assert len(flows) == 5
    for each in flows:
        by_day = Counter()
        for row in TABLES["dispatch"](result).records():
            for day in result.case.region.days:
                if row["family"] == each.family and row["day"] <= str(day) <= row["last_day"]:
                    by_day[day] += row["quantity"]
        assert len(by_day) > 1 or each.family != "storage"
        assert sum(each.overall.values()) == pytest.approx(max(by_day.values()), rel=1e-5)
        assert by_day[each.day] == pytest.approx(sum(each.overall.values()), rel=1e-5)


@pytest.mark.parametrize("placed", [0, 1, 2])
def test_cells_without_coordinates_are_drawn_apart_and_not_to_scale(placed):
    cells = [Cell(id=f"u{n}", name="x") for n in range(3)]
    cells += [Cell(id=f"p{n}", name="x", lat=30, lon=-90 + n) for n in range(placed)]
    drawn = plane_of(Region(cells=cells, days=[DAY]))
    assert drawn.ruler is None
    assert all(abs(a - b) >= 2 * drawn.radius for a, b in combinations(drawn.points.values(), 2))


def plane(*positions):
    cells = [Cell(id=str(n), name="x", lat=lat, lon=lon) for n, (lat, lon) in enumerate(positions)]
    return plane_of(Region(cells=cells, days=[DAY])), cells


@pytest.mark.parametrize("west", [-88, 179.5])
def test_north_is_up_east_is_right_and_the_ruler_is_true(west):
    drawn, cells = plane((60, west), (60, (west + 181) % 360 - 180), (60.4, west))
    corner, east, north = drawn.points.values()
    assert east.real > corner.real and north.imag < corner.imag
    km, length = drawn.ruler
    for point, cell in ((east, cells[1]), (north, cells[2])):
        assert abs(point - corner) * km / length == pytest.approx(cells[0].km_to(cell), rel=0.01)


def test_cells_that_were_moved_apart_have_no_ruler():
    assert plane((41, -88), (41, -88), (41.001, -88), (41, -88.001), (45, -80))[0].ruler is None


places = st.tuples(st.floats(-90, 90), st.floats(-180, 180)) | st.just((41.0, -88.0))


@given(st.lists(places, min_size=1, max_size=60))
def test_circles_stay_on_the_map_and_apart(positions):
    drawn, _ = plane(*positions)
    for point in drawn.points.values():
        assert drawn.radius <= point.real <= drawn.width - drawn.radius
        assert drawn.radius <= point.imag <= drawn.height - drawn.radius
    assert all(abs(a - b) >= 2 * drawn.radius for a, b in combinations(drawn.points.values(), 2))


def test_on_sixty_cells_the_worst_shortages_are_named_and_omissions_are_counted():
    result = solved(scattered(60))
    storage, lanes = draw_maps(result)
    names = {label.lines[0].text for label in storage.labels}
    supplies, name_of = storage.flows.supplies, result.case.region.place_name
    worst = sorted(supplies, key=lambda cell: -supplies[cell]["emergency"])[:10]
    assert {name_of(cell) for cell in worst} <= names
    assert storage.unnamed == sum(name_of(cell) not in names for cell in supplies) <= 4
    assert len(lanes.arrows) == len(lanes.circles) == 12
