"""Asks a model server for one answer, and tells a fault of one text from a fault of the set-up."""

import re
import threading
from typing import Any

from ...market.errors import OpenpoolError
from ..access import api_key, without_key
from ..reading import Usage
from ..settings import ModelSettings
from .replies import Completion, FaultKind, ServerFault

FAILURES_IN_A_ROW = 5
"""After this many time-outs or server errors with no success between them, the server is tested."""

Messages = list[dict[str, str]]

_ABOUT_FORMAT = re.compile(r"response.format|json.schema|json.object|structured|grammar", re.I)
_UNKNOWN = re.compile(r"support|unknown|unrecogni|not permitted|max_completion_tokens", re.I)


class RequestFailed(Exception):
    """This text brought no answer, but the next may."""


class TextTooLong(RequestFailed):
    """This text does not fit the model's context, but a part of it may."""


class Endpoint:
    """A model on an OpenAI-compatible server. Safe to share among threads.

    It learns from refusals which parameters the server takes.

    Args:
        table: The table of the settings file, as messages name it.
        settings: The server, the model and the limits.
        schema: The JSON schema of every answer.
        test: A harmless question. When a fault could lie in one text or in the set-up, this is
            asked too. If it is answered, the set-up is sound.
        notices: Gains a sentence for each parameter that is given up.
    """

    def __init__(
        self,
        table: str,
        settings: ModelSettings,
        schema: dict[str, Any],
        test: Messages,
        notices: list[str],
    ) -> None:
        from .transport import Transport  # the SDK is slow to import

        self._table = table
        self._settings = settings
        self._notices = notices
        self._schema = schema
        self._test = test
        self._key = api_key(table, settings.api_key_env)
        self._transport = Transport(settings, self._key)
        self._lock = threading.Lock()
        self._refused: set[str] = set()
        self._has_answered = False
        self._failures = 0

    def close(self) -> None:
        self._transport.close()

    def complete(self, messages: Messages, max_tokens: int, usage: Usage) -> Completion:
        """The answer to `messages`, in at most `max_tokens`. Adds all tokens spent to `usage`.

        Raises:
            RequestFailed: For a fault of this text.
            OpenpoolError: For a fault that every text would meet.
        """
        while True:
            request = self._request(messages, max_tokens)
            fault = self._send(request, usage)
            if isinstance(fault, Completion):
                return fault
            if self._give_up(_blamed_parameter(request, fault)):
                continue
            cause = without_key(fault, self._key)
            if fault.kind is FaultKind.TOO_LONG:
                raise TextTooLong(f"too long for the model's context ({cause})")
            if fault.kind is FaultKind.FILTERED:
                raise RequestFailed(f"refused for its content ({cause})")
            if fault.kind is FaultKind.UNCLEAR:
                if self._test_the_set_up(usage) and self._request(messages, max_tokens) != request:
                    continue
            elif fault.kind is not FaultKind.PASSING or fault.wait:  # A wait is for every text.
                raise self._stop_for(fault)
            self._count_failure(usage)
            raise RequestFailed(cause)

    def _request(self, messages: Messages, max_tokens: int) -> dict[str, Any]:
        settings = self._settings
        refused = self._refused
        request: dict[str, Any] = {
            "model": settings.model,
            "messages": messages,
            "temperature": settings.temperature,
            "reasoning_effort": settings.reasoning_effort,
            "max_completion_tokens" if "max_tokens" in refused else "max_tokens": max_tokens,
        }
        if "json_schema" not in refused:
            strict = {"name": "record", "strict": True, "schema": self._schema}
            request["response_format"] = {"type": "json_schema", "json_schema": strict}
        elif "json_object" not in refused:
            request["response_format"] = {"type": "json_object"}
        return {
            key: value for key, value in request.items() if value is not None and key not in refused
        }

    def _send(self, request: dict[str, Any], usage: Usage) -> Completion | ServerFault:
        from .transport import Unreachable

        try:
            completion = self._transport.send(request, usage)
        except ServerFault as fault:
            return fault
        except Unreachable as error:
            cause, remedy = error.args
            raise self._stop(
                f"cannot be reached ({without_key(cause, self._key)})", remedy
            ) from None
        self._has_answered = True
        self._failures = 0
        return completion

    def _test_the_set_up(self, usage: Usage, *, last_chance: bool = False) -> bool:
        """Asks the test question, giving up what the server refuses, or stops for good.

        False if the server is too busy to tell, unless this is its last chance.
        """
        while True:
            request = self._request(self._test, self._settings.max_tokens)
            fault = self._send(request, usage)
            if isinstance(fault, Completion):
                return True
            blamed = _blamed_parameter(request, fault)
            if not (blamed or self._has_answered) and fault.status in (400, 422):
                # Some servers refuse a schema without saying so.
                is_unclear = fault.kind is FaultKind.UNCLEAR
                blamed = request.get("response_format", {}).get("type") if is_unclear else None
            if self._give_up(blamed):
                continue
            if fault.kind is FaultKind.PASSING and not last_chance:
                return False
            raise self._stop_for(fault)

    def _count_failure(self, usage: Usage) -> None:
        with self._lock:
            self._failures += 1
            is_due = self._failures % FAILURES_IN_A_ROW == 0
        if is_due:
            self._test_the_set_up(usage, last_chance=True)

    def _give_up(self, parameter: str | None) -> bool:
        """Leaves `parameter` out of every later request. False if there is none."""
        with self._lock:
            if parameter and parameter not in self._refused:
                self._refused.add(parameter)
                if parameter != "max_tokens":  # it goes on as max_completion_tokens
                    self._notices.append(
                        f"{self._table}: the server refused {parameter}, so it was left out."
                    )
        return parameter is not None

    def _stop_for(self, fault: ServerFault) -> OpenpoolError:
        variable = self._settings.api_key_env
        remedy = "Check the server and the settings"
        if fault.kind is FaultKind.KEY or (fault.kind is FaultKind.UNCLEAR and fault.status == 403):
            what = "refused the key"
            remedy = f"Check the key in ${variable}" if variable else "Set api_key_env"
        elif fault.kind is FaultKind.PAYMENT:
            what = "wants payment"
            remedy = "Add credit to the account"
        elif fault.kind is FaultKind.NO_MODEL:
            what = f"does not serve the model {self._settings.model!r}"
            remedy = "Check model, and base_url, which usually ends in /v1"
        elif fault.kind is FaultKind.PASSING and fault.wait:
            what = f"asks for a wait of {fault.wait:,.0f} s"
            remedy = "Wait, or choose another reader"
        elif fault.kind is FaultKind.PASSING:
            what = f"failed on {FAILURES_IN_A_ROW} cards in a row, and on a test question"
            if fault.status == 429:
                remedy = "Lower concurrency, or wait"
            elif fault.said.startswith("no answer"):
                remedy = "Raise timeout, or lower concurrency"
            elif "not a chat completion" in fault.said:
                remedy = "Check base_url"
        else:
            what = "refuses even a test question"
        return self._stop(f"{what} ({without_key(fault, self._key)})", remedy)

    def _stop(self, what: str, remedy: str) -> OpenpoolError:
        return OpenpoolError(
            f"{self._table}: the server at {self._settings.base_url} {what}. {remedy}, then "
            "run the command again or resume the saved run. Cards already read are kept."
        )


def _blamed_parameter(request: dict[str, Any], fault: ServerFault) -> str | None:
    """The parameter that a refusal names. A word that the card has too may be a mere echo."""
    if fault.kind is not FaultKind.UNCLEAR and not (
        fault.kind is FaultKind.PASSING and fault.status in (500, 501)
    ):
        return None
    card = request["messages"][-1]["content"].lower()
    for name in ("temperature", "reasoning_effort"):
        if name in request and name in fault.said and name not in card:
            return name
    if "max_tokens" in request and "max_tokens" in fault.said and _UNKNOWN.search(fault.said):
        return "max_tokens"
    about_format = _ABOUT_FORMAT.search(fault.said)
    if about_format and about_format[0].lower() not in card:
        return request.get("response_format", {}).get("type")
    return None
