"""`openpool serve`."""

import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...runtime.shell import quoted
from ..common import allow_python_option, config_option, json_option, note, show, warn
from ..run_options import chosen_settings, live_option, settings_options

if TYPE_CHECKING:
    from ...runtime.config import Config

_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("serve")
@click.argument("path", metavar="CASE|DIR", type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Save a new run here.")
@click.option("--contact", metavar="TEXT", help="Your name and phone, for providers to see.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8700, show_default=True, help="0: any free."
)
@click.option("--url", help="The address at which others reach it, for the links in requests.")
@click.option("--certificate", type=_PEM, help="Serve HTTPS with this PEM certificate.")
@click.option("--key", type=_PEM, help="Its private key, if that is in a file of its own.")
@live_option
@settings_options
@allow_python_option
@config_option
@json_option
def command(
    path: Path,
    out: Path | None,
    contact: str | None,
    host: str,
    port: int,
    url: str | None,
    certificate: Path | None,
    key: Path | None,
    live: bool | None,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Work a live run in a browser, with a link for each provider and firm.

    Given a case, it starts the run. It runs until Ctrl-C. `resume` and `tui` work beside it.

    \b
    Example:
      openpool serve my-case --out monday
      openpool serve monday
      openpool serve monday --url https://pool.example.org    behind a proxy
    """
    from ...graph.journal import is_saved_run
    from ...market.errors import InputError
    from ...optim.remote.server import listen
    from ...optim.remote.settings import is_loopback
    from ...runtime.config import load_config, validated
    from ...web.settings import WebSettings
    from ...web.site import open_website

    config = load_config(config_file)
    settings = config.table(WebSettings, "web")
    given = {"url": url or settings.url, "contact": contact or settings.contact}
    settings = validated(WebSettings, dict(settings) | given, None)
    if key and not certificate:
        raise InputError("--key needs --certificate. Give both, or neither.")
    if not (certificate or settings.allow_http or is_loopback(host)):
        raise InputError(
            f"Links would travel to {host} unencrypted. Give --certificate, or put a proxy with "
            "TLS in front. On a network that you trust, set allow_http = true under [web]."
        )
    if host in ("0.0.0.0", "::") and not settings.url:
        raise InputError(f"Nobody can open a link to {host}. Give the server's address with --url.")
    is_new = not is_saved_run(path)
    for name in () if is_new else (n for n, v in {"out": out, **flags}.items() if v is not None):
        flag = f"--{name.replace('_', '-')}"
        raise InputError(f"{path} is a saved run, which keeps its settings. Leave out {flag}.")
    folder = _started(path, out, flags, config, allow_python) if is_new else path
    # A page needs Python's lock many times, and each time waits this long for a busy worker.
    sys.setswitchinterval(0.0005)
    with open_website(folder, settings, config, warn, allow_python=allow_python) as site:
        remedy = "Choose another --port or --host."
        server, socket, own_url = listen(site.app, host, port, certificate, key, remedy)
        with socket, suppress(KeyboardInterrupt):
            address = (settings.url or own_url).rstrip("/")
            site.links.set_address(address)
            ready = json.dumps({"url": own_url, "out": str(folder)})
            show(ready if as_json else f"Serving {folder} at {own_url}")
            desk = next(link for link in site.links.all() if link.role == "coordinator")
            # A server that is started again may well write to a log.
            if not as_json and desk.is_open and desk.path and (is_new or sys.stdout.isatty()):
                show(f"Your desk, for you alone: {address}{desk.path}")
            else:
                note(f"For the link to each page: openpool links {quoted(folder)}")
            if is_new:
                note(f"Ctrl-C stops it. To go on later: openpool serve {quoted(folder)}")
            server.run([socket])


def _started(
    case: Path, out: Path | None, flags: dict[str, Any], config: "Config", allow_python: bool
) -> Path:
    """The folder of a new live run, which has its first plan and its first request."""
    from ...graph.runs import Run
    from ..cases.index import reading_progress

    settings = chosen_settings(config, flags)
    with Run.start(
        case,
        settings,
        live=True,
        out=out,
        config=config,
        allow_python=allow_python,
        on_reading=reading_progress(settings.reader),
    ) as run:
        run.save_if_needed(always=True)
        for problem in run.finish(settle=False).warnings:
            warn(problem)
        assert run.folder is not None
        return run.folder
