"""Finds the vocabulary's phrases among a card's words.

A phrase is a row of slots: `a/b` is either word, `word~` any regular form of it, `slot?` is
optional, `@name` is any word of a list, `...` skips a few words, and `cross-dock` is found as
one word or two.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import NamedTuple

from .tokens import words_of

GAP = "..."
LONGEST_GAP = 4
MOST_SLOTS = 12
NUMBER = "@number"
CAPITAL = "@capital"
STOPS_GAP = "@stop"


class Meaning(NamedTuple):
    section: str
    value: str
    tier: str = "states"


class Mention(NamedTuple):
    """Words `first` to `last` mean something. `used` has a bit for each that was not skipped."""

    first: int
    last: int
    value: str
    tier: str = "states"
    used: int = 0


@dataclass(slots=True)
class _Node:
    by_slot: dict[frozenset[str], "_Node"] = field(default_factory=dict)
    by_label: dict[str, list["_Node"]] = field(default_factory=dict)
    meanings: list[Meaning] = field(default_factory=list)
    gap: "_Node | None" = None

    def child(self, slot: frozenset[str]) -> "_Node":
        if GAP in slot:
            self.gap = self.gap or _Node()
            return self.gap
        if slot not in self.by_slot:
            self.by_slot[slot] = _Node()
            for label in slot:
                self.by_label.setdefault(label, []).append(self.by_slot[slot])
        return self.by_slot[slot]


class PhraseBook:
    """A trie of phrases. Reading takes time in proportion to the length of the card."""

    def __init__(self, listed: Sequence[tuple[str, str]]) -> None:
        """`listed` holds the name of a list and one of its words, for each such word."""
        self._root = _Node()
        self._list_names = {NUMBER, CAPITAL, *(f"@{name}" for name, _ in listed)}
        self._labels: dict[str, tuple[str, ...]] = {}
        for name, entry in listed:
            for word in _slot(entry):
                self._labels[word] = (*self._labels.get(word, (word,)), f"@{name}")
        self.words = set(self._labels)
        self.own: set[str] = set()
        """The case's own families and classes, which no built-in look-alike hides."""

    def add(self, phrase: str, meaning: Meaning) -> None:
        """Raises ValueError for a phrase that could never be found."""
        parts = phrase.split()
        if not parts or len(parts) > MOST_SLOTS or GAP in (parts[0], parts[-1]):
            raise ValueError(f"must have at most {MOST_SLOTS} words, and {GAP} only between them")
        for choice in product(*map(_readings, parts)):
            node = self._root
            for slot in (slot for slots in choice for slot in slots):
                if unknown := [w for w in slot if w[0] == "@" and w not in self._list_names]:
                    raise ValueError(f"names the list {unknown[0]}, which is not defined")
                self.words.update(slot)
                node = node.child(slot)
            if node is self._root:
                raise ValueError("has no word that must be there")
            node.meanings.append(meaning)

    def labels(self, word: str) -> tuple[str, ...]:
        """The word itself and the lists that it is on."""
        return self._labels.get(word) or ((word, NUMBER) if word[0].isdigit() else (word,))

    def find(self, labels: Sequence[tuple[str, ...]]) -> dict[str, list[Mention]]:
        """By section, in the card's order, less those inside a longer phrase or a look-alike."""
        found: dict[str, set[Mention]] = {}
        for first in range(len(labels)):
            for meaning, last, used in self._walk(labels, first):
                mention = Mention(first, last, meaning.value, meaning.tier, used)
                found.setdefault(meaning.section, set()).add(mention)
        return {section: self._longest(sorted(found[section])) for section in found}

    def meanings(self, labels: Sequence[tuple[str, ...]]) -> set[Meaning]:
        """Of every phrase among the words, even one that another hides."""
        return {found[0] for first in range(len(labels)) for found in self._walk(labels, first)}

    def _longest(self, mentions: list[Mention]) -> list[Mention]:
        near = (mentions[max(at - 12, 0) : at + 12] for at in range(len(mentions)))
        pairs = zip(mentions, near, strict=True)
        return [m for m, others in pairs if not any(self._hides(other, m) for other in others)]

    def _hides(self, other: Mention, mention: Mention) -> bool:
        """Whether a look-alike or a longer phrase outweighs one that starts inside it."""
        if not other.first <= mention.first <= other.last:
            return False
        if other.value == "none" != mention.value and mention.value not in self.own:
            return bool(other.used >> (mention.first - other.first) & 1)
        # An idiom leaves a plainer word for itself alone.
        spares = other.tier == "shows" or (other.tier == "implies" and other.value == mention.value)
        is_weaker = mention.tier in ("implies", "hints") if spares else other.tier != "hints"
        words = mention.used << (mention.first - other.first)
        return is_weaker and words != other.used and words & other.used == words

    def _walk(
        self, labels: Sequence[tuple[str, ...]], first: int
    ) -> Iterator[tuple[Meaning, int, int]]:
        pending = [(self._root, first, 0)]
        while pending:
            node, at, used = pending.pop()
            if at == len(labels):
                continue
            used |= 1 << (at - first)
            for label in labels[at]:
                for child in node.by_label.get(label, ()):
                    for meaning in child.meanings:
                        yield meaning, at, used
                    if child.by_label:
                        pending.append((child, at + 1, used))
                    if child.gap:
                        for resume in range(at + 1, min(at + 2 + LONGEST_GAP, len(labels))):
                            pending.append((child.gap, resume, used))
                            if STOPS_GAP in labels[resume]:
                                break


@cache
def _readings(part: str) -> list[tuple[frozenset[str], ...]]:
    """The rows of slots that one written part can stand for."""
    if part == GAP:
        return [(frozenset([GAP]),)]
    rows: list[tuple[frozenset[str], ...]] = [()] if part.endswith("?") and part != "?" else []
    part = part.removesuffix("?") or part
    single: set[str] = set()
    for option in part.split("/") if part != "/" else [part]:
        pieces = option.split("-") if option != "-" else [option]
        if len(pieces) > 1:
            rows.append(tuple(_slot(piece) for piece in pieces if piece))
        if len(words := words_of(option)) > 1 and len(pieces) == 1 and option[0] != "@":
            rows.append(tuple(frozenset([word]) for word in words))
        else:
            single |= _slot("".join(pieces))
    return [*rows, (frozenset(single),)] if single else rows


@cache
def _slot(option: str) -> frozenset[str]:
    if option.startswith("@"):
        return frozenset([option])
    word = option if len(option) == 1 else "".join(words_of(option))
    if not word or not option.endswith("~"):
        return frozenset([word] if word else [])
    stem = word.removesuffix("e")
    forms = {word, f"{word}s", f"{stem}ed", f"{stem}ing"}
    if word.endswith(("s", "x", "ch", "sh")):
        forms.add(f"{word}es")
    elif word.endswith("y"):
        forms |= {f"{word[:-1]}ies", f"{word[:-1]}ied"}
    elif word[-2:-1] in "aeiou" and word[-1] not in "aeiouw":
        forms |= {f"{word}{word[-1]}ed", f"{word}{word[-1]}ing"}
    return frozenset(forms)
