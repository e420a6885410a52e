"""A storm's provider list: real offers with terms, look-alikes that are full, and other trades."""

from collections.abc import Sequence
from datetime import date
from random import Random
from typing import Literal, NamedTuple

from ...market.bid import Offer
from ...market.commodity import Commodity, cells_of
from ...market.provider import Provider
from ...market.region import Region
from ...market.terms import DAYS_IN, Period, Terms
from .draws import stream

StormProviderKind = Literal["supplier", "look_alike", "other_trade"]
KINDS: dict[StormProviderKind, float] = {"supplier": 0.45, "look_alike": 0.35, "other_trade": 0.2}

# Each service has a weight, a family, the classes on its card, and model-written card texts.
_SERVICES: tuple[tuple[int, str, tuple[str, ...], tuple[str, ...]], ...] = (
    (4, "storage", ("frozen",), (
        "Frozen pallet storage in {place}.",
        "Public freezer warehouse in {place}, with blast freezing and a standby generator.",
        "We keep frozen food for packers and grocers at our {place} warehouse.",
    )),
    (3, "storage", ("chilled",), (
        "Refrigerated pallet storage in {place}.",
        "Chilled warehouse for produce and dairy, {place}.",
        "Family firm in {place} with refrigerated warehouse space to let.",
    )),
    (2, "storage", ("frozen", "chilled"), (
        "Frozen and chilled storage in {place}.",
        "{place} warehouse with freezer and cooler space.",
    )),
    (3, "storage", ("ambient",), (
        "Dry pallet storage in {place}.",
        "Dry food-grade warehouse in {place}, racked, with six doors.",
        "General warehousing in {place}.",
    )),
    (2, "handling", ("ambient",), (
        "Temporary warehouse labor and forklift drivers in {place}.",
        "Loading and unloading crews for hire, {place}.",
    )),
    (2, "lane", ("ambient",), (
        "Dry van trucking from {place}.",
        "Truckload carrier, running daily from {place}.",
    )),
)  # fmt: skip
_OTHER_TRADES = (
    "Roof repairs and tarpaulins in {place}.",
    "Tree felling and stump removal around {place}.",
    "Payroll software for small firms, made in {place}.",
    "Wedding and event catering in {place}.",
    "Office cleaning in {place}.",
    "Insurance broker in {place}: flood, wind and cargo cover.",
    "Dental practice in {place}, open late.",
    "We sell and install pallet racking in {place}.",
)
_MONTHLY_RATE = {"frozen": (28, 60), "chilled": (22, 50), "ambient": (14, 32)}
"""For one pallet. The upper ends allow for what a storm does to prices."""
_SHORT_TERM_MARKUP: dict[Period, float] = {"month": 1.0, "week": 1.4, "day": 2.5}


class StormListing(NamedTuple):
    """One entry of the provider list, and the truth behind it."""

    provider: Provider
    kind: StormProviderKind
    offers: tuple[Offer, ...]


def draw_listings(
    region: Region, lanes: Sequence[str], seed: int, count: int
) -> tuple[StormListing, ...]:
    """Each entry has its own random stream, so a longer list starts with the shorter one."""
    return tuple(
        _listing(stream("storm", seed, "provider", number), number, region, lanes)
        for number in range(1, count + 1)
    )


def _listing(random: Random, number: int, region: Region, lanes: Sequence[str]) -> StormListing:
    (kind,) = random.choices(list(KINDS), list(KINDS.values()))
    ((_, family, classes, texts),) = random.choices(_SERVICES, [s[0] for s in _SERVICES])
    on_lane = family == "lane" and kind != "other_trade"
    location = random.choice(lanes) if on_lane else random.choice(region.cells).id
    place = " to ".join(region.cell_by_id[cell].name for cell in cells_of(location))
    text = random.choice(_OTHER_TRADES if kind == "other_trade" else texts)
    provider = Provider(
        id=f"P{number}",
        name=f"Provider {number}",
        description=text.format(place=place),
        phone=f"555-{number:04}",
    )
    if kind != "supplier":
        return StormListing(provider, kind, ())
    first_day, *later_days = _open_days(random, region.days)
    offers = (
        Offer.model_validate(
            {
                "provider": provider.id,
                "commodity": Commodity(family, location, first_day, quality),
                "later_days": later_days,
                **_quote(random, family, quality),
            }
        )
        for quality in random.sample(classes, random.randint(1, len(classes)))
    )
    return StormListing(provider, kind, tuple(offers))


def _open_days(random: Random, days: Sequence[date]) -> Sequence[date]:
    """Some providers need a day or two to open, and some are booked up before the end."""
    start = random.choice((0, 0, 1, 2)) * len(days) // 14
    end = len(days) if random.random() < 0.7 else round(len(days) * random.uniform(0.5, 0.9))
    return days[start : max(end, start + 1)]


def _quote(random: Random, family: str, quality: str) -> dict[str, object]:
    """The price, quantity and terms of one offer."""
    if family == "lane":
        terms = Terms(lot=1, fixed_fee=random.choice((None, 250)))
        price = random.randrange(800, 1600, 50)
        quantity = random.randint(1, 4)
    elif family == "handling":
        terms = Terms(minimum=4, lot=4)
        price = random.randint(26, 44)
        quantity = random.randrange(16, 72, 8)
    else:
        per = random.choice(("month", "month", "week", "week", "day"))
        daily = random.uniform(*_MONTHLY_RATE[quality]) / 30 * _SHORT_TERM_MARKUP[per]
        price = round(daily * DAYS_IN[per], 2)
        quantity = random.randrange(60, 420, 20)
        terms = Terms(
            per=per,
            block_days=random.choice((None, 14)) if per == "month" else None,
            minimum=random.choice((None, 26, quantity // 2)),
            lot=random.choice((None, None, None, 26)),
            fixed_fee=random.choice((None, 300, 500, 1000)),
            move_fee=random.randint(10, 30),
        )
    return {"unit_price": price, "quantity": quantity, "terms": terms}
