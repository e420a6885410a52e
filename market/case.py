"""A case: everything that the coordinator may know. Hidden offers are not part of it."""

from collections.abc import Collection, Iterable
from datetime import date
from functools import cached_property
from typing import Literal

from .commodity import Family
from .errors import InputError, suggest
from .firms import Firm, Member
from .model import Frozen, Positive
from .options import CaseSettings
from .provider import Provider
from .recourse import PriceList, Recourse
from .region import Cell, Region

CASE_FORMAT = 3


class Case(Frozen):
    """One disruption, as `load_case` reads it.

    Its lookups are cached, so build a changed case with `replace`, not `model_copy`.

    Attributes:
        name: The title of its reports.
        currency: The currency in which all its prices are kept.
        region: Its cells, days, distances, families and classes.
        recourse: The emergency prices.
        firms: The firms that pool their capacity.
        providers: The directory of outside providers.
        members: How to reach each firm, and who is exempt from paying other firms.
        settings: Defaults for a run. The settings file and flags win over them.
        sure_until: The earliest day on which the disruption may end, if the case says.
        rates: What one unit of each other currency is worth, by its code in capitals.
        conversions: By family and other unit, how many of its own units one of that is.
        decimal_mark: What 1.250 and 1,250 mean where people type them, if the case says.
        date_order: Likewise for 3/9.
    """

    name: str
    currency: str
    region: Region
    recourse: tuple[Recourse, ...] = ()
    firms: tuple[Firm, ...] = ()
    providers: tuple[Provider, ...] = ()
    members: tuple[Member, ...] = ()
    settings: CaseSettings = CaseSettings()
    sure_until: date | None = None
    rates: dict[str, Positive] = {}  # noqa: RUF012 (pydantic copies defaults)
    conversions: dict[Family, dict[str, Positive]] = {}  # noqa: RUF012
    decimal_mark: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None

    @cached_property
    def price_list(self) -> PriceList:
        """The emergency prices, by commodity. A provider's own place has none."""
        unpriced = {cell.id for cell in self.region.cells if cell.is_providers}
        return PriceList(self.recourse, unpriced)

    @cached_property
    def provider_by_id(self) -> dict[str, Provider]:
        return {provider.id: provider for provider in self.providers}

    @cached_property
    def member_by_id(self) -> dict[str, Member]:
        """An entry for every firm, whether or not the members table lists it."""
        unlisted = {firm.id: Member(firm=firm.id) for firm in self.firms}
        return unlisted | {member.firm: member for member in self.members}

    @property
    def has_remote_firms(self) -> bool:
        return any(firm.kind == "remote" for firm in self.firms)

    def unit(self, family: Family) -> str:
        """What a family is counted in, such as 'pallets'."""
        return self.region.vocabulary.family(family).unit

    def with_cells(self, cells: Iterable[Cell | None]) -> "Case":
        """The case with these cells too, such as the `site` of each quote in hand."""
        region = self.region.with_cells(cells)
        return self if region is self.region else self.replace(region=region)

    def without(self, firms: Collection[str]) -> "Case":
        """The case less these firms. An id that it does not have is an InputError."""
        known = [firm.id for firm in self.firms]
        for firm in firms:
            if firm not in known:
                raise InputError(
                    f"The case has no firm {firm!r} to leave out. {suggest(firm, known)}"
                )
        kept = tuple(firm for firm in self.firms if firm.id not in firms)
        members = tuple(member for member in self.members if member.firm not in firms)
        return self.replace(firms=kept, members=members) if firms else self
