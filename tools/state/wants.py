"""What a provider is asked for, in one family and class."""

from collections.abc import Container
from datetime import date

from ...market.amounts import amount_of
from ...market.bid import Offer
from ...market.commodity import Commodity, Family, cells_of
from ...market.model import Frozen
from ...market.region import Region, day_name, days_name


class Want(Frozen):
    """With only a `need`, it is for that commodity on that day, as in the paper.

    With `days` it is for a whole need, which may be met on any of those days and at any of
    `places`.

    Attributes:
        need: What is wanted, on the first day and where this provider is expected to have it.
            None asks for all that the provider has.
        quantity: The most units that are wanted on any day.
        days: Every day on which they are wanted.
        daily: The units on each of `days`, if that is known.
        arrivals: For space, the most goods that would come in on one day.
        places: The other cells at which capacity would help.
        near: The cell of the goods or the work, if that is not the place of `need`.
    """

    need: Commodity | None
    quantity: float | None = None
    days: tuple[date, ...] = ()
    daily: tuple[float, ...] = ()
    arrivals: float | None = None
    places: tuple[str, ...] = ()
    near: str | None = None

    @property
    def commodities(self) -> list[Commodity]:
        """`need` on each of the days that are asked for. Empty if there is no need."""
        need = self.need
        return [need._replace(day=day) for day in self.days or (need.day,)] if need else []

    @property
    def varies(self) -> bool:
        return len(set(self.daily)) > 1

    def from_day(self, first: date) -> "Want | None":
        """What is left of it from that day on, if anything is."""
        if self.need is None:
            return self
        ahead = [need for need in self.commodities if need.day >= first]
        if not ahead:
            return None
        days = self.days[-len(ahead) :]
        daily = self.daily[-len(ahead) :]
        quantity = max(daily, default=self.quantity)
        left = {"need": ahead[0], "days": days, "daily": daily, "quantity": quantity}
        return self.model_copy(update=left)

    def is_daily(self, region: Region) -> bool:
        """Whether its quantity is wanted anew on each of several days, as hours are."""
        if self.need is None or len(self.days) < 2 or self.arrivals is not None:
            return False
        family = self.need.family
        return family != "storage" and region.vocabulary.family(family).per_truck is None

    def is_met_by(self, offer: Offer) -> bool:
        """Whether the offer supplies any part of it. A provider's own town is as good as a cell."""
        if self.need is None:
            return True
        family, location, _, quality = offer.commodity
        return (
            (family, quality) == (self.need.family, self.need.quality)
            and (location in (self.need.location, *self.places) or offer.site is not None)
            and not set(offer.days).isdisjoint(self.days or (self.need.day,))
        )

    def describe(self, region: Region, plain: Container[Family] = ()) -> str:
        """'170 pallets of frozen storage near Lake Charles, 13–19 Sep'.

        The class of the `plain` families is left out.
        """
        if self.need is None:
            return "any spare capacity"
        family, location, day, quality = self.need
        named_class = None if family in plain else quality
        if self.quantity:
            what = amount_of(self.quantity, family, named_class, region.vocabulary)
            what = f"up to {what}" if self.varies else what
            what = f"{what} a day" if self.is_daily(region) else what
        else:
            what = " ".join(filter(None, (named_class, region.vocabulary.label(family))))
        where = region.place_name(self.near or location)
        if len(cells_of(location)) == 1:
            where = f"near {where}" if self.places else f"in {where}"
        when = f", {days_name(self.days)}" if self.days else f" on {day_name(day)}"
        return f"{what} {where}{when}"
