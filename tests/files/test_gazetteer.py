import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.files import Site, find_site, km_between, locate
from internal.market import Cell, Region

POSITIONS = {
    "Chicago": (41.88, -87.63),
    "Aurora": (41.76, -88.32),
    "Los Angeles": (34.05, -118.24),
    "Riverside": (33.95, -117.40),
    "Dallas": (32.78, -96.80),
    "Atlanta": (33.75, -84.39),
    "New York": (40.71, -74.01),
    "Lake Charles": (30.23, -93.22),
}


def region_of(positions, **aliases):
    cells = [
        Cell(id=name, name=name, lat=lat, lon=lon, aliases=aliases.get(name, ()))
        for name, (lat, lon) in positions.items()
    ]
    return Region(cells=cells, days=())


USA = region_of(POSITIONS, Aurora=("Oak Brook", "Fox Valley"))
EUROPE = region_of({"Birmingham": (52.49, -1.89), "Tilburg": (51.56, 5.09), "HH": (53.55, 10.0)})


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Bensenville, IL", "Chicago"),
        ("bensenville illinois", "Chicago"),
        ("Carson", "Los Angeles"),
        ("1200 E Del Amo Blvd Carson CA 90745-1234", "Los Angeles"),
        ("2 Frontage Rd, Iowa, LA", "Lake Charles"),
        ("Iowa, LA, USA", "Lake Charles"),
        ("60106", "Chicago"),
        ("Unheard Of, IL 60106", "Chicago"),
        ("60106 Main St", ""),
        ("Aurora, IL", "Aurora"),
        ("Aurora, CO", ""),
        ("Aurora Colorado", ""),
        ("Oak Brook, IL", "Aurora"),
        ("Fox Valley, Illinois", "Aurora"),
        ("Fox Valley, Texas", ""),
        ("Dallas, Georgia 30132", "Atlanta"),
        ("Rochester, New York", ""),
        ("350 Fifth Ave, New York", "New York"),
        ("New York, NY", "New York"),
        ("Mission Hills, CA 91345", "Los Angeles"),
        ("Brooklyn, N.Y.", "New York"),
        ("Ontario, CA", "Riverside"),
        ("Toronto, Ontario", ""),
        ("Nowhereville, TX", ""),
        ("Nowhereville, LA", ""),
        ("Houston", ""),
        ("Gwinnett County", "Atlanta"),
        ("Calcasieu Parish, Louisiana", "Lake Charles"),
        ("California", "Los Angeles|Riverside"),
        ("Georgia", "Atlanta"),
        ("northern Illinois", "Chicago|Aurora"),
        ("West Virginia", ""),
        ("Central Indiana", ""),
        ("southern Illinois", ""),
        ("upstate New York", ""),
        ("the Midwest", "Chicago|Aurora"),
        ("the Inland Empire", "Riverside"),
        ("Chicagoland", "Chicago|Aurora"),
        ("the greater Atlanta area", "Atlanta"),
        ("ten minutes from Atlanta", "Atlanta"),
        ("Port of Long Beach", "Los Angeles"),
        ("within 100 miles of Milwaukee", "Chicago|Aurora"),
        ("within 100 km of Milwaukee", ""),
        ("a 60-mile radius of Los Angeles", "Los Angeles|Riverside"),
        ("nationwide", "|".join(POSITIONS)),
        ("", ""),
    ],
)
def test_places_in_the_usa(text, cells):
    assert "|".join(locate(text, USA).cells) == cells


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("Unit 4, Mill Lane, Solihull, Nosuchshire B91 3AB, UK", "Birmingham"),
        ("Birmingham, Alabama", ""),
        ("Waalwijk, Netherlands", "Tilburg"),
        ("Kaistrasse 1, 20457 Hamburg", "HH"),
        ("Hamburg", "HH"),
        ("Germany", "HH"),
    ],
)
def test_places_in_europe(text, cells):
    assert "|".join(locate(text, EUROPE).cells) == cells


def test_only_a_cell_s_own_name_is_explicit():
    texts = "Aurora", "Aurora, IL", "Oak Brook", "Naperville", "Illinois"
    assert [locate(text, USA).explicit for text in texts] == [True, True, False, False, False]


def test_a_town_outside_every_cell_keeps_its_position():
    found = locate("Reno, NV", USA)
    assert found.cells == ()
    assert km_between(found.site, Site(name="Reno", lat=39.53, lon=-119.81)) < 5


def test_a_cell_s_radius_decides():
    wide = Region(cells=[USA.cells[0].model_copy(update={"radius_km": 150})], days=())
    assert (locate("Milwaukee", USA).cells, locate("Milwaukee", wide).cells) == ((), ("Chicago",))


def test_cells_on_a_plane_are_found_by_name_alone():
    plane = Region(cells=[Cell(id="a", name="Ashby", x_km=0, y_km=0)], days=())
    texts = "near Ashby", "Ashby, MA", "Boston, MA"
    assert [locate(text, plane).cells for text in texts] == [("a",), ("a",), ()]


def test_namesakes_are_settled_by_the_cells_nearby_or_else_by_size():
    assert find_site("Portland").name == "Portland, OR"
    assert find_site("Jennings", USA.cells).name == "Jennings, LA"
    assert find_site("Texas") is find_site("Qqqq") is None


PIECES = "within 5 miles of north the in , IL LA 60106 Aurora County ² \0"


@given(st.lists(st.sampled_from(PIECES.split()), max_size=12).map(" ".join) | st.text())
def test_any_text_gives_cells_of_the_case(text):
    assert set(locate(text, USA).cells) <= set(POSITIONS)


@pytest.mark.parametrize("unit", ["Unit B", "Suite 200", "Ste. #4A"])
def test_a_unit_between_the_street_and_a_town_named_like_its_state(unit):
    assert find_site(f"8 Mill St, {unit}, New York, NY") == find_site("New York, NY")
