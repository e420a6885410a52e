"""Which words of a card do not describe what is on offer now: denials and asides."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import count, takewhile

from .passage import Passage, positions
from .phrases import Mention
from .tokens import BULLET

STRAY_WORDS = 2
"""How many unknown words a denial reaches across, for each item that it lists."""
FARTHEST = 40
"""No cue reaches farther than this many tokens, however long the sentence runs."""

_TESTIMONIAL = re.compile(r'["“](?=\w)[^"“”\n]{30,400}["”]')
_EVERY_FIELD = ("families", "locations", "days", "quality", "stance", "trades")
_ASIDES = {
    "digression": _EVERY_FIELD,
    "elsewhen": ("families", "locations", "days", "quality", "trades"),
    "others": ("families", "locations", "quality", "trades"),
    "referred": ("families", "locations", "quality"),
    "clientele": ("customers", "quality", "trades"),
    "side_line": ("trades",),
    "office": ("offices",),
    "landmark": ("landmarks",),
    "supposed": ("stance",),
    "routine": ("days",),
}
"""For each value of the vocabulary's `asides`, the fields of which it says nothing."""


class Context:
    """Marks the positions of a passage that are denied, or set aside for some field.

    Args:
        passage: The card.
        places: The places that it names.
        calendar: The case's days. What is said of a later year is only a plan.
    """

    def __init__(
        self, passage: Passage, places: Sequence[Mention], calendar: Sequence[date]
    ) -> None:
        self._passage = passage
        self._places = set(positions(places))
        self._topics = set(positions([*passage.mentions("families"), *passage.mentions("quality")]))
        self._known = self._places | self._topics | set(positions(passage.mentions("stance")))
        self.name = _trading_name(passage)
        self.denied: dict[int, int] = {}
        """Each denied position, and the position of the word that denies it."""
        for cue in passage.mentions("denials"):
            self.denied |= {at: cue.first for at in self._denied_by(cue) if at not in self.denied}
        self._aside: dict[str, set[int]] = defaultdict(set)
        later = {str(day.year + years) for day in calendar[-1:] for years in range(1, 15)}
        plans = [cue for cue in passage.mentions("years") if passage.word(cue.last) in later]
        for cue in (*passage.mentions("asides"), *plans):
            self._set_aside(_ASIDES.get(cue.value, ()), self._remark(cue))
        for found in _TESTIMONIAL.finditer(passage.text) if passage.is_page else ():
            self._set_aside(_EVERY_FIELD, range(*map(passage.token_at, found.span())))
        # "Webb Dock" and "Cold Harbour" say nothing of docks or of cold.
        names = (place for place in places if place.last > place.first)
        self._set_aside(("families", "quality", "trades"), list(positions(names)))
        for field in ("families", "quality"):
            others = (m for m in passage.mentions(field) if self._describes_others(m))
            self._aside[field].update(positions(others))

    def is_aside(self, at: int, *fields: str) -> bool:
        return any(at in self._aside[field] for field in fields)

    def holds(self, field: str, mention: Mention) -> bool:
        return mention.first not in self.denied and not self.is_aside(mention.first, field)

    def holding(self, field: str) -> list[Mention]:
        mentions = self._passage.mentions(field)
        return [m for m in mentions if m.value != "none" and self.holds(field, m)]

    def denied_values(self, field: str) -> set[str]:
        """The values that the card denies by more than a hint."""
        named = (m for m in self._passage.mentions(field) if m.tier != "hints")
        return {mention.value for mention in named if mention.first in self.denied}

    def demote_name(self, mentions: list[Mention]) -> list[Mention]:
        """A word in the firm's name is only a hint: 'Joliet Cold Storage now does kitting'."""
        return [m._replace(tier="hints") if m.last in self.name else m for m in mentions]

    def _denied_by(self, cue: Mention) -> Iterable[int]:
        passage = self._passage
        match cue.value:
            case "before":
                following = [*self._ahead(cue), *self._listed_under(cue)]
                return [*following, *self._answered(cue), *self._fronted(cue)]
            case "next":  # "non-refrigerated"
                return [cue.last + 1]
            case "previous":  # "People ask for storage. We don't."
                earlier = passage.sentence(max(passage.sentence(cue.first).start - 1, 0))
                is_asked = any(passage.on_list(at, "asking") for at in earlier)
                return earlier if is_asked or passage.word(cue.last) == "neither" else ()
            case "after":  # "Kitting is not offered"
                return self._subject(cue)
            case _:
                return ()

    def _ahead(self, cue: Mention) -> Iterator[int]:
        """What follows 'no' or 'not', while it reads as the thing denied or a list of such."""
        passage, stray, on_topic = self._passage, 0, False
        clause = passage.clause(cue.last)
        for at in range(cue.last + 1, min(clause.stop, cue.last + FARTHEST)):
            word = passage.words[at]
            if at in self._known:
                on_topic |= at in self._topics
            elif word == "," or passage.on_list(at, "or"):
                is_list = any(passage.on_list(n, "or") for n in range(at, at + 10) if n in clause)
                if not is_list and ":" not in passage.words[clause.start : at][-FARTHEST:]:
                    return
                stray = 0
            else:
                stray += not passage.on_list(at, "plain")
                # "No trucks at our Joliet site" does not deny the site.
                ends = ("undeniable", "at") if on_topic else ("undeniable",)
                is_new_item = word == "and" and at - 1 not in self._known
                if passage.on_list(at, *ends) or stray > STRAY_WORDS or is_new_item:
                    return
            yield at

    def _listed_under(self, cue: Mention) -> Iterator[int]:
        """The bullet points under a heading such as 'What we do not do:'."""
        passage = self._passage
        at = passage.sentence(cue.last).stop
        is_heading = passage.word(at - 1) == "\n" and at - cue.last <= 6
        while is_heading and passage.word(at) == BULLET and at + 1 < len(passage.words):
            yield from passage.sentence(at + 1)
            at = passage.sentence(at + 1).stop

    def _answered(self, cue: Mention) -> Sequence[int]:
        """The question or label to which the cue is the whole answer: 'Storage? No.'"""
        passage, before = self._passage, cue.first - 1
        while passage.on_list(before, "preamble") or (before > 0 and passage.word(before) == "\n"):
            before -= 1
        rest = takewhile(lambda at: passage.word(at).isalpha(), range(cue.last + 1, cue.last + 5))
        if any(at in self._known or not passage.on_list(at, "plain") for at in rest):
            return ()
        is_label = passage.word(cue.first - 1) in (":", "-") and passage.word(cue.last + 1) != ":"
        if passage.word(before) == "?":
            return passage.sentence(before)[-FARTHEST:]
        return [at for at in passage.around(cue.first, 6) if at < cue.first and is_label]

    def _fronted(self, cue: Mention) -> Sequence[int]:
        """What comes before a 'not' that has nothing to deny after it: 'Lagern tun wir nicht'."""
        passage, clause = self._passage, self._passage.clause(cue.first)
        if not passage.is_glossed or passage.on_list(cue.first - 1, "or", "comma"):
            return ()
        rest = takewhile(lambda at: passage.word(at).isalpha(), range(cue.last + 1, clause.stop))
        if not all(passage.on_list(at, "plain") for at in rest):
            return ()
        before = range(cue.first - 1, max(clause.start, cue.first - FARTHEST) - 1, -1)
        fronted = list(takewhile(lambda at: passage.word(at).isalnum(), before))
        # "Günstiger lagern Sie nicht" is a boast.
        return () if any(passage.mention_at("stance", at) for at in fronted) else fronted

    def _subject(self, cue: Mention) -> range:
        """What comes before 'is not offered', back to the start of its list."""
        start = max(self._passage.clause(cue.first).start, cue.first - FARTHEST)
        words = self._passage.words[start : cue.first - 1]
        is_list = "and" in words or "or" in words
        pauses = [at for at, word in enumerate(words) if word in "()-:" + "," * (not is_list)]
        return range(start + max(pauses, default=-1) + 1, cue.first)

    def _set_aside(self, fields: Iterable[str], stretch: Sequence[int]) -> None:
        for field in fields:
            self._aside[field].update(stretch)

    def _describes_others(self, mention: Mention) -> bool:
        """'LTL carriers', 'guards for cross-docks' or 'the toy and pharmaceutical industries'."""
        passage, after = self._passage, mention.last + 1
        if passage.on_list(mention.last, "preposition", "joins"):
            return False
        if passage.on_list(after, "firms"):
            return not passage.follows(mention.first, 4, "one_of")
        if passage.on_list(after, "sites") or passage.on_list(mention.last, "sites"):
            near = (passage.mention_at("owners", at) for at in passage.around(after - 1, FARTHEST))
            cues = [cue for cue in near if cue and cue.last < mention.first]
            kinds = sum(passage.on_list(n, "sites", "firms") for n in passage.around(after - 1, 6))
            return cues[-1].value == "others" if cues else kinds > 1
        rest = range(after, min(passage.clause(mention.last).stop, after + 12))
        listed = takewhile(lambda at: not passage.on_list(at, "preposition"), rest)
        return any(passage.on_list(at, "sectors") for at in listed)

    def _remark(self, cue: Mention) -> Sequence[int]:
        """The stretch that an aside takes up."""
        passage = self._passage
        if cue.value in ("office", "landmark"):
            return self._place_of(cue)
        if cue.value == "digression":  # it runs to the end of its paragraph
            rest = range(cue.first, cue.last + 2 * FARTHEST)
            return list(takewhile(lambda at: at < cue.last + 3 or passage.word(at) != "\n", rest))
        if cue.tier == "shows":
            return passage.around(cue.first, FARTHEST)
        start = cue.first if cue.tier == "implies" else self._subject(cue).start
        end = min(passage.clause(cue.last).stop, cue.last + FARTHEST)
        return range(start, next((n for n in range(cue.last, end) if passage.word(n) == ")"), end))

    def _place_of(self, cue: Mention) -> Sequence[int]:
        """The place that 'head office' or 'ten miles from' speaks of: the nearest one."""
        end, words = self._passage.clause(cue.first).stop, self._passage.words
        near = self._passage.around(cue.first, 11)
        near = range(cue.last + 1, cue.last + 4) if cue.value == "landmark" else near

        def distance(at: int) -> tuple[int, int]:
            between = words[cue.last + 1 : at] or words[at + 1 : cue.first]
            return len(between) + 3 * (between.count(",") + between.count("and")), at

        nearest = sorted((at for at in self._places.intersection(near) if at < end), key=distance)
        return [
            n for at in nearest[:1] for n in takewhile(self._places.__contains__, count(at, -1))
        ]


def _trading_name(passage: Passage) -> range:
    """The capitalised words that open a card, if they are the subject of its first sentence."""
    start = end = int(passage.word(0) == "at")
    while end < len(passage.tokens) and passage.tokens[end].capital:
        end += 1
    is_subject = passage.on_list(end, "verb") or (start and passage.word(end) in (",", "we"))
    return range(start, end) if end - start > 1 and is_subject else range(0)
