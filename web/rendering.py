"""A page as JSON or as HTML. Both are made from the same data, so neither can show more."""

import re
import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from ..market.fields import Field
from ..market.region import day_name
from ..market.text import counted, number, printable
from ..report.meeting import maps
from ..report.page import render_page, templates_with
from ..runtime.storage import digest
from ..tools.desk.spoken import choices
from ..tools.state.result import Result
from .guard import SCRIPT
from .pages.parts import day_of
from .roles import ROLES
from .visit import Json, Visit

_PHONE_OR_EMAIL = re.compile(r"(\+?\(?\d[\d ()./-]{6,}\d|[\w.+-]+@[\w-]+(?:\.[\w-]+)+)")


def _with_links(text: str) -> Markup:
    """The text, with each phone number and email address as a link."""
    parts: list[str] = _PHONE_OR_EMAIL.split(text)
    for place in range(1, len(parts), 2):
        found = parts[place]
        target = f"mailto:{found}" if "@" in found else "tel:" + re.sub(r"[^+\d]", "", found)
        parts[place] = Markup('<a href="{}">{}</a>').format(target, found)
    return Markup().join(parts)


_TEMPLATES = templates_with(Path(__file__).with_name("templates"))
_TEMPLATES.filters = {**_TEMPLATES.filters, "with_links": _with_links}


class Attempt(NamedTuple):
    """A form that is shown again as it was typed.

    Attributes:
        form: Which of the page's forms it is.
        typed: Its fields.
        problems: What is wrong with it.
        preview: What it would do, if it is sound and is still to be sent.
    """

    form: str
    typed: Mapping[str, Any]
    problems: list[Json]
    preview: Json | None = None


def pulse_of(visit: Visit) -> str:
    """It changes whenever a page may have."""
    result = visit.result
    worker = visit.worker
    run = len(result.events), [event.time for event in result.events[-1:]], not result.settlement
    work = _is_working(visit), len(worker.in_hand), len(worker.trials), worker.trouble
    return digest(run, work, visit.inbox.counts())


def page_data(name: str, visit: Visit) -> Json:
    access = ROLES[visit.link.role]
    result = visit.result
    return {
        "role": visit.link.role,
        "party": visit.link.party,
        "case": result.case.name,
        "currency": result.case.currency,
        "today": day_of(visit.today),
        "is_over": result.is_over,
        "is_working": _is_working(visit),
        "version": str(len(result.rounds)),
        "page": name,
        "pages": {each: page.title for each, page in access.pages.items()},
        **access.heading(visit),
        **access.pages[name].content(visit),
    }


def page_json(name: str, visit: Visit) -> Json:
    forms = ROLES[visit.link.role].forms
    schemas = {action: form.schema(action, visit.result) for action, form in forms.items()}
    return page_data(name, visit) | {"actions": schemas}


def page_html(name: str, visit: Visit, received: Json | None, attempt: Attempt | None) -> str:
    role = visit.link.role
    result = visit.result
    last = result.case.region.days[-1]
    first = min(visit.today, last)
    pulse = pulse_of(visit)  # Before the data, so that no change falls between them.
    html = _TEMPLATES.get_template(f"{role}/{name}.html.jinja").render(
        page=page_data(name, visit),
        forms=ROLES[role].forms,
        received=received,
        attempt=attempt,
        pulse=pulse,
        once=secrets.token_hex(8),
        script=Markup(SCRIPT),
        choices=lambda field: choices(field, result),
        unit_of=lambda field: _unit_of(field, result),
        counted=counted,
        has_one_class=len({commodity.quality for commodity in result.position}) == 1,
        sample_days=f"{first.day} {first:%b} to {last.day} {last:%b}",
        zip=zip,
        drawn_maps=_drawn_maps(result) if (role, name) == ("coordinator", "map") else "",
    )
    return printable(html)


def refusal_html(message: str) -> str:
    return _TEMPLATES.get_template("refusal.html.jinja").render(message=message)


def _is_working(visit: Visit) -> bool:
    is_planning = visit.result.status == "running" or bool(visit.worker.in_hand)
    return is_planning or any(state == "due" for state, _ in visit.inbox.counts())


def _unit_of(field: Field, result: Result) -> str:
    """Such as 'EUR', or 'pallets or hours'."""
    families = choices(Field("", "", "family"), result)
    units = " or ".join(dict.fromkeys(map(result.case.unit, families)))
    return field.unit(result.case.currency, units)


def _drawn_maps(result: Result) -> Markup:
    words = {"day_name": day_name, "number": number, "counted": counted}
    drawing = {"maps": maps.draw_maps(result), "drawing": maps, "case": result.case}
    return Markup(render_page("meeting/map.html.jinja", **words, **drawing))
