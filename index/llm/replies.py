"""Makes sense of a server's reply: the model's text, or the kind of fault that it reports.

Servers that call themselves OpenAI-compatible agree on little here. A status alone says too
little, so faults are told apart by their words too.
"""

import json
import re
from contextlib import suppress
from enum import Enum, auto
from typing import Any, NamedTuple


class FaultKind(Enum):
    """Why a request failed, which decides whether to retry, fail one card or stop."""

    KEY = auto()
    PAYMENT = auto()
    NO_MODEL = auto()
    FILTERED = auto()
    """A content filter, or the model itself, turned this text down."""
    TOO_LONG = auto()
    PASSING = auto()
    """The server is busy, slow or in trouble, and another try may go better."""
    UNCLEAR = auto()
    """The request was refused, perhaps for this text and perhaps for the settings."""


class ServerFault(Exception):
    """A request that brought no completion.

    Attributes:
        kind: What sort of fault it is.
        said: The server's message, and the parameter that it blames.
        status: The HTTP status, if there was a reply.
        wait: The seconds that the server asks us to wait before another try.
    """

    def __init__(self, kind: FaultKind, said: str, status: int | None = None) -> None:
        super().__init__(said if status in (None, 200) else f"HTTP {status}: {said}")
        self.kind = kind
        self.said = said
        self.status = status
        self.wait: float | None = None


class Completion(NamedTuple):
    """A model's answer without its reasoning. `input_tokens` is 0 if the server does not count."""

    text: str
    cut_off: bool
    input_tokens: int = 0


_FILTERED = re.compile(
    r"content.?(filter|policy|management)|moderation|flagged|responsible.?ai|invalid_prompt", re.I
)
_BAD_KEY = re.compile(
    r"(invalid|incorrect|missing|expired|valid|no)\W+(\w+\W+)?api.?key"
    r"|api.?key\W*(is\W+|_)?(not valid|invalid|expired|missing)",
    re.I,
)
_NO_CREDIT = re.compile(r"insufficient.(quota|credit|balance)|credit balance", re.I)
_TOO_LONG = re.compile(r"context.{0,3}(length|size|window)|too long|too large", re.I)
_NO_MODEL = re.compile(
    r"model_not_found|(unknown|invalid|no such) model|model\b.{0,80}(not found|not exist)", re.I
)
_WAIT = re.compile(
    r'(?:retry.?delay"\s*:\s*"|(?:retry|try again) (?:in|after) )((?:[\d.]+ ?[a-z]+ ?)+)', re.I
)
_SPAN = re.compile(r"(\d+(?:\.\d+)?) ?(ms|milli|s|m|h)", re.I)
_SECONDS_IN = {"ms": 0.001, "milli": 0.001, "s": 1, "m": 60, "h": 3600}
_ONLY_JSON = re.compile(r"(```(json)?\s*)?\{.*\}(\s*```)?", re.S)


def parse_body(content: bytes) -> dict[str, Any]:
    """The JSON object of a reply, or an empty one. Gemini wraps its errors in a list."""
    with suppress(ValueError, RecursionError, IndexError):
        body = json.loads(content)
        body = body[0] if isinstance(body, list) else body
        if isinstance(body, dict):
            return body
    return {}


def token_counts(body: dict[str, Any]) -> tuple[int, int]:
    """The tokens that went in and that came out, or zeros if the server does not say."""
    try:
        counts = body["usage"]
        return int(counts.get("prompt_tokens") or 0), int(counts.get("completion_tokens") or 0)
    except (LookupError, ValueError, TypeError, AttributeError, OverflowError):
        return 0, 0


def wait_named_in(content: bytes) -> float | None:
    """The seconds in a refusal's `"retryDelay": "34s"` or "try again in 1m2.5s": the longest."""
    waits = (
        sum(float(number) * _SECONDS_IN[unit.lower()] for number, unit in _SPAN.findall(named))
        for named in _WAIT.findall(content.decode(errors="replace"))
    )
    return max(waits, default=None)


def read_reply(status: int, content: bytes) -> Completion:
    """The completion in a reply with this HTTP `status` and `content`. Raises ServerFault."""
    body = parse_body(content)
    choices = body.get("choices")
    choice = choices[0] if isinstance(choices, list) and choices else None
    choice = choice if isinstance(choice, dict) else {}
    error = body.get("error") or choice.get("error")
    if status != 200 or error or body.get("object") == "error":
        details = error or body
        if not isinstance(details, dict):
            details = {"message": details}
        if details.get("code") == "json_validate_failed":
            return Completion("", cut_off=True)  # how Groq reports an unfinished answer
        raise _fault(status, details, content.decode(errors="replace"))
    message = choice.get("message")
    ending = choice.get("finish_reason")
    if ending == "content_filter":
        raise ServerFault(FaultKind.FILTERED, "the content filter stopped the answer")
    if not isinstance(message, dict):
        raise ServerFault(FaultKind.PASSING, "the reply is not a chat completion")
    if refusal := message.get("refusal") or _parts(message.get("content"), "refusal"):
        raise ServerFault(FaultKind.FILTERED, f"the model's refusal: {refusal}")
    if ending == "error":
        raise ServerFault(FaultKind.PASSING, "the model failed in the middle of its answer")
    text = _text(message).rpartition("</think>")[2].strip()
    is_thinking = text.startswith("<think>") or "<think>" in text.partition("{")[0]
    cut_off = is_thinking or ending in ("length", "model_length")
    return Completion("" if is_thinking else text, cut_off, token_counts(body)[0])


def _text(message: dict[str, Any]) -> str:
    content = message.get("content")
    if (text := content if isinstance(content, str) else _parts(content, "text")).strip():
        return text
    # LM Studio may file the answer as reasoning. JSON in the midst of prose is only a draft.
    reasoning = str(message.get("reasoning_content") or message.get("reasoning") or "").strip()
    return reasoning if _ONLY_JSON.fullmatch(reasoning) else ""


def _parts(content: object, kind: str) -> str:
    """Mistral gives a list of parts, some of them reasoning."""
    parts = content if isinstance(content, list) else []
    return "".join(
        str(part.get(kind) or "")
        for part in parts
        if isinstance(part, dict) and part.get("type", "text") == kind
    )


def _fault(status: int, error: dict[str, Any], content: str) -> ServerFault:
    """Reads the message and the codes alone, since other fields may echo the card."""
    said = str(error.get("message") or error.get("detail") or content or "no message")[:2000]
    if (parameter := error.get("param")) and str(parameter) not in said:
        said += f" ({parameter})"
    code = str(error.get("code"))
    words = f"{said} {code} {error.get('type')}"
    # A gateway answers 200 before the model does, and then puts the real status in the body.
    meant = status
    if status == 200:
        meant = int(code) if re.fullmatch(r"[45]\d\d", code) else 500
    if meant == 401:
        kind = FaultKind.KEY
    elif meant == 402 or _NO_CREDIT.search(words):
        kind = FaultKind.PAYMENT
    elif meant in (408, 409, 429) or (meant > 500 and meant != 501):
        kind = FaultKind.PASSING
    elif _FILTERED.search(words) or "flagged_input" in str(error.get("metadata")):
        kind = FaultKind.FILTERED
    elif _BAD_KEY.search(words):
        kind = FaultKind.KEY
    elif meant == 413 or _TOO_LONG.search(words):
        kind = FaultKind.TOO_LONG
    elif meant < 400 or meant in (404, 405) or _NO_MODEL.search(words):
        kind = FaultKind.NO_MODEL
    else:
        kind = FaultKind.PASSING if meant >= 500 else FaultKind.UNCLEAR
    return ServerFault(kind, said, status)
