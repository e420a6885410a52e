"""A record in words, and as JSON."""

from datetime import date

from ..files.places.gazetteer import Site
from ..market.region import Region, day_name
from .record import FIELDS, Claim, Record

LABELS = {
    **{"families": "service", "locations": "place", "days": "day"},
    **{"quality": "class", "quantity": "size", "stance": "price"},
}


def value_name(field: str, value: str | date, region: Region) -> str:
    if isinstance(value, date):
        return day_name(value)
    return region.place_name(value) if field == "locations" else value


def site_name(site: Site) -> str:
    return f"within {site.radius_km:,.0f} km of {site.name}" if site.radius_km else site.name


def record_json(record: Record) -> dict[str, object]:
    """`evidence` holds the card's words for each field, and `claims` each value's own."""
    values: dict[str, object] = {}
    for field in FIELDS:
        stated = [str(claim.value) for claim in record.claims(field)]
        is_list = isinstance(getattr(record, field), tuple)
        values[field] = stated if is_list else next(iter(stated), None)
    return {
        "id": record.id,
        **values,
        "classes": [claim.value for claim in record.classes],
        "possible": list(record.possible),
        "sites": [site.model_dump() for site in record.sites],
        "other_trade": record.other_trade.value if record.other_trade else None,
        "corrected": list(record.corrected),
        "evidence": {field: [span.text for span in record.spans(field)] for field in FIELDS},
        "claims": [_claim_json(field, claim) for field in FIELDS for claim in record.claims(field)],
    }


def _claim_json(field: str, claim: Claim[object]) -> dict[str, object]:
    return {
        "field": field,
        "value": str(claim.value),
        "explicit": claim.explicit,
        "spans": [[span.start, span.end] for span in claim.spans if not span.column],
        "columns": [span.column for span in claim.spans if span.column],
    }
