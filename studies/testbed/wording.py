"""The offline writer's phrases. They are written apart from any reader's vocabulary."""

from ...index.record import Band, Stance
from ...market.commodity import Family, Quality

Phrases = tuple[str, ...]

NAME_STEMS = (
    *("Alder", "Bexley", "Calloway", "Drummond", "Eastlake", "Fenwick", "Garrity", "Holloway"),
    *("Ingram", "Juniper", "Kessler", "Lindqvist", "Mercer", "Novak", "Okafor", "Prescott"),
    *("Quill", "Ramirez", "Sutter", "Thorne", "Underhill", "Vance", "Whitlock", "Yardley"),
)
NAME_ENDINGS = ("Logistics", "Group", "Partners", "& Sons", "Services", "Company", "Bros.", "LLC")

SERVICES: dict[Family, Phrases] = {
    "storage": (
        "pallet storage",
        "warehouse storage",
        "overflow warehousing",
        "short-term storage",
    ),
    "handling": (
        "material handling",
        "warehouse handling labor",
        "pallet handling crews",
        "loading and unloading labor",
    ),
    "processing": (
        "order processing",
        "kitting and order processing",
        "co-packing",
        "order fulfillment",
    ),
    "dock": ("cross-docking", "dock capacity", "cross-dock service", "dock doors by the hour"),
    "lane": ("short-haul trucking", "truck transport", "regional haulage", "shuttle trucking"),
}
HINTED_SERVICES: dict[Family, Phrases] = {
    "storage": (
        "empty racking for your overflow",
        "room to park inventory until you need it",
        "a roof over surplus stock",
    ),
    "handling": (
        "forklift drivers and lumpers on call",
        "extra hands to strip and stack pallets",
        "a crew to put away and pull your goods",
    ),
    "processing": (
        "benches where we sort, label and box orders",
        "pick-and-pack lines",
        "a line that turns bulk goods into finished kits",
    ),
    "dock": (
        "open bays for trailer-to-trailer transfers",
        "doors where freight comes in one side and leaves by the other",
        "transload slots",
    ),
    "lane": (
        "day cabs with drivers",
        "tractors ready to roll",
        "wheels under your freight",
    ),
}
OFFERING = ("We provide {}.", "{name} offers {}.", "Come to us for {}.", "Our team supplies {}.")

AT_TOWNS = (
    "We operate in {}.",
    "Serving {}.",
    "Our service area is {}.",
    "You will find us in {}.",
)
AT_DISTRICTS = ("We work around {}.", "Look for our signs in {}.", "Our people know {} well.")
ROUTES = ("from {} to {}", "{} to {}")
ON_ROUTES = ("We run {}.", "Our routes go {}.", "Trips go {}.")

OPEN_ON = ("Available {}.", "We have openings on {}.", "Book us for {}.", "Open {}.")
DATE_FORMATS = ("{0:%B} {0.day}", "{0:%A}, {0:%B} {0.day}", "{0.day} {0:%b}", "{0:%Y-%m-%d}")
HINTED_DAYS: dict[str, Phrases] = {
    "all": ("We never close.", "We work seven days a week.", "Any day suits us."),
    "opening": (
        "We are free through {last:%A}, then fully booked.",
        "Our calendar is clear until the end of {last:%A}.",
    ),
    "closing": (
        "Things free up from {first:%A} onward.",
        "We can start on {first:%A} and carry on from there.",
    ),
    "middle": ("Our one gap this week falls on {first:%A}.", "A cancellation freed {first:%A}."),
}
"""By where the provider's days lie in the calendar."""

CLASSES: dict[Quality, Phrases] = {
    "ambient": ("Ambient goods only.", "We take dry, ambient freight.", "Ambient temperature."),
    "chilled": ("Chilled goods are welcome.", "Fully refrigerated.", "We are set up for chilled."),
    "pharma": ("Pharma certified.", "Approved for pharmaceuticals.", "We are pharma grade."),
}
HINTED_CLASSES: dict[Quality, Phrases] = {
    "ambient": (
        "Shelf-stable products suit us best.",
        "We have no temperature control.",
        "Think paper, hardware and canned goods.",
    ),
    "chilled": (
        "Everything stays between 34 and 40 °F.",
        "Dairy and fresh produce are our daily work.",
        "The cold chain stays unbroken with us.",
    ),
    "pharma": (
        "We passed our last GDP audit.",
        "Drug makers trust us with their vaccines.",
        "We work to cGMP with full lot traceability.",
    ),
}

SIZES: dict[Band, Phrases] = {
    "small": ("We have a small amount of capacity.", "Small volumes only."),
    "medium": ("We have a medium amount of capacity.", "Mid-sized volumes suit us."),
    "large": ("We have a large amount of capacity.", "Large volumes are no trouble."),
}
HINTED_SIZES: dict[Band, Phrases] = {
    "small": ("Ours is a boutique shop.", "We can squeeze in a little extra."),
    "medium": ("We are neither tiny nor huge.", "We can take a fair share of your work."),
    "large": ("Few jobs are too big for us.", "We are built for national accounts."),
}

POSTURES: dict[Stance, Phrases] = {
    "competitive": (
        "Our rates are competitive.",
        "We will beat any written quote.",
        "Expect low prices and no hidden fees.",
        "Affordable, with discounts for quick bookings.",
    ),
    "neutral": (
        "Ask us for a quote.",
        "Pricing depends on the job.",
        "Standard market rates apply.",
        "Rates are given on request.",
    ),
    "premium": (
        "This is a premium service, priced to match.",
        "We are not the cheapest, and do not try to be.",
        "White-glove care for demanding clients.",
    ),
}

ASIDES = (
    "Family owned for three generations.",
    "Safety comes first here.",
    "A real person answers the phone.",
    "We are insured and bonded.",
    "Our customers have stayed with us for years.",
    "Track every job in our online portal.",
)

DIRECTORY_FAMILIES: dict[Family, str] = {
    "storage": "Storage",
    "handling": "Handling",
    "processing": "Processing",
    "dock": "Dock",
    "lane": "Transport",
}
