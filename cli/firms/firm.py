"""`openpool firm`: takes part in a pool with one firm's private model, or tries a firm out."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..common import (
    allow_python_option,
    case_argument,
    config_option,
    json_option,
    note,
    quiet_option,
    show,
    show_json,
    warn,
)

if TYPE_CHECKING:
    from ...market.case import Case
    from ...market.firms import Firm
    from ...optim.remote.service import FirmService
    from ...runtime.config import Config
    from .screen import FirmScreen

firm_argument = click.argument("firm_id", metavar="[FIRM]", required=False)
_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)
_TAKING_PART = (
    click.option(
        "--token-env",
        default="OPENPOOL_TOKEN",
        show_default=True,
        metavar="NAME",
        help="The variable that holds the token which the firm shares with the coordinator.",
    ),
    click.option(
        "--withhold",
        type=click.Choice(["items", "costs", "capacity"]),
        multiple=True,
        help="Keep back each trade's site and cost (more rounds), all costs (no certificate), "
        "or capacity (no share of the cheap tier).",
    ),
    click.option(
        "--offer-at-most",
        "limits",
        metavar="[FAMILY=]N",
        multiple=True,
        help="Lend no more than this from any pool on any day, and so show no more.",
    ),
    click.option(
        "--out",
        type=click.Path(dir_okay=False, path_type=Path),
        metavar="FILE",
        help="Write the firm's part of each plan to this CSV file.",
    ),
    quiet_option,
    allow_python_option,
    config_option,
)


def _taking_part_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_TAKING_PART):
        command = option(command)
    return command


@click.group()
def command() -> None:
    """Take part in a pool and keep the firm's figures at home, or try a firm out.

    \b
    Example:
      openpool firm join https://pool.example:8700 our-case North
      openpool firm check my-case
    """


@command.command()
@click.argument("url")
@case_argument
@firm_argument
@click.option("--once", is_flag=True, help="Stop after the first plan, and do not wait for more.")
@_taking_part_options
def join(url: str, token_env: str, once: bool, config_file: Path | None, **own: Any) -> None:
    """Dial out to the coordinator at URL, and answer its questions for FIRM.

    The firm opens no port. It reconnects by itself, and runs until you press Ctrl-C. CASE is the
    firm's own folder: the pool's case.yaml and recourse.csv, and its own figures. FIRM may be
    left out if the case has one firm.

    \b
    Example:
      OPENPOOL_TOKEN=a-long-secret openpool firm join https://pool.example:8700 our-case North
    """
    from ...optim.remote import joining, wire
    from ...runtime.config import load_config

    config = load_config(config_file)
    service, screen = _service(config, **own)
    is_link = "/link/" in url  # Its secret stands in for the token, which may be another pool's.
    token = None if is_link else wire.read_token(token_env, service.id)
    joining.join(service, url, token, config, note, lambda: once and screen.has_shown_a_plan)


@command.command()
@case_argument
@firm_argument
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8600, show_default=True, help="0: any free."
)
@click.option("--certificate", type=_PEM, help="Serve HTTPS with this PEM certificate.")
@click.option("--key", type=_PEM, help="Its private key, if that is in a file of its own.")
@click.option(
    "--max-request-bytes",
    type=click.IntRange(min=1),
    metavar="N",
    help="Refuse larger requests.  [default: 4000000]",
)
@_taking_part_options
def serve(
    host: str,
    port: int,
    token_env: str,
    certificate: Path | None,
    key: Path | None,
    max_request_bytes: int | None,
    config_file: Path | None,
    **own: Any,
) -> None:
    """Answer a coordinator's questions for FIRM on a port of the firm's own.

    CASE is the firm's own folder: the pool's case.yaml and recourse.csv, and its own figures.
    FIRM may be left out if the case has one firm.

    \b
    Example:
      OPENPOOL_TOKEN=a-long-secret openpool firm serve our-case North --port 8600
    """
    from ...market.errors import InputError
    from ...optim.remote import server, wire
    from ...optim.remote.settings import is_loopback
    from ...runtime.config import load_config

    if key and not certificate:
        raise InputError("--key needs --certificate. Give both, or neither.")
    # A server is often left with nobody reading its output, so it does not list each round.
    own["quiet"] = True
    service, _ = _service(load_config(config_file), **own)
    token = wire.read_token(token_env, service.id)
    if not (certificate or is_loopback(host)):
        warn("without --certificate, the token and all answers cross the network unencrypted.")
    app = server.firm_app(service, token, max_request_bytes or wire.LARGEST_MESSAGE)
    listener = server.listen(app, host, port, certificate, key, "Choose another --port or --host.")
    with listener.socket:
        note(f"Firm {service.id} answers at {listener.url}")
        listener.server.run([listener.socket])


@command.command()
@case_argument
@firm_argument
@allow_python_option
@config_option
@json_option
def check(
    case_path: Path,
    firm_id: str | None,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Try FIRM, or every firm, for finite, deterministic and convex answers.

    A remote firm is called. The exit status is 1 if a check fails.

    \b
    Example:
      openpool firm check my-case North
    """
    from ...files.case import load_case
    from ...optim.firm_check import check_member
    from ...runtime.activity import Activity
    from ...runtime.config import load_config

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn)
    found = {}
    with Activity("Checking the firms") as activity:
        for firm in _chosen(case, firm_id):
            activity.detail = firm.id
            found[firm.id] = check_member(firm, case, allow_python, config)
    sound = all(finding.passed is not False for own in found.values() for finding in own)
    if as_json:
        firms = [{"id": f, "checks": [each._asdict() for each in own]} for f, own in found.items()]
        show_json({"ok": sound, "firms": firms})
    else:
        marks = {True: "ok", False: "FAILED", None: "skipped"}
        for firm, own in found.items():
            show(f"Firm {firm}")
            for finding in own:
                show(f"  {marks[finding.passed]:8}{finding.check:15}{finding.detail}")
    if not sound:
        click.get_current_context().exit(1)


def _service(
    config: "Config",
    case_path: Path,
    firm_id: str | None,
    withhold: tuple[Any, ...],
    limits: tuple[str, ...],
    out: Path | None,
    quiet: bool,
    allow_python: bool,
) -> "tuple[FirmService, FirmScreen]":
    from ...files.case import load_case
    from ...market.errors import InputError
    from ...market.firms import RemoteFirm
    from ...optim.remote.service import Disclosure, FirmService
    from .screen import FirmScreen

    case = load_case(case_path, config=config, warn=warn)
    firm, *others = _chosen(case, firm_id)
    if others:
        raise InputError(f"The case has {len(others) + 1} firms. Name one, such as {firm.id}.")
    if isinstance(firm, RemoteFirm):
        raise InputError(f"Firm {firm.id} is remote here. Give the case that holds its figures.")
    disclosure = Disclosure(frozenset(withhold), dict(_limit(text, case) for text in limits))
    screen = FirmScreen(case, out, quiet)
    return FirmService(firm, case, allow_python, disclosure, screen.round, screen.plan), screen


def _limit(text: str, case: "Case") -> tuple[str | None, float]:
    from ...market.errors import InputError, suggest

    family, _, amount = (part.strip() for part in text.rpartition("="))
    if family and family not in (families := case.region.vocabulary.families):
        raise InputError(
            f"--offer-at-most: there is no family {family!r}. {suggest(family, families)}"
        )
    if not amount.replace(".", "", 1).isdecimal():
        raise InputError(f"--offer-at-most: {text!r} is no amount. Write 200, or storage=200.")
    return family or None, float(amount)


def _chosen(case: "Case", firm_id: str | None) -> "list[Firm]":
    from ...market.errors import InputError, suggest

    if not case.firms:
        raise InputError("The case has no firms. Add capacity.csv or a file under firms/.")
    firms = [firm for firm in case.firms if firm_id in (None, firm.id)]
    if firm_id is not None and not firms:
        known = (firm.id for firm in case.firms)
        raise InputError(f"The case has no firm {firm_id!r}. {suggest(firm_id, known)}")
    return firms
