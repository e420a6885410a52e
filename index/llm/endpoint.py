"""One chat completion from an OpenAI-compatible server, with each failure put into words."""

import json
import os
import re
import threading
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import openai

from ...market.errors import InputError, OpenpoolError
from ..reading import Usage
from ..settings import ModelSettings

FAILURES_IN_A_ROW = 5
"""After this many time-outs or server errors with no success between them, reading stops."""

_SENT_HEADERS = {"host", "content-length", "x-stainless-raw-response"}
_LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1")
_ABOUT_FORMAT = re.compile(r"response.format|json.schema|json.object|structured|grammar", re.I)
_TOO_LONG = re.compile(r"context.{0,3}(length|size|window)|too long|too large", re.I)
_NO_MODEL = re.compile(
    r"model_not_found|(unknown|invalid|no such) model|model\b.{0,80}(not found|not exist)", re.I
)


class RequestFailed(Exception):
    """This request failed, but the next may not."""


class Completion(NamedTuple):
    text: str
    truncated: bool


class Endpoint:
    """Learns, from refusals, which parameters the server takes. Safe to share among threads."""

    def __init__(self, table: str, settings: ModelSettings, notices: list[str]) -> None:
        self._table, self._settings, self._notices = table, settings, notices
        self._key = _api_key(table, settings)
        self._lock = threading.Lock()
        self._refused: set[str] = set()
        self._has_answered = False
        self._failures = 0
        http_client = openai.DefaultHttpxClient(
            event_hooks={"request": [self._send_only_our_headers]},
            follow_redirects=False,
            trust_env=not _LOOPBACK.fullmatch(urlsplit(settings.base_url).hostname or ""),
        )
        self._client = openai.OpenAI(
            base_url=settings.base_url,
            api_key="set for each request",
            timeout=settings.timeout,
            max_retries=settings.retries,
            http_client=http_client,
        )

    def close(self) -> None:
        self._client.close()

    def complete(
        self, messages: list[dict[str, str]], schema: dict[str, Any], max_tokens: int, usage: Usage
    ) -> Completion:
        """Adds the tokens to `usage`. Raises RequestFailed, or OpenpoolError to stop for good."""
        while True:
            request = self._request(messages, schema, max_tokens)
            try:
                response = self._client.chat.completions.with_raw_response.create(**request)
                return self._completion(response.http_response.content, usage)
            except openai.APIStatusError as error:
                if not self._adapt(request, error):
                    raise self._explain(error) from None
            except openai.APITimeoutError:
                cause = f"no answer in {self._settings.timeout:g} s"
                raise self._failed(cause, "Raise timeout or lower concurrency") from None
            except openai.APIConnectionError as error:
                cause = self._tidy(error.__cause__ or error)
                raise self._stop(
                    f"cannot be reached ({cause})", "Start the server, or correct base_url"
                ) from None

    def _send_only_our_headers(self, request: Any) -> None:
        """The SDK would add whatever it finds in OPENAI_* variables, meant for another server."""
        for name in set(request.headers) - _SENT_HEADERS:
            del request.headers[name]
        request.headers["user-agent"] = "openpool"
        request.headers["accept"] = request.headers["content-type"] = "application/json"
        request.headers["authorization"] = f"Bearer {self._key or 'none'}"

    def _request(
        self, messages: list[dict[str, str]], schema: dict[str, Any], max_tokens: int
    ) -> dict[str, Any]:
        settings, refused = self._settings, self._refused
        request: dict[str, Any] = {
            "model": settings.model,
            "messages": messages,
            "temperature": settings.temperature,
            "reasoning_effort": settings.reasoning_effort,
            "max_completion_tokens" if "max_tokens" in refused else "max_tokens": max_tokens,
        }
        if "json_schema" not in refused:
            strict = {"name": "record", "strict": True, "schema": schema}
            request["response_format"] = {"type": "json_schema", "json_schema": strict}
        elif "json_object" not in refused:
            request["response_format"] = {"type": "json_object"}
        return {
            key: value for key, value in request.items() if value is not None and key not in refused
        }

    def _adapt(self, request: dict[str, Any], error: openai.APIStatusError) -> bool:
        """Gives up the parameter that the server refused, if that is what it did."""
        said = error.response.text
        if error.status_code not in (400, 422, 500, 501) or _TOO_LONG.search(said):
            return False
        optional = ("temperature", "reasoning_effort", "max_tokens")
        refused = next((name for name in optional if name in request and name in said), None)
        unexplained = error.status_code < 500 and not (self._has_answered or _NO_MODEL.search(said))
        if (
            not refused
            and "response_format" in request
            and (_ABOUT_FORMAT.search(said) or unexplained)
        ):
            refused = request["response_format"]["type"]
        with self._lock:
            if refused and refused not in self._refused:
                self._refused.add(refused)
                if refused != "max_tokens":
                    self._notices.append(
                        f"{self._table}: the server refused {refused}, so it was left out."
                    )
        return refused is not None

    def _explain(self, error: openai.APIStatusError) -> Exception:
        status = error.status_code
        body = error.body.get("message", error.body) if isinstance(error.body, dict) else error.body
        cause = f"HTTP {status}: {self._tidy(body or error.response.reason_phrase)}"
        if status in (401, 403):
            variable = self._settings.api_key_env
            remedy = f"Check the key in ${variable}" if variable else "Set api_key_env"
            return self._stop(f"refused the key ({cause})", remedy)
        if status == 402 or "insufficient_quota" in error.response.text:
            return self._stop(f"wants payment ({cause})", "Add credit to the account")
        if status in (404, 405) or status < 400 or _NO_MODEL.search(error.response.text):
            return self._stop(
                f"does not serve the model {self._settings.model!r} ({cause})",
                "Check model, and base_url, which usually ends in /v1",
            )
        if status == 413 or (status in (400, 422) and _TOO_LONG.search(cause)):
            return RequestFailed(f"too long for the model ({cause})")
        remedy = (
            "Lower concurrency, or wait" if status == 429 else "Check the server and the settings"
        )
        return self._failed(cause, remedy)

    def _completion(self, content: bytes, usage: Usage) -> Completion:
        try:
            body = json.loads(content)
            counts = body.get("usage") or {}
            usage.input_tokens += int(counts.get("prompt_tokens") or 0)
            usage.output_tokens += int(counts.get("completion_tokens") or 0)
            choice = body["choices"][0]
            text = choice["message"].get("content") or ""
            completion = Completion(text.strip(), choice.get("finish_reason") == "length")
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            raise self._failed("the reply is not a chat completion", "Check base_url") from None
        self._has_answered, self._failures = True, 0
        return completion

    def _failed(self, cause: str, remedy: str) -> Exception:
        with self._lock:
            self._failures += 1
            if self._failures < FAILURES_IN_A_ROW:
                return RequestFailed(cause)
        return self._stop(f"failed on {FAILURES_IN_A_ROW} cards in a row ({cause})", remedy)

    def _stop(self, what: str, remedy: str) -> OpenpoolError:
        return OpenpoolError(
            f"{self._table}: the server at {self._settings.base_url} {what}. {remedy}, then "
            "run the command again. Cards already read are kept."
        )

    def _tidy(self, said: object) -> str:
        """A server may quote the key back."""
        text = str(said).replace(self._key, "[key]") if self._key else str(said)
        return " ".join(text.split())[:200]


def _api_key(table: str, settings: ModelSettings) -> str | None:
    if settings.api_key_env is None:
        return None
    key = os.environ.get(settings.api_key_env, "").strip()
    if key and key.isascii() and key.isprintable():
        return key
    # A key pasted here in place of a name must not be printed.
    named = f" ({settings.api_key_env})" if settings.api_key_env.isupper() else ""
    fault = "holds characters that no key has" if key else "is not set"
    raise InputError(
        f"{table}: the variable that api_key_env names{named} {fault}. Set it to the key."
    )
