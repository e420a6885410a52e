"""Reads a case from a folder or a workbook. The hidden offers are never opened here."""

from contextlib import suppress
from pathlib import Path

from ..market.case import Case
from ..market.errors import InputError
from ..runtime.config import Config
from .findings import Findings, Warn
from .layouts.source import Source
from .tables.corrections import with_corrections
from .tables.directory import read_providers
from .tables.incumbents import python_file, read_incumbents, read_members
from .tables.prices import Prices
from .tables.reading import CaseReading
from .values.words import plain


def load_case(path: str | Path, *, config: Config | None = None, warn: Warn | None = None) -> Case:
    """Reads a case.

    Args:
        path: A case folder, or an .xlsx workbook.
        config: The settings, whose `[files]` table says how files are written.
        warn: Is called with each warning.

    Raises:
        InputError: With every problem that was found.
    """
    findings = Findings()
    case = read_case(CaseReading(path, config, findings))
    findings.conclude(warn)
    return case


def read_case(reading: CaseReading) -> Case:
    """As much of the case as is sound. Its faults are left in `reading.findings`."""
    head = reading.head
    prices = Prices(reading)
    incumbents = read_incumbents(reading)
    case = Case(
        name=head.name,
        currency=head.currency,
        region=head.region,
        recourse=tuple(prices.rows),
        firms=tuple(incumbents.firms),
        providers=with_corrections(reading, read_providers(reading)),
        members=read_members(reading, incumbents.entry_by_id),
        settings=head.settings,
        **head.declared,
    )
    reading.source.mention_unread()
    prices.check(case, incumbents)
    return case


def input_files(path: str | Path) -> list[Path]:
    """Every file that belongs to the case, offers included."""
    if Path(path).is_file():
        return [Path(path)]
    source = Source(path, None, Findings())
    files = {source.head_file(), *source.firm_files()}
    files |= source.table_files()
    if source.has_unnamed():  # Only reading them tells which hold a firm's capacity.
        with suppress(InputError):
            reading = CaseReading(path, None, Findings())
            reading.table("capacity")
            files |= reading.source.table_files()
    for firm_file in source.firm_files():
        with suppress(InputError, ValueError):
            firm = source.yaml(firm_file)
            for key, node in firm.fields(firm.root, None).items():
                if plain(key) == "file" and isinstance(node.value, str):
                    files.add(python_file(firm_file.parent, node.value, source.path))
    return sorted(file for file in files if file.is_file())
