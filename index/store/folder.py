"""One call to Chroma on the index's folder, in this process or in one that has seen no secret.

Chroma writes its unused slots to disk as it got them, and freed memory may hold a key. So a
process that has a key, or cannot have its memory cleared, leaves the folder to a fresh one.
"""

import atexit
import ctypes
import os
import pickle
import platform
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path

from .calls import Call, Outcome, first_of

_M_PERTURB = -6
_HARMLESS = ("PATH", "SYSTEMROOT", "HOME", "USERPROFILE", "TEMP", "TMP", "TMPDIR", "LANG")
_FINDS_CODE = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_")
_one_at_a_time = threading.Lock()


def on_folder(folder: Path, call: Call, *, has_key: bool) -> Outcome:
    """Does `call`. The caller must hold the folder's lock."""
    set_option = _mallopt()
    if has_key or not set_option:
        return _apart(folder, call)
    set_option(_M_PERTURB, 0xFF)  # New blocks are filled with this byte's complement.
    try:
        return _here(folder, call)
    finally:
        set_option(_M_PERTURB, 0)


def _mallopt() -> Callable[[int, int], int] | None:
    is_glibc = sys.platform == "linux" and platform.libc_ver()[0] == "glibc"
    return ctypes.CDLL(None).mallopt if is_glibc else None


def _here(folder: Path, call: Call) -> Outcome:
    from . import chroma_client  # It is slow to import.

    return chroma_client.carry_out(lambda: chroma_client.folder_client(folder), call)


def _apart(folder: Path, call: Call) -> Outcome:
    with _one_at_a_time:
        process = _fresh_process(os.getpid())
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            pickle.dump((folder.absolute(), call), process.stdin)
            process.stdin.flush()
            outcome = pickle.load(process.stdout)
        except BaseException:  # Its next reply would be taken for that of a later call.
            process.kill()
            _fresh_process.cache_clear()
            raise
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


@cache
def _fresh_process(parent: int) -> subprocess.Popen[bytes]:
    """One for each `parent`, since a fork must not share it. It ends when its input does."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name in _HARMLESS or name.startswith(_FINDS_CODE)
    }
    environment["PYTHONPATH"] = os.pathsep.join(filter(None, sys.path))
    command = [sys.executable, "-P", "-m", __name__]
    process = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    )
    atexit.register(_end, process)
    return process


def _end(process: subprocess.Popen[bytes]) -> None:
    with process:
        process.kill()  # It is idle, and has closed the folder.


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever Chroma prints must not get among the replies.
    while sys.stdin.buffer.peek(1):  # pyright: ignore[reportAttributeAccessIssue]
        folder, call = pickle.load(sys.stdin.buffer)
        try:
            outcome = _here(folder, call)
        except OSError as error:
            outcome = OSError(str(error))
        except BaseException as error:  # A panic in Chroma's core is not an Exception.
            outcome = RuntimeError(str(first_of(error)))
        pickle.dump(outcome, replies)
        replies.flush()


if __name__ == "__main__":
    _serve()
