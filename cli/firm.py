"""`openpool firm`: serves, or tries out, one firm's private model."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from .common import (
    allow_python_option,
    case_argument,
    config_option,
    json_option,
    note,
    show,
    show_json,
    warn,
)

if TYPE_CHECKING:
    from ..market.case import Case
    from ..market.firms import Firm

firm_argument = click.argument("firm_id", metavar="[FIRM]", required=False)
_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.group()
def command() -> None:
    """Serve one firm's private model over HTTP, or try a firm out.

    \b
    Example:
      openpool firm check my-case
    """


@command.command()
@case_argument
@firm_argument
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8600, show_default=True, help="0: any free."
)
@click.option(
    "--token-env",
    default="OPENPOOL_TOKEN",
    show_default=True,
    metavar="NAME",
    help="The variable that holds the token which callers must show.",
)
@click.option("--certificate", type=_PEM, help="Serve HTTPS with this PEM certificate.")
@click.option("--key", type=_PEM, help="Its private key, if that is in a file of its own.")
@click.option(
    "--withhold",
    type=click.Choice(["costs", "capacity"]),
    multiple=True,
    help="Keep back cost totals (no certificate) or capacity (no share of the cheap tier).",
)
@click.option(
    "--max-request-bytes",
    type=click.IntRange(min=1),
    metavar="N",
    help="Refuse larger requests.  [default: 4000000]",
)
@allow_python_option
@config_option
def serve(
    case_path: Path,
    firm_id: str | None,
    host: str,
    port: int,
    token_env: str,
    certificate: Path | None,
    key: Path | None,
    withhold: tuple[str, ...],
    max_request_bytes: int | None,
    allow_python: bool,
    config_file: Path | None,
) -> None:
    """Answer a coordinator's questions for FIRM, without showing it the firm's data.

    CASE is the firm's own folder: the pool's case.yaml and recourse.csv, and its own file.
    FIRM may be left out if the case has one firm.

    \b
    Example:
      OPENPOOL_TOKEN=a-long-secret openpool firm serve our-case North --port 8600
    """
    from ..market.config import load_config
    from ..market.errors import InputError
    from ..market.files.case import load_case
    from ..market.firms import RemoteFirm
    from ..optim.members import local_agent
    from ..optim.remote import server, wire
    from ..optim.remote.settings import is_loopback

    if key and not certificate:
        raise InputError("--key needs --certificate. Give both, or neither.")
    case = load_case(case_path, config=load_config(config_file), warn=warn)
    firm, *others = _chosen(case, firm_id)
    if others:
        raise InputError(f"The case has {len(others) + 1} firms. Name one, such as {firm.id}.")
    if isinstance(firm, RemoteFirm):
        raise InputError(f"Firm {firm.id} is remote here. Serve it from the case with its model.")
    token = wire.read_token(token_env, firm.id)
    if not (certificate or is_loopback(host)):
        warn("without --certificate, the token and all answers cross the network unencrypted.")
    agent = local_agent(firm, case, allow_python)
    service = server.FirmService(agent, token, withhold, max_request_bytes or wire.LARGEST_MESSAGE)
    server.serve(
        service, host, port, certificate, key, lambda url: note(f"Firm {firm.id} answers at {url}")
    )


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
    from ..market.config import load_config
    from ..market.files.case import load_case
    from ..optim.firm_check import check_member

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn)
    found = {f.id: check_member(f, case, allow_python, config) for f in _chosen(case, firm_id)}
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


def _chosen(case: "Case", firm_id: str | None) -> "list[Firm]":
    from ..market.errors import InputError, suggest

    if not case.firms:
        raise InputError("The case has no firms. Add capacity.csv or a file under firms/.")
    firms = [firm for firm in case.firms if firm_id in (None, firm.id)]
    if firm_id is not None and not firms:
        known = (firm.id for firm in case.firms)
        raise InputError(f"The case has no firm {firm_id!r}. {suggest(firm_id, known)}")
    return firms
