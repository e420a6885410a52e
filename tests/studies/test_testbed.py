import ast
import json
from collections import Counter
from hashlib import sha256
from statistics import fmean

import pytest
from data import ROOT
from internal.files import load_offers
from internal.market import BUILT_IN_FAMILIES
from internal.optim import Network, ladder
from internal.studies import DISRUPTIONS, provisional_prices

from openpool.graph import InputError, load_case
from openpool.studies.testbed.generator import Testbed

REGIONAL = Testbed(1001)
SMALL = Testbed(1001, "small")


def firms(state):
    return {firm.id: firm for firm in REGIONAL.firms(state)}


@pytest.mark.parametrize(
    ("testbed", "firm_count", "split", "providers"),
    [(REGIONAL, 15, [33, 33, 18, 12, 21], 250), (SMALL, 6, [8, 4, 4, 2, 2], 80)],
)
def test_networks_have_the_papers_sizes(testbed, firm_count, split, providers):
    case = testbed.episode("normal").case
    families = Counter(commodity.family for commodity in Network(case).commodities)
    assert [families[family] for family in BUILT_IN_FAMILIES] == split
    assert (len(case.firms), len(case.providers)) == (firm_count, providers)


def test_the_testbed_is_frozen():
    """docs/results.md rests on these draws. With a new digest, it must be measured again."""
    prices = provisional_prices(REGIONAL.layout, REGIONAL.seed).values()
    models = (*REGIONAL.firms("D5"), *REGIONAL.firms("D4"), *prices, *REGIONAL.offers)
    cards = [provider.description for provider in REGIONAL.providers]
    later_fields = {"later_days", "terms", "open_ended", "site"}
    drawn = repr(([model.model_dump_json(exclude=later_fields) for model in models], cards))
    assert sha256(drawn.encode()).hexdigest()[:20] == "98ecc29877431434e36f"


def test_disruptions_share_their_draws():
    normal, surge, outage, loss, cut = map(firms, ("normal", "D1", "D2", "D3", "D4"))
    demand = surge["W1"].products[0].demand, normal["W1"].products[0].demand
    factors = [now / was for now, was in zip(*demand, strict=True)]
    assert 2.0 <= factors[0] <= 2.6
    assert factors == pytest.approx([factors[0], factors[0], 1], rel=2e-3)
    arrivals = cut["X1"].shipments[0].arrivals[0] / normal["X1"].shipments[0].arrivals[0]
    assert arrivals == pytest.approx(0.8 * factors[0], rel=2e-3)
    assert 0.4 <= cut["X1"].lanes[1].hours / normal["X1"].lanes[1].hours <= 0.6

    keeps = outage["W5"].storage / normal["W5"].storage
    station, before = loss["H4"].stations[0], normal["H4"].stations[0]
    assert 0.25 <= keeps <= 0.40
    assert station.hours / before.hours == pytest.approx(0.6 * keeps, rel=2e-3)
    assert station.overtime_hours == before.overtime_hours
    assert firms("D5") == surge | {"H4": loss["H4"]}


def test_episodes_name_the_firms_that_are_struck():
    struck = {state: set(REGIONAL.episode(state).affected) for state in ("normal", *DISRUPTIONS)}
    surge = {"W1", "W5", "H1", "H2", "X1", "X2"}
    assert list(struck.values()) == [set(), surge, {"W5"}, {"H4"}, {"X1"}, surge | {"H4"}]


def test_the_cheap_tier_is_a_share_of_the_median_pilot_gap():
    prices = provisional_prices(SMALL.layout, SMALL.seed)
    gaps = {commodity: [] for commodity in prices}
    for state in DISRUPTIONS:
        pilot = Network(SMALL.episode(state).case.replace(recourse=tuple(prices.values())))
        for commodity, gap in zip(prices, pilot.coordinate((), "exact").gaps, strict=True):
            gaps[commodity] += [gap] * (gap > 1e-3)
    assert any(gaps.values())
    for (commodity, pilots), row in zip(
        gaps.items(), SMALL.episode("D1").case.recourse, strict=True
    ):
        if pilots:
            assert 0.299 * min(pilots) <= row.tier1_capacity <= 0.601 * max(pilots)
        else:
            assert row == prices[commodity]


def test_the_normal_state_is_calm_and_expensive_offers_never_pay():
    normal = ladder(Network(REGIONAL.episode("normal").case), REGIONAL.offers)
    assert normal.full_open == pytest.approx(normal.fixed, rel=0.02)
    expensive = [o for p in REGIONAL.profiles if p.kind == "expensive" for o in p.offers]
    compound = ladder(Network(REGIONAL.episode("D5").case), expensive)
    assert compound.full_open == pytest.approx(compound.fixed)


def test_the_thin_market_changes_only_the_kinds_of_provider():
    thin = Testbed(1001, market="thin").profiles
    kinds = "competitive", "expensive", "distractor", "terse"
    for profiles, counts in ((REGIONAL.profiles, (63, 50, 75, 62)), (thin, (25, 63, 112, 50))):
        assert Counter(p.kind for p in profiles) == dict(zip(kinds, counts, strict=True))
        assert all(len(p.offers) == (p.kind != "distractor") for p in profiles)
    assert [p.capability for p in thin] == [p.capability for p in REGIONAL.profiles]


def test_further_offers_keep_the_first_and_the_cards():
    several = Testbed(1001, offers_each=3)
    assert several.providers == REGIONAL.providers
    assert [p.offers[:1] for p in several.profiles] == [p.offers for p in REGIONAL.profiles]
    assert max(len({offer.commodity for offer in p.offers}) for p in several.profiles) == 3
    assert all(p.capability.covers(o.commodity) for p in several.profiles for o in p.offers)


def test_cards_disclose_at_the_papers_rates():
    facts = [card for seed in range(1001, 1013) for card in Testbed(seed).disclosures]
    rates = {"families": (1, 0.196), "locations": (1, 0.16), "quality": (0.85, 0.191)}
    for field, rate in (rates | {"days": (0.804, 0.202), "quantity": (0.351, 0.21)}).items():
        stated = [card for card in facts if getattr(card, field)]
        measured = len(stated) / len(facts), fmean(field in card.indirect for card in stated)
        assert measured == pytest.approx(rate, abs=0.03)
    stances = {stance: n / len(facts) for stance, n in Counter(c.stance for c in facts).items()}
    expected = {"competitive": 0.324, "neutral": 0.322, "premium": 0.102, None: 0.253}
    assert stances == pytest.approx(expected, abs=0.03)


def test_styles_state_the_same_facts_more_or_less_directly():
    styles = [Testbed(1001, style=style).disclosures for style in ("explicit", "default", "stress")]
    assert len({tuple((c.days, c.quality, c.stance) for c in cards) for cards in styles}) == 1
    explicit, default, stress = (sum(len(c.indirect) for c in cards) for cards in styles)
    assert 0 == explicit < default < stress / 2


def test_the_writer_imports_nothing_of_the_readers():
    allowed = {"index.record", "index.settings", "index.reading", "index.llm.endpoint"}
    imported = {
        node.module
        for file in (ROOT / "studies" / "testbed").glob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("index")
    }
    assert imported == allowed


def test_scale_multiplies_firms_and_providers():
    large = Testbed(1001, "small", scale=3)
    assert len({firm.id for firm in large.firms("D2")}) == 18
    assert len({provider.id for provider in large.providers}) == 240


def test_a_mistyped_name_gets_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'regional'"):
        Testbed(1, "regionl")


def test_generate_writes_a_case_that_loads_back_equal(cli, tmp_path):
    flags = "--network", "small", "--seed", 1001, "--disruption", "D2"
    assert json.loads(cli("generate", "a", *flags, "--json").stdout)["offers"] == 56
    case, episode = load_case(tmp_path / "a"), SMALL.episode("D2")
    assert case.model_dump() == episode.case.model_dump()
    assert load_offers(tmp_path / "a", case) == episode.offers
    assert cli("check", "a").stderr == ""

    again = cli("generate", "a", "--network", "small")
    assert again.exit_code == 2
    assert "Name a new one" in again.stderr
    assert load_case(tmp_path / "a").name == "small-1001-D2"
