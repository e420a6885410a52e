"""`openpool serve`."""

import json
import sys
from contextlib import suppress
from pathlib import Path

import click

from ...runtime.shell import quoted
from ..common import allow_python_option, config_option, json_option, note, show, warn

_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("serve")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8700, show_default=True, help="0: any free."
)
@click.option("--url", help="The address at which others reach it, for the links in requests.")
@click.option("--certificate", type=_PEM, help="Serve HTTPS with this PEM certificate.")
@click.option("--key", type=_PEM, help="Its private key, if that is in a file of its own.")
@allow_python_option
@config_option
@json_option
def command(
    folder: Path,
    host: str,
    port: int,
    url: str | None,
    certificate: Path | None,
    key: Path | None,
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Serve a live run, for providers and firms to answer by link.

    It runs until Ctrl-C. `resume` and `tui` work beside it.

    \b
    Example:
      openpool serve monday
      openpool serve monday --url https://pool.example.org    behind a proxy
    """
    from ...market.errors import InputError
    from ...optim.remote.server import listen
    from ...optim.remote.settings import is_loopback
    from ...runtime.config import load_config, validated
    from ...web.settings import WebSettings
    from ...web.site import open_website

    config = load_config(config_file)
    settings = config.table(WebSettings, "web")
    settings = validated(WebSettings, dict(settings) | {"url": url or settings.url}, None)
    if key and not certificate:
        raise InputError("--key needs --certificate. Give both, or neither.")
    if not (certificate or settings.allow_http or is_loopback(host)):
        raise InputError(
            f"Links would travel to {host} unencrypted. Give --certificate, or put a proxy with "
            "TLS in front. On a network that you trust, set allow_http = true under [web]."
        )
    if host in ("0.0.0.0", "::") and not settings.url:
        raise InputError(f"Nobody can open a link to {host}. Give the server's address with --url.")
    # A page needs Python's lock many times, and each time waits this long for a busy worker.
    sys.setswitchinterval(0.0005)
    with open_website(folder, settings, config, warn, allow_python=allow_python) as site:
        remedy = "Choose another --port or --host."
        server, socket, own_url = listen(site.app, host, port, certificate, key, remedy)
        with socket, suppress(KeyboardInterrupt):
            site.links.set_address(settings.url or own_url)
            show(json.dumps({"url": own_url}) if as_json else f"Serving {folder} at {own_url}")
            note(f"For the link to each page: openpool links {quoted(folder)}")
            server.run([socket])
