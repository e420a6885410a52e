"""Files that come with a post, and files that are given out. No name ever leads to a path."""

import binascii
import zipfile
import zlib
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from ...files.case import load_case
from ...files.formats.csv_out import write_csv
from ...files.layouts.homes import TABLE_FILES, WORKBOOKS
from ...files.layouts.source import YAML
from ...market.case import Case
from ...market.errors import InputError, Problem
from ...runtime.config import Config
from ..visit import Upload, Visit
from .form import fault

LARGEST_UNPACKED = 100_000_000
MOST_PACKED_FILES = 2_000
_INLINE = 'Choose a file. In JSON, give {"name": …, "text": …} or {"name": …, "base64": …}.'


def uploads(visit: Visit, name: str) -> list[Upload]:
    """The files of a field, from a form or from JSON."""
    given = visit.typed.get(name)
    several = given if isinstance(given, list) and given else [given]
    return [_upload(each, name) for each in several]


def unpacked(files: Sequence[Upload], name: str) -> list[Upload]:
    """With each zip file's content in its place."""
    return [each for file in files for each in _unzipped(file, name)]


def suffix_of(file: Upload) -> str:
    return PurePosixPath(file.name).suffix.lower()


def uploaded_case(files: Sequence[Upload], config: Config) -> tuple[Case, list[Problem]]:
    """The case in one workbook or in the files of a folder, and its warnings. Code is left out."""
    data = [file for file in files if suffix_of(file) in (*TABLE_FILES, *YAML)]
    places = _places(data)
    warnings: list[Problem] = []
    with TemporaryDirectory() as folder:
        for file, place in zip(data, places, strict=True):
            try:
                Path(folder, place).parent.mkdir(exist_ok=True)
                Path(folder, place).write_bytes(file.content)
            except (OSError, ValueError):
                raise fault("revise", f"{file.name[:50]!r} is no usable name. Rename it.") from None
        is_workbook = len(data) == 1 and suffix_of(data[0]) in WORKBOOKS
        if not (is_workbook or any(place.lower() in ("case.yaml", "case.yml") for place in places)):
            message = "is not a whole case. Send its workbook, or every file of its folder."
            raise fault("revise", message)
        path = Path(folder, places[0]) if is_workbook else Path(folder)
        try:
            return load_case(path, config=config, warn=warnings.append), warnings
        except InputError as error:
            raise InputError(_without(folder, problem) for problem in error.problems) from None


def csv_file(headings: Sequence[str], rows: Sequence[Mapping[str, object]]) -> bytes:
    """These columns of the rows, as a file that a spreadsheet opens as data."""
    with TemporaryDirectory() as folder:
        file = Path(folder, "table.csv")
        write_csv(file, headings, ([row.get(heading) for heading in headings] for row in rows))
        return file.read_bytes()


def _upload(given: object, name: str) -> Upload:
    match given:
        case Upload():
            return given
        case {"name": str(file), "text": str(text)}:
            return Upload(file, text.encode())
        case {"name": str(file), "base64": str(text)}:
            try:
                return Upload(file, b64decode(text))
            except (binascii.Error, ValueError):
                raise fault(name, f"is not valid base64. {_INLINE}") from None
        case _:
            raise fault(name, f"is missing. {_INLINE}")


def _unzipped(file: Upload, name: str) -> Iterator[Upload]:
    if suffix_of(file) != ".zip":
        yield file
        return
    try:
        with zipfile.ZipFile(BytesIO(file.content)) as archive:
            members = [each for each in archive.infolist() if not each.is_dir()]
            size = sum(member.file_size for member in members)
            if size > LARGEST_UNPACKED or len(members) > MOST_PACKED_FILES:
                raise fault(name, "is too large when it is unpacked. Send only the case's files.")
            for member in members:
                if not PurePosixPath(member.filename).name.startswith((".", "~$")):
                    yield Upload(member.filename, archive.read(member))
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise fault(name, "cannot be unpacked. Zip it again, with no password.") from None


def _places(files: Sequence[Upload]) -> list[str]:
    """Where each goes in a case's folder, which is at most two levels deep."""
    paths = [PurePosixPath(file.name.replace("\\", "/")) for file in files]
    top = min((len(path.parts) for path in paths), default=0)
    places = []
    for path in paths:
        is_firm = path.suffix.lower() in YAML and path.stem.lower() != "case"
        inner = path.parent.name if len(path.parts) > top else "firms" if is_firm else ""
        places.append(f"{inner}/{path.name}" if inner.isalpha() else path.name)
    if len(set(places)) < len(places):
        raise fault("revise", "holds two files of one name. Send one case, with each file once.")
    return places


def _without(folder: str, problem: Problem) -> Problem:
    return replace(problem, file=problem.file and problem.file.replace(folder, "the upload"))
