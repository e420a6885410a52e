"""Gets a sound answer for one card: with more room, with a reminder, or part by part."""

import re

from ..reading import Usage
from ..settings import ModelSettings
from .answer import ModelAnswer, joined, parse_answer
from .endpoint import Endpoint, Messages, RequestFailed, TextTooLong
from .prompt import Prompt

MORE_ROOM = 4
"""The factor by which the token limit grows for an answer that was cut off."""
MOST_HALVINGS = 4
SHORTEST_SPLIT = 1000
"""A text of fewer characters than this is never split."""

_SMALLEST_CONTEXT = 500
_MOST_CHARACTERS_A_TOKEN = 7
"""Prose has about four."""


class CardAsker:
    """Puts cards to the model of `settings`. `table` and `notices` are as in `Endpoint`."""

    def __init__(
        self, table: str, settings: ModelSettings, prompt: Prompt, notices: list[str]
    ) -> None:
        self._prompt = prompt
        self._max_tokens = settings.max_tokens
        test = prompt.messages("Pallet storage.")
        self._endpoint = Endpoint(table, settings, prompt.schema, test, notices)
        self._counts_when_cut: set[int] = set()

    def close(self) -> None:
        self._endpoint.close()

    def answer(self, text: str, usage: Usage, halvings: int = 0) -> ModelAnswer:
        """The model's answer for a card's `text`. Raises RequestFailed with why there is none."""
        try:
            return self._answer_whole(text, usage)
        except TextTooLong as error:
            if len(text) < SHORTEST_SPLIT or halvings == MOST_HALVINGS:
                raise RequestFailed(f"{error}; give the model a longer context") from None
        return joined([self.answer(half, usage, halvings + 1) for half in _halves(text)])

    def _answer_whole(self, text: str, usage: Usage) -> ModelAnswer:
        """An answer that is cut off gets one more try, and so does one of the wrong form."""
        messages = self._prompt.messages(text)
        room = self._max_tokens
        reminded = False
        while True:
            reply = self._endpoint.complete(messages, room, usage)
            if len(text) >= SHORTEST_SPLIT and self._was_cut(messages, reply.input_tokens):
                raise TextTooLong(f"the server read only {reply.input_tokens} tokens of it")
            if reply.cut_off and room > self._max_tokens:
                raise RequestFailed(f"the answer was cut off at {room} tokens; raise max_tokens")
            if reply.cut_off:
                room *= MORE_ROOM
            elif (answer := parse_answer(reply.text)) is not None:
                return answer
            elif reminded:
                fault = "is not the JSON that was asked for" if reply.text else "is empty"
                raise RequestFailed(f"the answer {fault}")
            else:
                # At temperature zero the same question would get the same answer.
                messages = self._prompt.reminded(messages)
                reminded = True

    def _was_cut(self, messages: Messages, tokens: int) -> bool:
        """Ollama drops what does not fit its context, and only its count of tokens shows that.

        The count is then too low for the text, or is the size of the context or half of it. A
        false alarm only splits a card.
        """
        if tokens < _SMALLEST_CONTEXT:
            return False  # the server does not count, or leaves out what it had cached
        characters = sum(len(message["content"]) for message in messages)
        if characters > _MOST_CHARACTERS_A_TOKEN * tokens:
            self._counts_when_cut.add(tokens)
        usual_sizes = (2**power for power in range(10, 18))
        return tokens in self._counts_when_cut or any(abs(tokens - n) <= 4 for n in usual_sizes)


def _halves(text: str) -> tuple[str, str]:
    """Split at the end of a sentence, or else of a word, if there is one near the middle."""
    middle = len(text) // 2
    for pattern in (r"[.!?]\s|\n", r"\s"):
        ends = [found.end() for found in re.finditer(pattern, text)]
        nearest = min(ends, key=lambda end: abs(end - middle), default=0)
        if abs(nearest - middle) < middle // 2:
            return text[:nearest], text[nearest:]
    return text[:middle], text[middle:]
