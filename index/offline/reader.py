"""Reads a card by rule: finds the vocabulary's phrases, and keeps those that describe the offer."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from ...market.commodity import FAMILIES, QUALITIES
from ...market.provider import Card
from ...market.region import Region
from ..record import Record
from .context import Context
from .days import read_days
from .figures import amounts, temperatures
from .passage import Passage
from .phrases import Mention
from .places import Gazetteer, find_lanes
from .spelling import Speller
from .tokens import tokenize
from .vocabulary import TIERS, load_vocabulary


class OfflineReader:
    """Needs no store, key or network. Make one for a region and reuse it."""

    def __init__(self, region: Region, vocabulary: Sequence[Path] = ()) -> None:
        words = load_vocabulary(vocabulary)
        self._book = words.book
        self._calendar = sorted(region.days)
        self._gazetteer = Gazetteer(region)
        targets = [*words.lists["often_misspelt"], *self._gazetteer.words]
        self._speller = Speller(targets, self._book.words | self._gazetteer.words)

    def passage(self, text: str) -> Passage:
        tokens = [t._replace(word=self._speller.correct(t.word)) for t in tokenize(text) if t.word]
        return Passage(text, tokens, self._book)

    def read(self, card: Card) -> Record:
        passage = self.passage(card.text)
        places = self._gazetteer.find(passage)
        context = Context(passage, places, self._calendar[-1].year if self._calendar else 9999)
        name = _trading_name(passage)
        services = _demote(_holding(passage, context, "families"), name)
        families, locations = _families_and_locations(passage, context, services, places, name)
        return Record.model_validate(
            {
                "id": card.id,
                "families": _claims(passage, families),
                "locations": _claims(passage, locations),
                "days": [dict(claim) for claim in read_days(passage, context, self._calendar)],
                "quality": _only(passage, _quality(passage, context, name)),
                "quantity": _only(passage, _quantity(passage, context)),
                "stance": _only(passage, _stance(passage, context, name)),
            }
        )


def _holding(passage: Passage, context: Context, field: str) -> list[Mention]:
    return [m for m in passage.mentions(field) if m.value != "none" and context.holds(field, m)]


def _trading_name(passage: Passage) -> range:
    """The capitalised words that open a card, as in 'Joliet Cold Storage now does kitting'."""
    start = int(passage.word(0) in ("at", "we"))
    end = start
    while end < len(passage.tokens) and passage.tokens[end].capital:
        end += 1
    is_subject = passage.on_list(end, "verb") or (start and passage.word(end) in (",", "we"))
    return range(start, end) if end - start > 1 and is_subject else range(0)


def _demote(mentions: Iterable[Mention], name: range) -> list[Mention]:
    return [m._replace(tier="hints") if m.last in name else m for m in mentions]


def _firm_or_else_hints(mentions: list[Mention]) -> list[Mention]:
    return [mention for mention in mentions if mention.tier != "hints"] or mentions


def _families_and_locations(
    passage: Passage, context: Context, services: list[Mention], places: list[Mention], name: range
) -> tuple[list[Mention], list[Mention]]:
    """Each settles the other: 'A to B' is a lane only for a firm with trucks, and shows it has."""
    places = [place for place in places if not context.is_aside("locations", place.first)]
    places = _firm_or_else_hints(_demote(places, name))
    firm = [service for service in services if service.tier != "hints"]
    trucks = [service for service in services if service.value == "lane"]
    lanes, sites = find_lanes(passage, places)
    if firm and not trucks:
        lanes, sites = [], places
    lanes = [found for found in lanes if found.first not in context.denied]
    sites = [site for site in sites if site.first not in context.denied]
    if lanes:
        firm += trucks or [lanes[0]._replace(value="lane", tier="implies")]
    families = firm
    if all(family.value == "lane" for family in firm):
        hinted = [s for s in services if s.tier == "hints" and s.value != "lane"]
        if lanes:
            hinted = [
                s for s in hinted if any(site.first in passage.clause(s.first) for site in sites)
            ]
        if lanes or not firm:
            families = firm + _most_mentioned(hinted if lanes else hinted or services)
    if lanes and all(family.value == "lane" for family in families):
        sites = []  # a carrier's yard is not a place where it offers anything
    return sorted(families, key=lambda m: FAMILIES.index(m.value)), sites + lanes


def _most_mentioned(hints: list[Mention]) -> list[Mention]:
    values = [hint.value for hint in hints]
    return [hint for hint in hints if hint.value == max(values, key=values.count)]


def _quality(passage: Passage, context: Context, name: range) -> list[Mention]:
    """The highest class on offer. A card that rules out cooling offers ambient."""
    mentions = [*passage.mentions("quality"), *temperatures(passage)]
    mentions = [
        m for m in mentions if m.value != "none" and not context.is_aside("quality", m.first)
    ]
    denied = [m for m in mentions if m.first in context.denied]
    held = _demote((m for m in mentions if m.first not in context.denied), name)
    held = [m for m in held if m.tier == "states" or all(m.value != d.value for d in denied)]
    for mention in denied:
        if mention.value == "chilled":
            cue = context.denied[mention.first]
            held.append(
                Mention(min(cue, mention.first), max(cue, mention.last), "ambient", "implies")
            )
    held = _firm_or_else_hints(held)
    highest = max((QUALITIES.index(m.value) for m in held), default=0)
    return [mention for mention in held if mention.value == QUALITIES[highest]]


def _quantity(passage: Passage, context: Context) -> list[Mention]:
    figures = [mention for mention in amounts(passage) if context.holds("families", mention)]
    return _strongest(_holding(passage, context, "quantity") + figures)


def _stance(passage: Passage, context: Context, name: range) -> list[Mention]:
    """'Not the cheapest' is premium, and any lean outweighs 'rates on request'."""
    opposite = {"competitive": "premium", "premium": "competitive"}
    mentions = []
    for mention in _demote(passage.mentions("stance"), name):
        cue = context.denied.get(mention.first)
        if cue is not None and cue < mention.first and mention.value in opposite:
            mentions.append(Mention(cue, mention.last, opposite[mention.value], "implies"))
        elif mention.value != "none":
            mentions.append(mention)
    mentions = _firm_or_else_hints(mentions)
    return _strongest([m for m in mentions if m.value != "neutral"] or mentions)


def _strongest(mentions: list[Mention]) -> list[Mention]:
    best = min(mentions, key=lambda mention: TIERS.index(mention.tier), default=None)
    return [mention for mention in mentions if best and mention.value == best.value]


def _claims(passage: Passage, mentions: list[Mention]) -> list[dict[str, object]]:
    """One claim per value, with its most direct mention as evidence."""
    by_value: dict[str, list[Mention]] = {}
    for mention in mentions:
        by_value.setdefault(mention.value, []).append(mention)
    best = [min(same, key=lambda m: (TIERS.index(m.tier), m.first)) for same in by_value.values()]
    return [
        {"value": m.value, "explicit": m.tier == "states", "spans": [passage.span(m.first, m.last)]}
        for m in best
    ]


def _only(passage: Passage, mentions: list[Mention]) -> dict[str, object] | None:
    return next(iter(_claims(passage, mentions)), None)
