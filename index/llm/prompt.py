"""What a model is sent: the instructions, worked examples and one card, as data.

Nothing of a case is in it, so one answer serves every case. All of it is in the key of a paid
answer. That is why the values below are spelt out, and not taken from other modules.
"""

import json
from importlib.resources import files
from typing import Any

import yaml

from ... import prompts

Schema = dict[str, Any]

OTHER = "other"
"""A family or class that the model has no name for. The case's own `words` may give it one."""
FAMILY_NAMES = ("storage", "handling", "processing", "dock", "lane")
CLASS_NAMES = ("ambient", "chilled", "pharma", "frozen")
BANDS = ("small", "medium", "large")
STANCES = ("competitive", "neutral", "premium")


class Prompt:
    """The question for any card. `schema` is the JSON schema of its answer."""

    def __init__(self) -> None:
        words = {"type": "string"}
        self.schema = object_of(
            families=claims(12, value=one_of(*FAMILY_NAMES, OTHER)),
            sites=claims(40, value=words),
            lanes=claims(40, origin=words, destination=words),
            days=claims(12, value=words),
            closed=claims(12, value=words),
            quality=claims(6, value=one_of(*CLASS_NAMES, OTHER)),
            quantity=claim_or_null(*BANDS),
            stance=claim_or_null(*STANCES),
        )
        self._opening = [{"role": "system", "content": _prompt_text("reader.md")}]
        for example in yaml.safe_load(_prompt_text("reader_examples.yaml")):
            self._opening += [
                question(card=example["card"]),
                {"role": "assistant", "content": json.dumps(example["answer"], ensure_ascii=False)},
            ]

    def messages(self, card_text: str) -> list[dict[str, str]]:
        """The card comes last, so that a server can cache everything before it."""
        return [*self._opening, question(card=card_text)]

    def reminded(self, messages: list[dict[str, str]]) -> list[dict[str, str]]:
        """The same question, with a reminder of the form of the answer."""
        content = f"{messages[-1]['content']}\n{_prompt_text('reader_reminder.md')}"
        return [*messages[:-1], {"role": "user", "content": content}]


def _prompt_text(name: str) -> str:
    """A file of `prompts/`."""
    return (files(prompts) / name).read_text(encoding="utf-8")


def question(**data: object) -> dict[str, str]:
    """A user's message that holds `data` as JSON."""
    text = json.dumps(data, ensure_ascii=False)
    return {"role": "user", "content": text.encode(errors="replace").decode()}


def claims(most: int, **parts: Schema) -> Schema:
    """With no limit, a small model can repeat itself until its tokens run out."""
    return {"type": "array", "items": _claim(**parts), "maxItems": most}


def claim_or_null(*values: str) -> Schema:
    return {"anyOf": [_claim(value=one_of(*values)), {"type": "null"}]}


def one_of(*values: str) -> Schema:
    return {"type": "string", "enum": list(values)}


def object_of(**properties: Schema) -> Schema:
    """Strict mode wants every key required, and no other allowed."""
    return {
        "type": "object",
        "properties": properties,
        "required": list(properties),
        "additionalProperties": False,
    }


def _claim(**parts: Schema) -> Schema:
    # The quotation comes first, so that the value is chosen with it in view.
    return object_of(quote={"type": "string"}, **parts, explicit={"type": "boolean"})
