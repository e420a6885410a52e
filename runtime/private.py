"""Secrets that stay with this user on this machine, and so in no folder that is passed on."""

import os
from pathlib import Path

from platformdirs import user_data_path

from ..market.errors import OpenpoolError
from .storage import write_whole


def private_folder() -> Path:
    """$OPENPOOL_SECRETS, or a folder among the user's own data."""
    return Path(os.environ.get("OPENPOOL_SECRETS") or user_data_path("openpool") / "secrets")


def keep_secret(kind: str, name: str, secret: str) -> Path:
    """Writes a secret into a folder that only this user can open, and gives its file."""
    file = private_folder() / kind / name
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_whole(file, secret)
    except OSError as error:
        raise OpenpoolError(
            f"Secrets cannot be kept in {private_folder()} ({error.strerror}). "
            "Set OPENPOOL_SECRETS to a folder of your own, outside every run."
        ) from None
    return file


def kept_secret(kind: str, name: str) -> str | None:
    """The secret, if this user has it."""
    try:
        return (private_folder() / kind / name).read_text(encoding="utf-8")
    except OSError:
        return None
