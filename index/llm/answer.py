"""A model's answer: its form, what the card bears out, and the file that keeps it once paid for."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from filelock import BaseFileLock, FileLock

from ...market.errors import OpenpoolError
from ...runtime.config import cache_folder
from ...runtime.storage import digest, write_whole
from ..evidence import CardText
from ..reading import Usage
from ..record import Span

KEYS = ("families", "sites", "lanes", "days", "closed", "quality", "quantity", "stance")

ModelAnswer = dict[str, Any]
"""For each of `KEYS`, a list of the model's claims, or one, or none."""
READING_FORMAT = 1


class Statement(NamedTuple):
    """A claim of the model whose quotation stands in the card.

    Attributes:
        value: The model's word for it. For a lane, this is the origin.
        destination: The other end of a lane.
        explicit: Whether the model says that the card states it outright.
        spans: Where the quotation is.
    """

    value: str
    destination: str
    explicit: bool
    spans: tuple[Span, ...]

    @property
    def quote(self) -> str:
        return " ".join(span.text for span in self.spans)


def parse_answer(text: str) -> ModelAnswer | None:
    """The JSON object in a model's text, which may stand in a code fence.

    An answer of another form gives None. It is a failure to read, not a card that states nothing.
    """
    try:
        answer = json.loads(text[text.find("{") : text.rfind("}") + 1], strict=False)
    except (ValueError, RecursionError):
        return None
    if not isinstance(answer, dict) or "families" not in answer:
        return None
    for key, claims in answer.items():
        if key not in KEYS:
            if claims and isinstance(claims, list | dict):
                return None  # claims under a key of the model's own
        elif not all(_is_claim(key, claim) for claim in _listed(claims)):
            return None
    return answer


def joined(answers: list[ModelAnswer]) -> ModelAnswer:
    """One answer for a card, from the answers for its parts."""
    return {key: [c for answer in answers for c in _listed(answer.get(key))] for key in KEYS}


def checked(answer: ModelAnswer, card_text: str) -> tuple[dict[str, list[Statement]], int]:
    """The statements under each of `KEYS`, and how many claims quote words that the card lacks."""
    text, unlocated = CardText(card_text), 0
    statements: dict[str, list[Statement]] = {key: [] for key in KEYS}
    for key in KEYS:
        for claim in _listed(answer.get(key)):
            if not (value := _text(claim, "origin" if key == "lanes" else "value")):
                continue
            if spans := text.locate(_text(claim, "quote")):
                is_explicit = claim.get("explicit") is True
                statement = Statement(value, _text(claim, "destination"), is_explicit, spans)
                statements[key].append(statement)
            else:
                unlocated += 1
    return statements, unlocated


def _is_claim(key: str, claim: object) -> bool:
    parts = ("quote", "origin", "destination") if key == "lanes" else ("quote", "value")
    return isinstance(claim, dict) and all(
        part in claim and isinstance(claim[part], str | None) for part in parts
    )


def _listed(claims: object) -> list[Any]:
    return claims if isinstance(claims, list) else [claims] if claims else []


def _text(claim: object, part: str) -> str:
    value = claim.get(part) if isinstance(claim, dict) else None
    return value.strip() if isinstance(value, str) else ""


def readings_folder() -> Path:
    """It holds one folder for each model and question."""
    return cache_folder() / "readings"


class StoredAnswer:
    """One file: the model's answer for one card, before any check of its evidence.

    Args:
        folder: That of the model and the question.
        card_text: The card.
        repeat: Which of several fresh readings of the card this is.
    """

    def __init__(self, folder: Path, card_text: str, repeat: int) -> None:
        self._path = folder / f"{digest(card_text, repeat)}.json"

    def load(self) -> tuple[ModelAnswer, Usage] | None:
        """The answer and what it took. None if the card was never read, or the file is damaged."""
        try:
            stored = json.loads(self._path.read_bytes())
            if stored["format"] > READING_FORMAT:
                raise OpenpoolError(
                    f"{self._path} has format {stored['format']}, and this release reads "
                    f"format {READING_FORMAT}. Upgrade openpool."
                )
            return dict(stored["answer"]), Usage(**stored["usage"])
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            return None

    def save(self, answer: ModelAnswer, usage: Usage) -> None:
        stored = {"format": READING_FORMAT, "answer": answer, "usage": asdict(usage)}
        write_whole(self._path, json.dumps(stored))

    def lock(self, seconds: float) -> BaseFileLock:
        """While it is held, a second process waits up to `seconds` and does not buy the answer."""
        locks = self._path.parent / "locks"
        locks.mkdir(parents=True, exist_ok=True)
        return FileLock(locks / self._path.name[:3], timeout=seconds)
