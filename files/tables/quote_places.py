"""Where a quote is: at a cell of the case, or in the provider's own town."""

import re
from contextlib import suppress

from ...market.provider import Provider
from ...market.region import Cell, Region
from ..places.gazetteer import Site, find_site, km_between, locate
from ..values.locations import Places

SAME_PLACE_KM = 10
"""A town this near to a cell is that cell."""


def quote_place(text: str, region: Region) -> tuple[Region, str]:
    """The location of a quote, and the region with that location in it.

    Args:
        text: A cell, a lane, or any town, postcode, address or point.
        region: It comes back as it is, unless the text is a new place of a provider's own.

    Raises:
        ValueError: With the cause and the remedy, if the text cannot be placed.
    """
    places = Places(region)
    if places.is_named(text) or re.search(r"[>→]|\sto\s|\s[-–—]\s", text):
        return region, places.location(text)
    cells = tuple(cell for cell in region.cells if not cell.is_providers)
    found = locate(text, region.replace(cells=cells))
    # `locate` passes over small towns, as a profile's words may be none. This text is a place.
    site = found.site if found.cells else found.site or find_site(text, cells)
    if found.explicit or site is None:
        try:
            return region, places.location(text)
        except ValueError as error:
            raise ValueError(f"{error} For another town, add its state or country.") from None
    nearest = min(cells, key=lambda cell: km_between(site, cell))
    if km_between(site, nearest) <= SAME_PLACE_KM:
        return region, nearest.id
    if nearest.lat is None:  # The case is not on the map, so no distance could be measured.
        return region, places.location(text)
    cell = _own_cell(site, region)
    return region.with_cells([cell]), cell.id


def provider_place(provider: Provider, region: Region) -> tuple[Region, str] | None:
    """As `quote_place`, for the provider's own site. None if that is not known."""
    texts = []
    if provider.lat is not None and provider.lon is not None:
        texts.append(f"{provider.lat}, {provider.lon}")
    town = (provider.city, provider.state, provider.postcode, provider.country)
    if provider.city or provider.postcode:
        texts.append(", ".join(filter(None, town)))
    if provider.address:
        texts.append(", ".join(filter(None, (provider.address, *town))))
    if provider.city and all(cell.lat is None for cell in region.cells):
        texts.append(provider.city)  # Off the map, only a cell's own name can be placed.
    for text in texts:
        with suppress(ValueError):
            return quote_place(text, region)
    return None


def place_text(cell: Cell, region: Region) -> str:
    """What `quote_place` reads as a provider's own place: its name, or else its position."""
    site = locate(cell.name, region).site
    is_found = site is not None and (site.lat, site.lon) == (cell.lat, cell.lon)
    return cell.name if is_found else f"{cell.lat}, {cell.lon}"


def _own_cell(site: Site, region: Region) -> Cell:
    for cell in region.cells:
        if (cell.lat, cell.lon) == (site.lat, site.lon):
            return cell
    id = "-".join(re.findall(r"\w+", site.name.casefold()))
    if id in region.cell_by_id:
        id = f"{id}@{site.lat},{site.lon}"
    return Cell(id=id, name=site.name, lat=site.lat, lon=site.lon, radius_km=0, is_providers=True)
