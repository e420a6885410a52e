"""The offline reader's words: those in `words/`, and any that a user adds in the same form."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from pathlib import Path

import yaml

from ...market.errors import InputError, Problem, suggest
from ...market.vocabulary import Vocabulary
from .glossary import in_english
from .phrases import MOST_SLOTS, Meaning, PhraseBook
from .tokens import words_of

BUILT_IN = Path(__file__).parent / "words"
TIERS = ("states", "shows", "implies", "hints")
"""Said outright; plain from what is said; an idiom for it, which is too little for a long page;
and a word that counts only where the card has nothing better."""
WEIGHTS = {"states": 3, "shows": 3, "implies": 2, "hints": 1}
LARGEST_FILE = 1_000_000

_OPENS, _CLOSES = yaml.CollectionStartEvent, yaml.CollectionEndEvent
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # every scalar stays text: no, on, 24/7


def load_phrases(vocabulary: Vocabulary, extensions: Sequence[Path] = ()) -> PhraseBook:
    """The built-in words, those of the case's `vocabulary`, and those in a user's files."""
    texts = tuple((str(path), read_extension(path)) for path in extensions)
    return _compile(tuple(_case_phrases(vocabulary)), texts)


def resemblances(vocabulary: Vocabulary) -> dict[str, str]:
    """For each of the case's own families, any one built-in family that its names speak of."""
    book, built_in = load_phrases(vocabulary), Vocabulary().families
    alike = {}
    for name, rules in vocabulary.families.items():
        if name not in built_in:
            tokens = in_english(rules.label or name, book.words)
            meanings = book.meanings([book.labels(token.word) for token in tokens])
            named = {m.value for m in meanings if m.section == "families"} & built_in.keys()
            named = {other for other in named if built_in[other].on_lanes == rules.on_lanes}
            if len(named) == 1:
                alike[name] = named.pop()
    return alike


def _case_phrases(vocabulary: Vocabulary) -> Iterator[tuple[Meaning, str]]:
    """The `words` of each family and class, and the name of each that is the case's own."""
    built_in = Vocabulary()
    for section, entries, known in (
        ("families", vocabulary.families, built_in.families),
        ("quality", vocabulary.classes, built_in.classes),
    ):
        for name, rules in entries.items():
            for text in rules.words if name in known else (name, *rules.words):
                words = [word for word in words_of(text) if word.isalnum()][:MOST_SLOTS]
                if words:
                    singular = words[-1].removesuffix("s") or "s"
                    doer = f"/{singular[:-3]}er~" if singular.endswith("ing") else ""  # "pickers"
                    yield Meaning(section, name), f"{' '.join(words)}/{singular}~{doer}"


def read_extension(path: Path) -> str:
    try:
        if path.stat().st_size <= LARGEST_FILE:
            return path.read_text(encoding="utf-8-sig")
        message = "is over 1 MB, too large for a vocabulary. Split it."
    except OSError as error:
        message = f"cannot be read ({error.strerror}). Check the reader's `vocabulary` setting."
    except UnicodeDecodeError:
        message = "is not in UTF-8. Save it as UTF-8."
    raise InputError([Problem(message, str(path))])


@lru_cache(maxsize=4)
def _compile(
    own: tuple[tuple[Meaning, str], ...], extensions: tuple[tuple[str, str], ...]
) -> PhraseBook:
    entries = [
        (path.name, meaning, phrase)
        for path in sorted(BUILT_IN.glob("*.yaml"))
        for meaning, phrase in _entries(path.name, path.read_text(encoding="utf-8"))
    ]
    built_in = {m.value for _, m, _ in entries if m.section in ("families", "quality")}
    entries += [("case.yaml", meaning, phrase) for meaning, phrase in own]
    known: dict[str, set[str]] = {}
    for _, meaning, _ in entries:
        known.setdefault(meaning.section, set()).add(meaning.value)
    problems: list[Problem] = []
    for file, text in extensions:
        for meaning, phrase in _entries(file, text):
            if message := _fault(meaning, known):
                problems.append(Problem(message, file, column=".".join(meaning[:2])))
            else:
                entries.append((file, meaning, phrase))
    book = PhraseBook([(m.value, word) for _, m, word in entries if m.section == "lists"])
    book.own = {meaning.value for meaning, _ in own} - built_in
    for file, meaning, phrase in entries:
        try:
            if meaning.section != "lists":
                book.add(phrase, meaning)
        except ValueError as error:
            message = f"{phrase[:80]!r} {error}. Rewrite or remove it."
            problems.append(Problem(message, file, column=".".join(meaning[:2])))
    if problems:
        raise InputError(dict.fromkeys(problems))
    return book


def _fault(meaning: Meaning, known: dict[str, set[str]]) -> str | None:
    section, value, tier = meaning
    if section not in known:
        return f"{section!r} is not a section. {suggest(section, sorted(known))}"
    if section != "lists" and value not in known[section]:
        return f"{value!r} is not known here. {suggest(value, sorted(known[section]))}"
    return None if tier in TIERS else f"{tier!r} is not a tier. {suggest(tier, TIERS)}"


def _entries(file: str, text: str) -> Iterator[tuple[Meaning, str]]:
    """Walks section, value and optional tier down to a list of phrases, or a text of them."""
    try:
        steps = (isinstance(e, _OPENS) - isinstance(e, _CLOSES) for e in yaml.parse(text, _LOADER))
        if any(depth > 4 for depth in accumulate(steps)):
            raise yaml.YAMLError("it is nested deeper than section, value, tier and phrases")
        for section, values in (yaml.load(text, _LOADER) or {}).items():
            for value, tiers in values.items():
                for tier, said in tiers.items() if isinstance(tiers, dict) else [("states", tiers)]:
                    listed = re.split(r",\s+", said.strip()) if isinstance(said, str) else said
                    for phrase in filter(None, (phrase.strip(" ") for phrase in listed)):
                        yield Meaning(section, value, tier), phrase
    except yaml.YAMLError as error:
        message = f"is not valid YAML: {' '.join(str(error).split())}. Correct it."
        raise InputError([Problem(message, file)]) from None
    except (AttributeError, TypeError):
        message = "is not laid out as a vocabulary. Write `families: {storage: [a phrase]}`."
        raise InputError([Problem(message, file)]) from None
