"""The Chicago region, and short ways to write and to look at records."""

from datetime import date

from data import CARDS
from internal.index import FIELDS, Record
from internal.market import Card

from openpool.graph import load_case

CHICAGO = load_case(CARDS).region
MON, TUE, WED = (date(2027, 1, day) for day in (11, 12, 13))


def cards(*texts):
    return [Card(id=f"P{number}", text=text) for number, text in enumerate(texts, start=1)]


def record(**fields):
    """`record(families="storage dock?")`: a value that ends in ? is indirect."""
    claims = {
        field: [{"value": v.rstrip("?"), "explicit": "?" not in v} for v in str(text).split()]
        for field, text in fields.items()
    }
    single = {field: found[0] for field, found in claims.items() if field in FIELDS[3:]}
    single["other_classes"] = claims.get("quality", [])[1:]
    return Record.model_validate({"id": "P", **claims, **single})


def stated(record, field):
    """A field's values in one sorted string, with days as days of the month."""
    values = (claim.value for claim in record.claims(field))
    return " ".join(sorted(str(value.day) if field == "days" else value for value in values))
