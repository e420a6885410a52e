"""Lays a person's corrections over the records of any reader."""

from collections.abc import Sequence
from typing import Any

from ..market.provider import Correction, Provider
from ..market.region import Region, days_name
from .record import Claim, Record, Span, class_fields

COLUMN = "correction"
"""The `Span.column` of a corrected value's evidence."""
FIELD_OF = {
    **{"services": "families", "places": "locations", "days": "days"},
    **{"classes": "quality", "size": "quantity", "stance": "stance"},
}
"""The field of a record that each field of a correction replaces."""


def with_corrections(
    records: Sequence[Record], providers: Sequence[Provider], region: Region
) -> tuple[Record, ...]:
    """Each record with its provider's correction, which wins over the card and the columns.

    Args:
        records: As read. A correction is never stored with them, so it outlives any reading.
        providers: The directory, with its corrections.
        region: The case's cells and vocabulary.
    """
    given = {provider.id: provider.correction for provider in providers}
    return tuple(
        _corrected(record, correction, region) if (correction := given.get(record.id)) else record
        for record in records
    )


def _corrected(record: Record, correction: Correction, region: Region) -> Record:
    vocabulary = region.vocabulary
    settled: set[str] = set()
    fields: dict[str, Any] = dict(record)
    given = {f: v for name, f in FIELD_OF.items() if (v := getattr(correction, name)) is not None}
    for field, values in given.items():
        evidence = Span(
            start=0, end=0, text=_words(field, values, correction, region), column=COLUMN
        )
        claims = [{"value": value, "spans": (evidence,)} for value in values]
        if field == "quality":
            fields |= class_fields([Claim[str].model_validate(c) for c in claims], vocabulary)
            settled.update(vocabulary.classes)
        elif field in ("quantity", "stance"):
            fields[field] = next(iter(claims), None)
        else:
            fields[field] = claims
    if "families" in given:
        settled.update(vocabulary.families)
        fields["other_trade"] = None
    if "locations" in given:
        settled.update(region.cell_by_id)
        fields |= {"sites": (), "is_far": bool(correction.elsewhere) and not correction.places}
    for guesses in ("possible", "denied"):
        fields[guesses] = [name for name in fields[guesses] if name not in settled]
    return Record.model_validate(fields | {"corrected": tuple(given)})


def _words(field: str, values: Sequence[Any], correction: Correction, region: Region) -> str:
    """'corrected to Joliet, Aurora (Dana, by phone)'."""
    names = map(region.place_name, values) if field == "locations" else values
    text = days_name(values) if field == "days" else ", ".join(names)
    return f"corrected to {text}" + (f" ({correction.note})" if correction.note else "")
