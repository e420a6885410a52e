"""A scripted OpenAI-compatible server on loopback."""

import json
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from internal.runtime import Config

NOTHING = {"families": [], "sites": [], "lanes": [], "days": []}
STORAGE = NOTHING | {"families": [{"quote": "storage", "value": "storage", "explicit": True}]}


@dataclass
class Reply:
    status: int = 200
    body: object = None
    headers: dict = field(default_factory=dict)
    hangs: bool = False
    trickles: bytes = b""
    """Sent first. Blank lines or headers then follow without end."""


ENDLESS_BODY = Reply(trickles=b"HTTP/1.1 200 OK\r\n\r\n")
ENDLESS_ERROR = Reply(trickles=b"HTTP/1.1 500 Oops\r\n\r\n")
ENDLESS_HEADER = Reply(trickles=b"HTTP/1.1 200 OK\r\nx-padding: ")


def says(content, finish_reason="stop", tokens=100, **more):
    text = json.dumps(content) if isinstance(content, dict) else content
    choice = {"message": {"content": text, **more}, "finish_reason": finish_reason}
    return Reply(
        body={"choices": [choice], "usage": {"prompt_tokens": tokens, "completion_tokens": 20}}
    )


def refuses(status, message, **headers):
    return Reply(status, {"error": {"message": message}}, headers)


def card_of(request):
    return json.loads(request["messages"][-1]["content"].splitlines()[0])["card"]


class ModelServer(ThreadingHTTPServer):
    """Gives the replies in `script` first, and then whatever `respond(request)` returns."""

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.script, self.requests, self.headers = [], [], []
        self.respond = lambda request: says(STORAGE)
        self.closing = threading.Event()
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}/v1"
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def config(self, **settings):
        table = {"base_url": self.url, "model": "m", "retries": 0, "concurrency": 1}
        return Config({"readers": {"model": table | settings}})


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server = self.server
        request = json.loads(self.rfile.read(int(self.headers["content-length"] or 0)) or "{}")
        server.requests.append(request)
        server.headers.append({name.lower(): value for name, value in self.headers.items()})
        reply = server.script.pop(0) if server.script else server.respond(request)
        if reply.hangs:
            server.closing.wait(30)
            return
        if reply.trickles:
            with suppress(ConnectionError):
                self.wfile.write(reply.trickles)
                while not server.closing.wait(0.02):
                    self.wfile.write(b"\n" if reply.trickles.endswith(b"\n") else b"x")
            return
        body = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
        with suppress(ConnectionError):
            self.send_response(reply.status)
            headers = {"content-type": "application/json", "content-length": len(body)}
            for name, value in (headers | reply.headers).items():
                self.send_header(name.replace("_", "-"), str(value))
            self.end_headers()
            self.wfile.write(body)

    def do_GET(self):
        self.do_POST()

    def log_message(self, *args):
        pass
