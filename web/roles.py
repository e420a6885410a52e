"""All that each role's link leads to."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..graph.links import Role
from .forms import capacity
from .forms import desk as desk_forms
from .forms import firm as firm_forms
from .forms import provider as provider_forms
from .forms.form import Form
from .pages import desk, desk_today, firm, provider
from .visit import Json, Visit


class Page(NamedTuple):
    title: str
    content: Callable[[Visit], Json]


class Access(NamedTuple):
    """What one role may see and do.

    Attributes:
        pages: By the value of `?page=`. The link opens on the first.
        forms: By the value of `do`.
        files: By the value of `?file=`.
        heading: What stands above each of its pages.
    """

    pages: Mapping[str, Page]
    forms: Mapping[str, Form]
    files: Mapping[str, Callable[[Visit], bytes]]
    heading: Callable[[Visit], Json] = lambda _: {}


ROLES: dict[Role, Access] = {
    "provider": Access({"home": Page("Spare capacity", provider.home)}, provider_forms.FORMS, {}),
    "firm": Access(
        {
            "today": Page("Today", firm.today),
            "coming": Page("Ahead", firm.coming),
            "figures": Page("Figures", firm.figures),
            "money": Page("Money", firm.money),
            "sent": Page("Sent", firm.sent),
        },
        firm_forms.FORMS,
        {"capacity.csv": capacity.capacity_file},
    ),
    "coordinator": Access(
        {
            "today": Page("Today", desk_today.today),
            "quotes": Page("Quotes", desk.quotes),
            "agreements": Page("Agreements", desk.agreements),
            "dispatch": Page("Dispatch", desk.dispatch),
            "map": Page("Map", desk.maps),
            "statements": Page("Statements", desk.statements),
            "history": Page("History", desk.history),
            "case": Page("Case", desk.case),
            "links": Page("Links", desk.links),
        },
        desk_forms.FORMS,
        desk.FILES,
        desk.heading,
    ),
}
