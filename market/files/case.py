"""Reads a case."""

import csv
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml

from ..case import Case
from ..config import Config, validated
from ..errors import InputError, Problem


def load_case(
    path: str | Path, *, config: Config | None = None, warn: Callable[[Problem], None] | None = None
) -> Case:
    folder = Path(path)
    if not (folder / "case.yaml").is_file():
        raise InputError([Problem("has no case.yaml. Check the path.", str(folder))])
    head = yaml.safe_load((folder / "case.yaml").read_bytes())
    del head["format"]
    head["region"] = {"cells": head.pop("cells"), "days": head.pop("days")}
    simple: dict[str, list[dict[str, Any]]] = {}
    for row in rows_of(folder / "capacity.csv"):
        simple.setdefault(row.pop("firm"), []).append(row)
    firms = [{"id": id, "kind": "capacity", "rows": rows} for id, rows in simple.items()]
    for file in sorted(folder.glob("firms/*.yaml")):
        firms.append(firm := yaml.safe_load(file.read_bytes()))
        if firm["kind"] == "python":
            firm["source"] = (file.parent / firm["file"]).read_text(encoding="utf-8")
    providers = rows_of(folder / "providers.csv")
    for row in providers:
        parts = "family", "location", "day", "quality"
        key = {part: row.pop(f"offer_{part}", None) for part in parts}
        if has_offer := row.pop("has_offer", None):
            row["registration"] = [key] if has_offer == "yes" else []
    tables = {"recourse": rows_of(folder / "recourse.csv"), "firms": firms, "providers": providers}
    return validated(Case, head | tables, str(folder))


def input_files(path: str | Path) -> list[Path]:
    patterns = "case.yaml", "*.csv", "firms/*"
    return sorted(file for pattern in patterns for file in Path(path).glob(pattern))


def rows_of(file: Path) -> list[dict[str, Any]]:
    if not file.exists():
        return []
    with file.open(encoding="utf-8-sig", newline="") as lines:
        return [{k: v for k, v in row.items() if v} for row in csv.DictReader(lines)]
