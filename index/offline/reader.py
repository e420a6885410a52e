"""Reads a card by rule: finds the vocabulary's phrases, and keeps those that describe the offer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from functools import lru_cache, partial
from itertools import chain, product
from pathlib import Path
from typing import Any

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from ...market.commodity import built_in_first, cells_of, lane
from ...market.provider import Card
from ...market.region import Region
from ..record import Band, Claim, Record, Stance, class_fields
from .context import Context
from .days import read_days
from .glossary import in_english
from .offer import ClaimedOffer, offer_of_card
from .other_trades import other_trade
from .page import offer_of_page
from .passage import PAGE_TOKENS, Passage, positions
from .phrases import Mention
from .places import PlaceFinder
from .sites import ties_of
from .terms import possible_values, read_classes, read_quantity, read_stance
from .tokens import tokenize
from .vocabulary import TIERS, load_phrases, resemblances


class OfflineReader:
    """Needs no store, key or network. Make one for a region and reuse it.

    Args:
        region: The case's cells, days, families and classes.
        vocabulary: Files of further words, in the form of those in `words/`.
    """

    def __init__(self, region: Region, vocabulary: Sequence[Path] = ()) -> None:
        self._vocabulary, self._calendar = region.vocabulary, sorted(region.days)
        self._on_road = [name for name, f in region.vocabulary.families.items() if f.on_lanes]
        self._places, self._book = PlaceFinder(region), load_phrases(region.vocabulary, vocabulary)
        often_misspelt = {w for w in self._book.words if "@often_misspelt" in self._book.labels(w)}
        self._spellings = sorted(w for w in often_misspelt | self._places.words if len(w) > 5)
        self._alike = resemblances(region.vocabulary)
        self._correct = lru_cache(50_000)(self._corrected)

    def passage(self, text: str) -> Passage:
        """The text, with its phrases found. Typos are corrected only on a short card."""
        tokens = in_english(text, self._book.words, self._places.cell_offsets(tokenize(text)))
        is_english = not any(token.is_translated for token in tokens)
        for at, token in enumerate(tokens if len(tokens) < PAGE_TOKENS and is_english else ()):
            if token.word not in self._book.words and token.word not in self._places.words:
                tokens[at] = token._replace(word=self._correct(token.word))
        return Passage(text, tokens, self._book)

    def read(self, card: Card) -> Record:
        """A card that plainly sells something else states nothing but its `other_trade`."""
        passage = self.passage(card.text)
        places = self._places.find(passage)
        context = Context(passage, places, self._calendar)
        signs, is_plain = other_trade(passage, context)
        if any(service.value in self._book.own for service in context.holding("families")):
            signs, is_plain = [], False  # the case may want just that: trailers, say, or drivers
        trade = _only(passage, signs)
        if is_plain:
            return Record.model_validate({"id": card.id, "other_trade": trade})
        record = self._record(card.id, passage, context, self._offer(passage, context, places))
        return record.model_copy(update={"other_trade": trade}) if trade else record

    def read_need(self, text: str) -> Record:
        """What a coordinator asks for. Every place in it counts, with or without its capitals."""
        passage = self.passage(text)
        phrases = chain(*map(passage.mentions, ("families", "quality", "calendar")))
        known = set(positions(m for m in phrases if m.tier != "hints"))
        for at, token in enumerate(passage.tokens):
            is_plain = at in known or passage.on_list(at, "in_need", "service_noun")
            if token.word.isalnum() and not is_plain:
                passage.tokens[at] = token._replace(capital=True)
        places = self._places.find(passage, is_need=True)
        context = Context(passage, places, self._calendar)
        offer = self._offer(passage, context, places)
        sites = [] if offer.lanes else [p for p in places if p.first not in context.denied]
        services = self._labels(passage, context) or offer.services
        own = {service.value for service in services} & self._alike.keys()
        services = [s for s in services if s.value not in map(self._alike.get, own)]
        if not offer.lanes:  # "reefer" alone asks for a class; on a card it also hints at trucks
            classes = {(m.first, m.last) for m in passage.mentions("quality")}
            trucks = [s for s in services if s.value in self._on_road and s[:2] in classes]
            services = [s for s in services if s not in trucks]
        need = self._record("need", passage, context, ClaimedOffer(services, sites, offer.lanes))
        return need.model_copy(update={"quantity": None, "stance": None, "possible": ()})

    def read_label(self, text: str, is_offer: bool = False) -> Record:
        """The services and classes in a few words. If they name an offer, 'dry' is a class."""
        passage = self.passage(re.sub("(?<=[a-z])(?=[A-Z])", " ", text).lower())
        context = Context(passage, (), ())
        signs, is_plain = other_trade(passage, context)
        families = [] if is_plain else self._labels(passage, context)
        takes_hints = is_offer or bool(families)
        classes = [m for m in context.holding("quality") if m.tier != "hints" or takes_hints]
        return Record(
            id="",
            families=_claims(passage, self._with_alike(families)),
            possible=tuple(possible_values(passage, context)),
            other_trade=_only(passage, signs) if is_plain else None,
            **class_fields(_claims(passage, classes), self._vocabulary),
        )

    def _corrected(self, word: str) -> str:
        """The spelling one slip from `word`, or two if it is long. Short words are left alone."""
        alike = [spelling for spelling in self._spellings if spelling[0] == word[0]]
        slips = (len(word) >= 5) + (len(word) >= 10)
        nearest = extractOne(word, alike, scorer=OSA.distance, score_cutoff=slips)
        return nearest[0] if nearest else word

    def _with_alike(self, services: list[Mention]) -> list[Mention]:
        """Adds each of the case's own families that resembles one of the services."""
        return services + [
            service._replace(value=own, tier="implies")
            for own, built_in in self._alike.items()
            for service in services
            if service.value == built_in
        ]

    def _labels(self, passage: Passage, context: Context) -> list[Mention]:
        """In a few words, a noun such as 'truck' or 'warehouse' is enough for a service."""
        named = context.holding("families")
        nouns = [m for m in named if passage.on_list(m.last, "service_noun")]
        return [m for m in named if m.tier != "hints"] or nouns[-1:]

    def _offer(self, passage: Passage, context: Context, places: list[Mention]) -> ClaimedOffer:
        ties = ties_of(passage, context, places, partial(self._places.located, passage))
        read = offer_of_page if passage.is_page else offer_of_card
        offer = read(passage, context, ties, self._on_road)
        if passage.is_glossed and set(passage.unread()) - set(positions(places)):
            # Any word that the glossary lacks may name a service, so only a denial rules one out.
            undenied = self._vocabulary.families.keys() - context.denied_values("families")
            return offer._replace(possible_families=undenied)
        return offer

    def _record(self, id: str, passage: Passage, context: Context, offer: ClaimedOffer) -> Record:
        located = partial(self._places.located, passage)
        services = self._with_alike(offer.services)
        families = sorted(services, key=lambda service: built_in_first(service.value))
        locations, classes = list(self._locations(passage, offer)), read_classes(passage, context)
        possible = {*offer.possible_families, *possible_values(passage, context)}
        possible.update(*(located(place.value).cells for place in offer.possible_places))
        possible.update(own for own, built_in in self._alike.items() if built_in in possible)
        possible -= {mention.value for mention in (*families, *locations, *classes)}
        sites = (located(place.value).site for place in offer.sites)
        return Record(
            id=id,
            families=_claims(passage, families),
            shares=self._shares(context, families),
            locations=_claims(passage, locations),
            days=_claims(passage, read_days(passage, context, self._calendar), date),
            quantity=_only(passage, read_quantity(passage, context), Band),
            stance=_only(passage, read_stance(passage, context), Stance),
            possible=tuple(sorted(possible)),
            sites=tuple(dict.fromkeys(filter(None, sites))),
            **class_fields(_claims(passage, classes), self._vocabulary),
        )

    def _shares(self, context: Context, services: list[Mention]) -> tuple[tuple[str, float], ...]:
        named = [m for m in context.holding("families") if m.tier != "hints"] or services
        counts = Counter(mention.value for mention in self._with_alike(named))
        claimed = dict.fromkeys(service.value for service in services)
        return tuple((family, round(counts[family] / len(named), 2)) for family in claimed)

    def _locations(self, passage: Passage, offer: ClaimedOffer) -> Iterator[Mention]:
        """The offer's sites and lanes, as the case's cells."""
        located = partial(self._places.located, passage)
        for site in offer.sites:
            yield from (site._replace(value=cell) for cell in located(site.value).cells)
        for route in offer.lanes:
            ends = [located(end).cells for end in cells_of(route.value)]
            pairs = [pair for pair in product(*ends) if pair[0] != pair[1]]
            yield from (route._replace(value=lane(*pair)) for pair in pairs)
            if not pairs and not passage.is_page:  # it stays within one cell, or leaves the case
                yield from (route._replace(value=c, tier="implies") for end in ends for c in end)


def open_days(words: str, region: Region) -> dict[date, bool]:
    """The days of a case that a card's words on days leave open.

    Args:
        words: All that the card says of its days, closed ones included, in the card's order:
            "Free all week except Tuesday", "13 to 26 September" or "2027-01-11 to 2027-01-13".
            Join separate quotations with ". ". A day with no word of open or closed is open.
        region: Its `days` settle the year, and which Tuesday is meant.

    Returns:
        For each open day, in order, whether it is stated outright (or else only implied). It is
        empty if the words name no day of the case.
    """
    book, calendar = load_phrases(region.vocabulary), sorted(region.days)
    passage = Passage(words, in_english(words, book.words), book)
    days = read_days(passage, Context(passage, (), calendar), calendar)
    return {claim.value: claim.explicit for claim in _claims(passage, days, date)}


def _claims(passage: Passage, mentions: list[Mention], kind: Any = str) -> tuple[Claim[Any], ...]:
    """One claim per value, with its most direct mention as evidence. `kind` is the values' type."""
    claims = []
    for value in dict.fromkeys(mention.value for mention in mentions):
        same = [mention for mention in mentions if mention.value == value]
        first, last, _, tier, _ = min(same, key=lambda m: (TIERS.index(m.tier), m.first))
        span = passage.span(first, last)
        claims.append(Claim[kind](value=value, explicit=tier == "states", spans=(span,)))
    return tuple(claims)


def _only(passage: Passage, mentions: list[Mention], kind: Any = str) -> Claim[Any] | None:
    return next(iter(_claims(passage, mentions, kind)), None)
