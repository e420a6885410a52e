"""Reads and writes the corrections table: what a person knows better than the reader."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...market.errors import InputError, Problem, suggest
from ...market.provider import Correction, Provider
from ...market.region import Region
from ...runtime.config import Config
from ...runtime.storage import replacing
from ..findings import Findings, quoted
from ..formats.csv_out import write_csv
from ..layouts.blocks import Block
from ..layouts.headings import Headings
from ..layouts.layout import Layout
from ..layouts.source import Source
from ..places.gazetteer import locate
from ..schema import TABLES
from ..values.day_lists import days_text, parse_days
from ..values.locations import Places
from ..values.parsing import Parsing
from ..values.words import parse_family, parse_quality, plain
from .directory import ids_by_name
from .reading import CaseReading

NOT_STATED = "unknown"
"""The word that clears a field, so that it neither counts for the provider nor rules it out."""
CORRECTABLE = ("services", "places", "days", "classes", "size", "stance")

_CHOICES = {"size": ("small", "medium", "large"), "stance": ("competitive", "neutral", "premium")}
_STATE_OR_POSTCODE = re.compile(r"[A-Z]{2}|([A-Z]{2} )?[\d-]+")


def with_corrections(reading: CaseReading, providers: Sequence[Provider]) -> tuple[Provider, ...]:
    """The providers, each with the corrections that the case's table has for it.

    Of several rows for one provider, a later one wins in the columns that it fills.
    """
    findings = reading.findings
    region = reading.head.region
    by_id = {provider.id: provider for provider in providers}
    entries = reading.table("corrections")
    by_name = ids_by_name(providers if entries else ())
    for entry in (entry for entry in entries if "provider" in entry.values):
        typed = entry.values.pop("provider")
        first, *others = [typed] if typed in by_id else sorted(by_name.get(plain(typed), [""]))
        if others or not first:
            # A directory changes over time, and an old row must not refuse the case.
            cause = "is the name of several providers" if others else "is not in the directory"
            remedy = f"Write its id, such as {first!r}." if others else suggest(typed, by_id)
            message = f"{quoted(typed)} {cause}, so this row is not used. {remedy}"
            findings.warn(entry.problem("provider", message))
        elif region.cells and region.days:
            try:
                by_id[first] = corrected(by_id[first], entry.values, region)
            except InputError as error:
                for problem in error.problems:
                    entry.fault(problem.column, problem.message, findings)
            else:
                days = getattr(by_id[first].correction, "days", None)
                if days == () and plain(entry.values.get("days", NOT_STATED)) != NOT_STATED:
                    message = "names no day of the case, so the provider's days count as not known."
                    findings.warn(entry.problem("days", message))
    return tuple(by_id.values())


def corrected(provider: Provider, words: Mapping[str, str], region: Region) -> Provider:
    """A copy of `provider` with a correction laid over any that it has.

    Args:
        provider: Whose record is wrong.
        words: As a person types them, under the names in `CORRECTABLE` and "note". A blank leaves
            a field as it is, and "unknown" clears it.
        region: The case's cells, days, families and classes.

    Raises:
        InputError: With a problem for each field that cannot be read.
    """
    vocabulary = region.vocabulary
    parsers: dict[str, Callable[[str], Sequence[object]]] = {
        "services": lambda text: [parse_family(item, vocabulary) for item in _items(text, ",;")],
        "classes": lambda text: [parse_quality(item, vocabulary) for item in _items(text, ",;")],
        "days": lambda text: [day for day in _days(text, region) if day in region.days],
        "size": lambda text: [_choice(text, "size")],
        "stance": lambda text: [_choice(text, "stance")],
    }
    fields: dict[str, Any] = dict(provider.correction or Correction())
    problems = []
    for name, text in ((name, words.get(name, "").strip()) for name in CORRECTABLE):
        try:
            if plain(text) in ("none", "nothing"):
                raise ValueError(
                    f"cannot be {quoted(text)}. Write {NOT_STATED} to clear it, or set "
                    "do_not_contact in the directory to leave the provider out."
                )
            if text and name == "places":
                fields["places"], fields["elsewhere"] = _places(text, region)
            elif text:
                values = () if plain(text) == NOT_STATED else parsers[name](text)
                fields[name] = tuple(dict.fromkeys(values))
        except ValueError as error:
            problems.append(Problem(str(error), column=name))
    if problems:
        raise InputError(problems)
    fields["note"] = " ".join(words.get("note", "").split()) or fields["note"]
    return provider.model_copy(update={"correction": Correction(**fields)})


def correction_words(correction: Correction) -> dict[str, str]:
    """The words that `corrected` reads as this correction. A field left as read has none."""
    values = {name: getattr(correction, name) for name in CORRECTABLE}
    if correction.elsewhere:
        values["places"] = (*values["places"], *correction.elsewhere)
    words = {
        name: (days_text(given) if name == "days" else "; ".join(given)) or NOT_STATED
        for name, given in values.items()
        if given is not None
    }
    return words | ({"note": correction.note} if correction.note else {})


def corrections_file(case_path: Path, config: Config | None = None) -> Path | None:
    """The file that `add_correction` writes to. None if the table is in a workbook."""
    if not case_path.is_dir():
        return None
    files = Source(case_path, config, Findings()).files_of("corrections")
    if not files:
        return case_path / "corrections.csv"
    return files[0] if len(files) == 1 and files[0].suffix.lower() == ".csv" else None


def add_correction(file: Path, provider: str, words: Mapping[str, str], config: Config) -> None:
    """Adds a row to a case's `corrections_file`, and keeps all that is in it.

    Args:
        file: It is made if it does not exist.
        provider: The provider's id.
        words: As for `corrected`, which should have checked them.
        config: Its `[files]` table may name the file's encoding.
    """
    columns = TABLES["corrections"]
    findings = Findings()
    headings = Headings(columns, {}, Parsing(Region(cells=(), days=()), "", findings))
    rows: list[list[object]] = [[column.name for column in columns]]
    if file.exists():
        grid = Source(file.parent, config, findings).grid("corrections", headings)
        rows = [list(cells) for _, cells in grid.rows] or rows
    titles = max(rows, key=lambda row: headings.score(list(map(str, row))))
    block = Block(1, [headings.of_cell(str(title)) for title in titles], [], [])
    layout = Layout(block, headings, file.name, findings)
    positions = layout.fixed
    layout.check_headings(set(headings.columns) - set(positions))
    findings.conclude(None)
    added: dict[int, str] = {}
    for name, text in {"provider": provider, **words}.items():
        if text and name not in positions:
            positions[name] = [len(titles)]
            titles.append(name)
        if text:
            added[positions[name][0]] = text
    rows.append([added.get(position, "") for position in range(len(titles))])
    first, *rest = ([*row, *[""] * (len(titles) - len(row))] for row in rows)
    try:
        with replacing(file) as draft:
            write_csv(draft, list(map(str, first)), rest)
    except OSError as error:
        message = f"cannot be written ({error.strerror}). Close any program that has it open."
        raise InputError([Problem(message, str(file))]) from None


def _items(text: str, separators: str) -> list[str]:
    return [item for part in re.split(f"[{separators}\n]", text) if (item := part.strip())]


def _choice(text: str, name: str) -> str:
    if plain(text) not in _CHOICES[name]:
        choices = (*_CHOICES[name], NOT_STATED)
        raise ValueError(f"{quoted(text)} is not a {name}. {suggest(text, choices)}")
    return plain(text)


def _days(text: str, region: Region) -> Sequence[object]:
    is_all = plain(text) in ("all", "any", "alldays", "everyday", "daily")
    return region.days if is_all else parse_days(text, region.days)


def _places(text: str, region: Region) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The cells and lanes that the text covers, and its places outside every cell."""
    if plain(text) == NOT_STATED:
        return (), ()
    places = Places(region)
    inside: list[str] = []
    outside: list[str] = []
    for name in _place_names(text, places, region):
        try:
            inside.append(places.location(name))
        except ValueError:
            area = locate(name, region)
            if ">" in name or not (area.cells or area.site):
                raise
            inside += area.cells
            if not area.cells:
                outside.append(name)
    return tuple(dict.fromkeys(inside)), tuple(outside)


def _place_names(text: str, places: Places, region: Region) -> list[str]:
    """'Joliet, Aurora' is two places, and 'Aurora, CO' is one."""

    def is_town(name: str) -> bool:
        with suppress(ValueError):
            return bool(places.location(name))
        return locate(name, region).site is not None

    names: list[str] = []
    for item in _items(text, ";"):
        has_town = False
        for number, part in enumerate(_items(item, ",")):
            names_town = not _STATE_OR_POSTCODE.fullmatch(part) and is_town(part)
            if number == 0 or (has_town and names_town):
                names.append(part)
            else:
                names[-1] += f", {part}"
            has_town = has_town or names_town
    return names
