"""The reply to each request from an open link, for a browser or for a program."""

import mimetypes
import secrets
from dataclasses import replace

from pydantic_core import to_json
from starlette.exceptions import HTTPException
from starlette.responses import HTMLResponse, Response

from ..market.errors import InputError
from ..runtime.storage import digest
from .guard import HEADERS
from .inbox import CheckedForm, Submission
from .pages.parts import amount_of
from .pages.receipts import is_settled, problems_of, receipt_of
from .rendering import Attempt, page_html, page_json, pulse_of
from .roles import ROLES
from .visit import Json, Visit


def to_get(visit: Visit, *, is_json: bool) -> Response:
    """A page or a file. It changes nothing."""
    access = ROLES[visit.link.role]
    if "pulse" in visit.typed:
        return Response(pulse_of(visit), headers=HEADERS, media_type="text/plain")
    if name := visit.text("file"):
        if name not in access.files:
            raise HTTPException(404)
        headers = HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(access.files[name](visit), 200, headers, mimetypes.guess_type(name)[0])
    page = _page_named(visit.text("page"), visit)
    submission = _received(visit)
    received = receipt_of(submission, visit) if submission else None
    if is_json:
        return _json(page_json(page, visit) | {"received": received})
    attempt = None
    if submission and submission.problems and visit.link.role == "coordinator":
        form = access.forms.get(submission.action)
        problems = problems_of(submission.problems, "coordinator", form.fields if form else {})
        details = submission.details
        attempt = Attempt(details.get("form", ""), details.get("typed", {}), problems)
    return HTMLResponse(page_html(page, visit, received, attempt), headers=HEADERS)


def store(visit: Visit, *, page: str | None, is_json: bool) -> int | Response:
    """The number under which a post is stored, or else the reply that says why it is not."""
    link = visit.link
    page = _page_named(page, visit)
    form = ROLES[link.role].forms.get(visit.text("do") or "quote")
    if form is None:
        raise HTTPException(404)
    identity = _identity(visit)
    preview = None
    problems = []
    try:
        if number := visit.inbox.number_of(link, identity):
            return number
        checked = form.checked(visit, is_strict=is_json)
        if not checked.is_preview:
            details = checked.details | {"form": visit.text("form")}
            return visit.inbox.add(link, identity, replace(checked, details=details))
        preview = _preview(checked, visit)
    except InputError as error:
        problems = problems_of(error.problems, link.role, form.fields)
    status = 422 if problems else 200
    if is_json:
        return _json(preview or {"problems": problems}, status)
    attempt = Attempt(visit.text("form"), visit.typed, problems, preview)
    return HTMLResponse(page_html(page, visit, None, attempt), status, HEADERS)


def is_known(visit: Visit) -> bool:
    """Whether there is no more to wait for about the submission that is `received`."""
    submission = _received(visit)
    return submission is None or is_settled(submission, visit)


def to_program(visit: Visit) -> Response:
    """What came of a post. 202 means that it is stored, and is still being worked on."""
    submission = _received(visit)
    assert submission is not None
    receipt = receipt_of(submission, visit)
    return _json(receipt, 422 if receipt["is_refused"] else 200 if receipt["is_settled"] else 202)


def _identity(visit: Visit) -> str:
    """Each page has its own `once`, so a form that is sent twice counts once. So does a `key`."""
    if key := visit.text("key"):
        return digest("key", key)
    return digest(sorted(visit.typed.items()), visit.text("once") or secrets.token_hex())


def _preview(checked: CheckedForm, visit: Visit) -> Json:
    details = checked.details
    return {
        "state": "preview",
        "summary": checked.summary,
        "total": amount_of(details["total"], visit.result) if "total" in details else None,
        "assumed": details.get("assumed", []),
        "in_place_of": details.get("in_place_of", []),
    }


def _received(visit: Visit) -> Submission | None:
    return next((each for each in visit.sent if str(each.number) == visit.text("received")), None)


def _page_named(name: str | None, visit: Visit) -> str:
    pages = ROLES[visit.link.role].pages
    if name and name not in pages:
        raise HTTPException(404)
    return name or next(iter(pages))


def _json(data: Json, status: int = 200) -> Response:
    return Response(to_json(data, inf_nan_mode="null"), status, HEADERS, "application/json")
