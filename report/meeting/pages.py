"""The meeting's page, and the page of one firm's extract."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import partial
from itertools import chain, groupby
from typing import NamedTuple

from jinja2 import Template

from ...index.matcher import ATTRIBUTES
from ...index.record import Record
from ...market.amounts import in_units
from ...market.region import day_name, days_name
from ...market.text import counted, money, number, printable
from ...market.tolerances import HALF_A_CENT
from ...tools.desk.call_sheet import call_sheet
from ...tools.state.result import Result
from .. import savings
from ..cautions import cautions
from ..closing import agreements, statements
from ..closing.bills import provider_bills
from ..dispatch_text import by_when, dispatch_lines, doors_text, whom_to_ring
from ..doors import what_binds
from ..page import render_page
from ..verdicts import why_left
from ..words import narrate, wording
from ..words.folding import shortage_lines
from . import maps
from .parts import FirmPart, PageHeader, page_header

LONGEST_PLAIN = 700
"""A longer stretch without evidence is shown by its two ends."""


def meeting_page(
    result: Result,
    parts: Sequence[FirmPart],
    extracts: Mapping[str, str],
    now: datetime,
    template: str | Template = "meeting/report.html.jinja",
    **values: object,
) -> str:
    """The page for the meeting, as HTML.

    Args:
        result: The run. The templates must never show its inputs, which hold the hidden offers.
        parts: Every firm's part.
        extracts: The relative path of each firm's page.
        now: The time of writing.
        template: One that extends the usual page, with any further `values` that it needs.
    """
    requests = result.requests if result.live else ()
    return _render(
        template,
        page_header(result, now),
        result=result,
        parts=parts,
        extracts=extracts,
        cautions=cautions(result, now),
        calls=[call_sheet(request, result) for request in requests],
        shortages=shortage_lines(result),
        dispatch_lines=dispatch_lines(result),
        binding=what_binds(result),
        maps=maps.draw_maps(result),
        marked=marked,
        state_of=agreements.state_of,
        agreements=agreements,
        statements=statements,
        bills=provider_bills(result),
        why_left=why_left,
        savings=savings,
        narrate=narrate,
        wording=wording,
        drawing=maps,
        **values,
    )


def extract_page(
    part: FirmPart,
    header: PageHeader,
    template: str | Template = "meeting/extract.html.jinja",
    **values: object,
) -> str:
    """One firm's page, as HTML. `template` and `values` are as for `meeting_page`."""
    return _render(template, header, part=part, **values)


def haulage_page(result: Result, header: PageHeader) -> str:
    """The trucks alone, for a haulier. It holds no cost."""
    hauled = (line for line in dispatch_lines(result) if line.task.is_hauled)
    lines = [line for line in hauled if line.task.action != "wait"]
    return _render("meeting/haulage.html.jinja", header, lines=lines)


def _quantity(value: float, unit: str = "") -> str:
    return (f"< 0.01 {unit}" if 0 < value < HALF_A_CENT else in_units(value, unit)).rstrip()


def _rate(price: float) -> str:
    return _quantity(price) if 0 < price < 0.1 else f"{price:,.2f}"


def _render(template: str | Template, header: PageHeader, **values: object) -> str:
    page = render_page(
        template,
        header=header,
        money=partial(money, currency=header.currency),
        quantity=_quantity,
        rate=_rate,
        whom_to_ring=whom_to_ring,
        doors_text=doors_text,
        by_when=by_when,
        joined=chain.from_iterable,
        days_name=days_name,
        number=number,
        counted=counted,
        day_name=day_name,
        **values,
    )
    return printable(page)


class Piece(NamedTuple):
    text: str
    field: str | None
    """The field of the record that these words support, if any."""


def marked(card: str, record: Record | None) -> Iterator[Piece]:
    """Where spans overlap the shorter one shows, since it is the more exact."""
    spans = [(span, f) for f in ATTRIBUTES for span in record.spans(f)] if record else []
    fields: list[str | None] = [None] * len(card)
    for span, field in sorted(spans, key=lambda found: found[0].start - found[0].end):
        if card[span.start : span.end] == span.text:
            fields[span.start : span.end] = [field] * len(span.text)
    start = 0
    for field, run in groupby(fields):
        text = card[start : (start := start + len(list(run)))]
        if field is None and len(text) > LONGEST_PLAIN:
            text = f"{text[: LONGEST_PLAIN // 2]} […] {text[-LONGEST_PLAIN // 4 :]}"
        yield Piece(text, field)
