"""The cells of a case, their road distances, and the positions of those that only name a town."""

import re
import unicodedata

from ...market.region import Cell, Distance, Region
from ..entry import Entry, refuse_repeats
from ..findings import Findings, quoted
from ..places.gazetteer import km_between, site_of
from ..places.together import place_together
from ..values.locations import Places

_FAR_KM = 400
"""A looked-up town this far from every other cell is more likely a namesake."""


def read_cells(entries: list[Entry], findings: Findings) -> tuple[Cell, ...]:
    """A cell with a fault keeps its names, so that rows may still use it."""
    for entry in entries:
        if "id" not in entry.values and "id" not in entry.faults and "name" in entry.values:
            entry.values["id"] = _id_from(entry.values["name"])
    refuse_repeats(entries, ("id",), "id", findings)
    cells: dict[str, Cell] = {}
    first: Cell | None = None
    for entry in entries:
        values = entry.values
        if ">" in values.get("id", ""):
            entry.fault("id", "has a '>', which marks a lane. Choose another id.", findings)
        cell = entry.build(Cell, values, findings)
        if cell and cell.has_position:
            first = first or cell
            if (cell.lat is None) != (first.lat is None):
                used = "x_km and y_km" if first.lat is None else "lat and lon"
                entry.fault(None, f"cell {first.id!r} has {used}. Use the same for all.", findings)
        if "id" in values:
            names = {key: values[key] for key in ("id", "name", "aliases") if key in values}
            cells.setdefault(
                values["id"], cell or Cell.model_validate({"name": values["id"]} | names)
            )
    region = Region(cells=tuple(cells.values()), days=())
    for name, ids in Places(region).ids_by_name.items():
        if len(ids) > 1:
            entry = next(entry for entry in entries if entry.values.get("id") == ids[1])
            message = f"the name {quoted(name)} fits both {ids[0]} and {ids[1]}. Rename one."
            findings.warn(entry.problem(None, message))
    return region.cells


def read_distances(entries: list[Entry], findings: Findings) -> tuple[Distance, ...]:
    """The rows of the distances table. The zeros on the diagonal of a matrix are dropped."""
    refuse_repeats(entries, ("from", "to"), "pair of cells", findings)
    km_of = {(e.values.get("from"), e.values.get("to")): e.values.get("km") for e in entries}
    roads = []
    for entry in entries:
        origin, destination, km = map(entry.values.get, ("from", "to", "km"))
        if entry.faults or (origin == destination and km == 0):
            continue
        if origin == destination:
            entry.fault("km", "is the distance from a cell to itself. Write 0.", findings)
        elif km == 0 and km_of.get((destination, origin)):  # The unfilled half of a matrix.
            message = "is 0, but the way back is not. Leave it blank if they are the same."
            findings.warn(entry.problem("km", message))
        fields = {"origin": origin, "destination": destination, "km": km}
        roads.append(entry.build(Distance, fields, findings))
    return tuple(filter(None, roads))


def placed(
    entries: list[Entry], region: Region, findings: Findings, *, has_distances: bool
) -> tuple[Cell, ...]:
    """The region's cells, with those that have neither coordinates nor a road looked up by name."""
    on_roads = {end for road in region.distances for end in (road.origin, road.destination)}
    cells = dict(region.cell_by_id)
    lost = {
        id: entry
        for entry in entries
        if not entry.faults
        and not cells[id := entry.values["id"]].has_position
        and id not in on_roads
    }
    is_on_map = all(cell.x_km is None for cell in region.cells)
    known = [cell for cell in region.cells if cell.lat is not None]
    names = [cells[id].name for id in lost]
    found = place_together(names, known) if lost and is_on_map else []
    towns: dict[str, str] = {}
    doubts: dict[str, str] = {}
    for id, places in zip(lost, found, strict=False):
        sites = [site for site in map(site_of, places) if site]
        if len(sites) == 1:
            cells[id] = cells[id].model_copy(update={"lat": sites[0].lat, "lon": sites[0].lon})
            towns[id] = sites[0].name
        elif sites:
            doubts[id] = " or ".join(f"{s.name} ({s.lat}, {s.lon})" for s in sites[:3])
    for id, entry in lost.items():
        cell = cells[id]
        if id in towns:
            where = f"{id} is placed at {towns[id]} ({cell.lat}, {cell.lon}), by its name"
            apart = [km_between(cell, c) for c in cells.values() if c.id != id and c.has_position]
            if apart and min(apart) > _FAR_KM:
                remedy = "If that is a namesake, add its state or country, or give lat and lon."
                cause = f"{where}, {min(apart):,.0f} km from the nearest cell"
                findings.warn(entry.problem(None, f"{cause}. {remedy}"))
            else:
                findings.note(entry.problem(None, f"{where}."))
        elif id in doubts:
            message = f"could be {doubts[id]}. Add its state or country, or give lat and lon."
            if has_distances or len(cells) == 1:
                findings.warn(entry.problem(None, f"{id} is left off the map, since it {message}"))
            else:
                entry.fault(None, f"has no position, and {message}", findings)
        elif has_distances:
            cause = f"{id} has no coordinates and no road distance"
            findings.warn(entry.problem(None, f"{cause}, so it is out of reach of other cells."))
        else:
            unknown = f"no town {quoted(cell.name)} is known"
            cause = unknown if is_on_map else "others have x_km and y_km"
            remedy = "Give either lat and lon, or x_km and y_km, or add a distances table."
            entry.fault(None, f"has no position, and {cause}. {remedy}", findings)
    return tuple(cells.values())


def _id_from(name: str) -> str:
    """'Lake Charles, LA' becomes 'lake-charles'."""
    letters = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    return "-".join(re.findall(r"\w+", letters.split(",")[0])) or name
