"""A provider's card with its evidence marked, and what the reader made of it."""

from datetime import date
from typing import Any

from rich.text import Text

from ...index.matcher import Status
from ...index.record import FIELDS, Record
from ...market.provider import Provider
from ...market.region import Region, day_name
from ..colours import BAD, GOOD, MUTED, SELECTED, TEXT, WARM
from ..text import one_line, plain

LABELS: dict[str, str] = dict(
    zip(FIELDS, ("Family", "Place", "Day", "Class", "Size", "Pricing"), strict=True)
)
MARKS = {
    Status.MET: ("✓ yes", GOOD),
    Status.INDIRECT: ("~ hint", WARM),
    Status.UNKNOWN: ("?", MUTED),
    Status.NOT_MET: ("✗ no", BAD),
}
EVIDENCE = f"bold underline {TEXT} on {SELECTED}"


def marked_card(provider: Provider, record: Record) -> Text:
    card = plain(provider.description)
    for field in FIELDS:
        for span in record.spans(field):
            card.stylize(EVIDENCE, span.start, span.end)
    return card


def reading(record: Record, region: Region) -> Text:
    """'Family storage · Place Joliet · …', with what is only implied marked as such."""
    stated = []
    for field, label in LABELS.items():
        values = [
            _value(field, claim.value, region) + ("" if claim.explicit else " (hint)")
            for claim in record.claims(field)
        ]
        if values:
            stated.append(Text.assemble((f"{label} ", MUTED), one_line(", ".join(values))))
    return Text("   ").join(stated) or plain("The reader found nothing in this card.", MUTED)


def _value(field: str, value: Any, region: Region) -> str:
    if isinstance(value, date):
        return day_name(value)
    return region.place_name(value) if field == "locations" else value
