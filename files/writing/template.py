"""Copies a bundled case for a user to edit, as a folder or as a workbook."""

from pathlib import Path

from ..case import input_files, load_case
from ..findings import refusal
from ..layouts.homes import TABLE_FILES
from ..layouts.source import YAML
from ..tables.offers import load_offers


def copy_case(case_folder: Path, target: Path) -> list[Path]:
    """Returns the files that were written. It never overwrites or joins an existing case."""
    suffix = target.suffix.lower()
    if suffix in (*YAML, *TABLE_FILES) and suffix != ".xlsx" and not target.is_dir():
        raise refusal("cannot hold a case. Name a folder, or a file ending in .xlsx.", str(target))
    if target.is_symlink() and not target.exists():
        raise refusal("is a link to nothing. Choose another name.", str(target))
    if target.exists() and (suffix == ".xlsx" or not target.is_dir()):
        raise refusal("already exists, and is left as it is. Choose another name.", str(target))
    if suffix == ".xlsx":
        return [_as_workbook(case_folder, target)]
    copies = {target / file.relative_to(case_folder): file for file in input_files(case_folder)}
    stems = {"firms", *(file.stem for file in copies if file.parent == target)}
    for file in sorted(target.glob("*")):
        if file.stem.lower() in stems:
            remedy = "Choose a new or empty folder."
            raise refusal(
                f"already holds {file.name}, which is left as it is. {remedy}", str(target)
            )
    for copy, original in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(original.read_bytes())
    return list(copies)


def _as_workbook(case_folder: Path, target: Path) -> Path:
    from .workbook import write_workbook

    case = load_case(case_folder)
    target.parent.mkdir(parents=True, exist_ok=True)
    write_workbook(target, case, load_offers(case_folder, case))
    return target
