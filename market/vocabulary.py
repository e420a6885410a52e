"""The families and classes of a case, and which class of capacity may hold which goods."""

import math
from typing import Any, Self

from pydantic import model_validator

from .commodity import BUILT_IN_CLASSES, BUILT_IN_FAMILIES, Family, Quality, built_in_first
from .model import Frozen, Name, NonNegative, Positive
from .tolerances import ROUND_OFF


class FamilyRules(Frozen):
    """One family of capacity, such as storage.

    Attributes:
        unit: What its quantities count, such as "pallets".
        whole: Whether transfers must be whole numbers.
        on_lanes: Whether its places are lanes, written `origin>destination`.
        per_truck: How many units fill a truck.
        truck_cost: What one truck costs for a trip one way.
        truck_cost_km: What it costs besides, for each kilometre of the trip.
        follows: The family whose goods its work is done on, and so only where they are kept.
        words: What people call it, beyond the words that openpool knows.
        own_class_only: Whether a pool trades its own class and no other.
        label: Its name in a sentence, if that is not its id.
    """

    unit: Name = "units"
    whole: bool = False
    on_lanes: bool = False
    per_truck: Positive | None = None
    truck_cost: NonNegative = 0.0
    truck_cost_km: NonNegative = 0.0
    follows: Family | None = None
    words: tuple[Name, ...] = ()
    own_class_only: bool = False
    label: Name | None = None

    @model_validator(mode="after")
    def _has_trucks_to_pay_for(self) -> Self:
        if self.has_truck_cost and self.per_truck is None:
            raise ValueError("a truck cost needs per_truck. Say how many units fill a truck")
        return self

    @property
    def has_truck_cost(self) -> bool:
        return bool(self.truck_cost or self.truck_cost_km)

    def trucks_for(self, quantity: float) -> int:
        """How many trucks it takes. It is 0 if the family has no trucks."""
        return max(math.ceil(quantity / self.per_truck - ROUND_OFF), 1) if self.per_truck else 0

    def trip_cost(self, km: float) -> float:
        """What one truck costs for this distance, one way."""
        return self.truck_cost + self.truck_cost_km * km


class ClassRules(Frozen):
    """One class of goods and of capacity, such as chilled.

    Attributes:
        serves: The other classes that its capacity may hold. This is not transitive.
        words: What people call it, beyond the words that openpool knows.
    """

    serves: tuple[Name, ...] = ()
    words: tuple[Name, ...] = ()


_FAMILIES: dict[str, dict[str, Any]] = {name: {} for name in BUILT_IN_FAMILIES} | {
    "processing": {"own_class_only": True},
    "lane": {"on_lanes": True, "label": "trucking"},
}
_CLASSES: dict[str, dict[str, Any]] = {name: {} for name in BUILT_IN_CLASSES} | {
    "chilled": {"serves": ("ambient",)},
    "pharma": {"serves": ("ambient", "chilled")},
}


class Vocabulary(Frozen):
    """Every family and class of a case, built-in ones first.

    What is given is laid over the built-in rules, field by field. So `Vocabulary()` holds just
    the built-in ones, and `families={"lane": {"unit": "truckloads"}}` is still on lanes.
    """

    families: dict[Family, FamilyRules] = {}  # noqa: RUF012 (pydantic copies defaults)
    classes: dict[Quality, ClassRules] = {}  # noqa: RUF012

    @model_validator(mode="before")
    @classmethod
    def _add_built_in(cls, given: Any) -> Any:
        return {
            **given,
            "families": _laid_over(_FAMILIES, given.get("families", {})),
            "classes": _laid_over(_CLASSES, given.get("classes", {})),
        }

    @model_validator(mode="after")
    def _serves_known_classes(self) -> Self:
        for name, rules in self.classes.items():
            if unknown := [other for other in rules.serves if other not in self.classes]:
                raise ValueError(f"{name} serves {unknown[0]!r}, which is not a class. Add it")
        return self

    def covers(self, held: Quality, needed: Quality) -> bool:
        """Whether capacity of class `held` may hold goods of class `needed`."""
        return held == needed or (held in self.classes and needed in self.classes[held].serves)

    def lendable_as(self, family: Family, held: Quality) -> list[Quality]:
        """The classes of goods to which a pool of class `held` may lend."""
        if self.family(family).own_class_only:
            return [held]
        return [needed for needed in self.classes if self.covers(held, needed)]

    def family(self, name: Family) -> FamilyRules:
        """A family that a re-plan has dropped is still named in the run's history."""
        return self.families.get(name) or FamilyRules()

    def label(self, family: Family) -> str:
        """The family's name in a sentence: 'storage', or 'trucking' for `lane`."""
        return self.family(family).label or family

    def with_units(self, units: dict[Family, str]) -> "Vocabulary":
        """A copy in which these families are counted in these units."""
        families = {name: dict(rules) for name, rules in self.families.items()}
        for name, unit in units.items():
            families.setdefault(name, {})["unit"] = unit
        return Vocabulary.model_validate({"families": families, "classes": self.classes})


def _laid_over(built_in: dict[str, dict[str, Any]], given: dict[str, Any]) -> dict[str, Any]:
    def fields(rules: Any) -> dict[str, Any]:
        return rules.model_dump(exclude_unset=True) if isinstance(rules, Frozen) else rules

    names = sorted({*built_in, *given}, key=built_in_first)
    return {name: built_in.get(name, {}) | fields(given.get(name, {})) for name in names}
