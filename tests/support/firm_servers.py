"""Firms served on loopback, a relay to stand before one, and cases that call them."""

import os
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
from internal.market import RemoteFirm

TOKEN_ENV, TOKEN = "OPENPOOL_TOKEN", "a-token-for-tests"


def variable_of(firm, url):
    return f"{TOKEN_ENV}_{firm}" if url else TOKEN_ENV


def calling(case, **urls):
    """The case with the named firms made remote. One whose URL is None dials in."""
    firms = [
        RemoteFirm(id=firm.id, url=urls[firm.id], token_env=variable_of(firm.id, urls[firm.id]))
        if firm.id in urls
        else firm
        for firm in case.firms
    ]
    return case.replace(firms=firms)


class FirmProcess:
    """`openpool firm serve`. It starts at once; `url` waits until it listens."""

    def __init__(self, *arguments, port=0):
        self._url = None
        self._process = subprocess.Popen(
            [
                sys.executable,
                "-m",
                "openpool.cli",
                "firm",
                "serve",
                "-q",
                f"--port={port}",
                *arguments,
            ],
            env=os.environ | {TOKEN_ENV: TOKEN},
            stderr=subprocess.PIPE,
            text=True,
        )

    @property
    def url(self):
        if self._url is None:
            line = self._process.stderr.readline()
            assert " answers at " in line, line
            self._url = line.split()[-1]
        return self._url

    def kill(self):
        self._process.kill()
        self._process.wait()
        self._process.stderr.close()


@contextmanager
def relay(url, tamper=lambda name, request, answer: answer, version_1=False):
    """Stands before a firm. `tamper(name, request, answer)` returns the bytes to send back.

    With `version_1` it knows only the routes of the first release.
    """

    class Handler(BaseHTTPRequestHandler):
        protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

        def do_POST(self):
            request = self.rfile.read(int(self.headers["content-length"]))
            headers = {"authorization": self.headers["authorization"]}
            path = self.path.replace("/v2/", "/v0/") if version_1 else self.path
            answer = firm.post(path, content=request, headers=headers)
            server.peers.add(self.client_address)
            body = tamper(self.path.rpartition("/")[2], request, answer.content)
            self.send_response(answer.status_code)
            self.send_header("content-length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with (
        httpx.Client(base_url=url, trust_env=False, verify=False) as firm,
        ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server,
    ):
        server.peers, server.handle_error = set(), lambda *_: None
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
