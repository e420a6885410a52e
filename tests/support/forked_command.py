"""The `openpool` command without its two seconds of imports, for tests that give it many times.

`forked_command.py SOCKET` imports the product once and forks for each command.
`forked_command.py SOCKET ARGS…` gives it one, with the caller's folder, environment and streams.
`forked_command.py SOCKET -c CODE` runs Python code in the same way.
"""

import gc
import json
import os
import socket
import socketserver
import sys
from multiprocessing import get_context
from types import ModuleType


class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    pass


class Command(socketserver.BaseRequestHandler):
    def handle(self):
        message, streams, *_ = socket.recv_fds(self.request, 1 << 20, 3)
        child = get_context("fork").Process(target=run, args=(streams, *json.loads(message)))
        child.start()
        child.join()
        self.request.sendall(str(child.exitcode).encode())


def run(streams, arguments, folder, environment):
    from openpool.cli.main import main

    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    sys.stdin, sys.stdout, sys.stderr = map(open, range(3), "rww", (-1, 1, 1))
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    if arguments[0] == "-c":
        sys.argv = ["-c", *arguments[2:]]
        script = sys.modules["__main__"] = ModuleType("__main__")
        exec(arguments[1], vars(script))
    else:
        sys.argv = ["openpool", *arguments]
        main()


def serve(path):
    import chromadb  # noqa: F401
    import cvxpy  # noqa: F401

    import openpool.graph.machine
    import openpool.graph.runs
    import openpool.report.outputs  # noqa: F401

    gc.freeze()  # A sweep in a fork would copy all of the memory.
    with Server(path, Command) as server:
        print("ready", flush=True)
        server.serve_forever()


def give(path, arguments):
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(path)
        message = json.dumps([arguments, os.path.realpath("."), dict(os.environ)])
        socket.send_fds(server, [message.encode()], [0, 1, 2])
        return int(server.recv(8))


if __name__ == "__main__":
    path, *arguments = sys.argv[1:]
    sys.exit(give(path, arguments) if arguments else serve(path))
