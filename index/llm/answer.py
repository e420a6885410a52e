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
        maybe: Another value that the same words may stand for, if the answer gives one.
    """

    value: str
    destination: str
    explicit: bool
    spans: tuple[Span, ...]
    maybe: str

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
        elif not all(_is_claim(key, claim) for claim in listed(claims)):
            return None
    return answer


def joined(answers: list[ModelAnswer]) -> ModelAnswer:
    """One answer for a card, from the answers for its parts."""
    return {key: [c for answer in answers for c in listed(answer.get(key))] for key in KEYS}


def checked(answer: ModelAnswer, card_text: str) -> tuple[dict[str, list[Statement]], int]:
    """The statements under each of `KEYS`, and how many claims quote words that the card lacks."""
    text = CardText(card_text)
    unlocated = 0
    statements: dict[str, list[Statement]] = {key: [] for key in KEYS}
    for key in KEYS:
        for claim in listed(answer.get(key)):
            if not (value := _text(claim, "origin" if key == "lanes" else "value")):
                continue
            if spans := text.locate(_text(claim, "quote")):
                statement = Statement(
                    value,
                    destination=_text(claim, "destination"),
                    explicit=claim.get("explicit") is True,
                    spans=spans,
                    maybe=_text(claim, "maybe"),
                )
                statements[key].append(statement)
            else:
                unlocated += 1
    return statements, unlocated


def _is_claim(key: str, claim: object) -> bool:
    parts = ("quote", "origin", "destination") if key == "lanes" else ("quote", "value")
    return isinstance(claim, dict) and all(
        part in claim and isinstance(claim[part], str | None) for part in parts
    )


def listed(claims: object) -> list[Any]:
    """The claims under one key, which may hold a list, one claim or none."""
    if isinstance(claims, list):
        return claims
    return [claims] if claims else []


def _text(claim: object, part: str) -> str:
    value = claim.get(part) if isinstance(claim, dict) else None
    return value.strip() if isinstance(value, str) else ""


def readings_folder() -> Path:
    """It holds one folder for each model and question."""
    return cache_folder() / "readings"


class PaidAnswer(NamedTuple):
    """The model's answer for one card, before any check of its evidence, and what it took."""

    answer: ModelAnswer
    usage: Usage


def answer_name(card_text: str, repeat: int) -> str:
    """The name of its file. `repeat` is which of several fresh readings of the card it is."""
    return f"{digest(card_text, repeat)}.json"


def load_answer(file: Path) -> PaidAnswer | None:
    """None if the card was never read, or the file is damaged."""
    try:
        stored = json.loads(file.read_bytes())
        if stored["format"] > READING_FORMAT:
            raise OpenpoolError(
                f"{file} has format {stored['format']}, and this release reads "
                f"format {READING_FORMAT}. Upgrade openpool."
            )
        return PaidAnswer(dict(stored["answer"]), Usage(**stored["usage"]))
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None


def save_answer(file: Path, paid: PaidAnswer) -> None:
    stored = {"format": READING_FORMAT, "answer": paid.answer, "usage": asdict(paid.usage)}
    write_whole(file, json.dumps(stored))


def answer_lock(file: Path, seconds: float) -> BaseFileLock:
    """While it is held, a second process waits up to `seconds` and does not buy the answer."""
    locks = file.parent / "locks"
    locks.mkdir(parents=True, exist_ok=True)
    return FileLock(locks / file.name[:3], timeout=seconds)
