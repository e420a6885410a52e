"""A case: everything that the coordinator may know. Hidden offers are not part of it."""

from functools import cached_property

from .commodity import Family
from .firms import Firm
from .model import Frozen
from .provider import Provider
from .recourse import PriceList, Recourse
from .region import Region

CASE_FORMAT = 1


class Case(Frozen):
    """Its lookups are cached, so build a changed case with `replace`, not `model_copy`."""

    name: str
    currency: str
    region: Region
    units: dict[Family, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    recourse: tuple[Recourse, ...] = ()
    firms: tuple[Firm, ...] = ()
    providers: tuple[Provider, ...] = ()

    @cached_property
    def price_list(self) -> PriceList:
        return PriceList(self.recourse)

    @cached_property
    def provider_by_id(self) -> dict[str, Provider]:
        return {provider.id: provider for provider in self.providers}

    @property
    def has_remote_firms(self) -> bool:
        return any(firm.kind == "remote" for firm in self.firms)

    def unit(self, family: Family) -> str:
        return self.units.get(family, "units")

    def replace(self, **changes: object) -> "Case":
        fields = {name: getattr(self, name) for name in Case.model_fields}
        return Case.model_validate(fields | changes)
