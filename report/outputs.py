"""Writes a run's results into a folder. docs/report.md describes every file."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from datetime import datetime
from hashlib import sha256
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from ..files.formats.csv_out import csv_text
from ..graph.journal import RUN_FORMAT
from ..market.errors import OpenpoolError
from ..runtime.activity import Activity
from ..runtime.processes import process_pool, usable_cores
from ..runtime.storage import digest
from ..tools.state.result import Result
from .dispatch import plans_trucks
from .output_folder import OutputFolder
from .summary import summary_json
from .tables import all_tables
from .words.narrate import narrate

PAGE = "report.html"
WORKBOOK = "report.xlsx"
HAULAGE = "dispatch.html"
EXTRACTS = "extracts"
MANY_FIRMS = 100
"""From this many extracts on, a second process saves more time than it takes to start."""

_ANY_TIME = datetime(2000, 1, 1)
"""An extract is not written again just to give it a later time of writing."""
_LONGEST = 48
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


class _File(NamedTuple):
    name: str
    content: str | bytes
    source: str | None = None


def write_outputs(
    result: Result,
    folder: str | Path,
    *,
    warn: Callable[[str], None] | None = None,
    extracts: bool = True,
    second_process: bool = False,
) -> None:
    """Writes the report, each firm's extract, the CSV tables, the event log and `run.json`.

    A file that is up to date is left alone. One that another program holds open keeps its old
    content, and all others are written.

    Args:
        result: A run at any moment, from `Run.result()`.
        folder: Where to write. It is made if need be, and files of the same names are replaced.
        warn: Is told which files were held open.
        extracts: If False, the firms' extracts are not written, and older ones are removed.
        second_process: Whether another process may write the workbooks of a large pool's
            extracts. A script must then start its work under `if __name__ == "__main__"`.

    Raises:
        OpenpoolError: If a file was held open and there is no `warn`.
    """
    (Path(folder) / EXTRACTS).mkdir(parents=True, exist_ok=True)
    outputs = OutputFolder(Path(folder))
    with Activity("Writing the report") as activity:
        files = chain(_for_programs(result), _for_people(result, outputs, extracts, second_process))
        for name, content, source in files:
            activity.detail = name
            data = content.encode(errors="replace") if isinstance(content, str) else content
            outputs.write(name, data, source)
    for name in () if extracts else chain.from_iterable(extract_paths(result).values()):
        outputs.remove(name)
    outputs.save_seals()
    held = outputs.held
    if not held:
        return
    message = (
        f"{folder}: {', '.join(held)} could not be replaced and still "
        f"{'shows' if len(held) == 1 else 'show'} the earlier state. Close any program that has "
        f"{'it' if len(held) == 1 else 'them'} open, then use `openpool report` on the run's "
        "folder, or export again. Nothing is lost: every other file is up to date."
    )
    if warn is None:
        raise OpenpoolError(message)
    warn(message)


def extract_paths(result: Result) -> dict[str, tuple[str, str]]:
    """Each firm's page and workbook, relative to the folder."""
    stems = file_stems(firm.id for firm in result.case.firms)
    return {
        firm: (f"{EXTRACTS}/{stem}.html", f"{EXTRACTS}/{stem}.xlsx") for firm, stem in stems.items()
    }


def _for_programs(result: Result) -> Iterator[_File]:
    for name, (headings, rows) in all_tables(result).items():
        yield _File(f"{name}.csv", csv_text(headings, rows))
    yield _File("events.jsonl", "".join(_event_lines(result)))
    yield _File("run.json", json.dumps(_manifest(result), indent=2) + "\n")


def _for_people(
    result: Result, outputs: OutputFolder, extracts: bool, second_process: bool
) -> Iterator[_File]:
    # Imported here, so that a run that saves nothing never loads Jinja or XlsxWriter.
    from .meeting.pages import extract_page, haulage_page, meeting_page
    from .meeting.parts import firm_parts, page_header
    from .meeting.workbooks import extract_sheets, meeting_workbook
    from .meeting.xlsx import workbook_bytes

    now = datetime.now().astimezone()
    header = page_header(result, now)
    parts = firm_parts(result)
    paths = extract_paths(result)
    due = parts if extracts else []
    sources: dict[str, str] = {}
    if result.live:  # A simulation is written just once.
        shared = version("openpool"), page_header(result, _ANY_TIME)
        sources = {part.firm: digest(*shared, part) for part in due}
        due = [
            part
            for part in due
            if not all(outputs.is_made_from(sources[part.firm], name) for name in paths[part.firm])
        ]
    with ExitStack() as started:
        sheets = (extract_sheets(part, header) for part in due)
        workbooks = map(workbook_bytes, sheets)
        if second_process and len(due) >= MANY_FIRMS and usable_cores() > 1:
            pool = process_pool(1)
            started.callback(pool.shutdown, cancel_futures=True)
            workbooks = pool.map(workbook_bytes, sheets, chunksize=10)
        pages = {firm: page for firm, (page, _) in paths.items()}
        yield _File(PAGE, meeting_page(result, parts, pages, now))
        if plans_trucks(result):
            yield _File(HAULAGE, haulage_page(result, header))
        yield _File(WORKBOOK, meeting_workbook(result, now))
        for part in due:
            yield _File(pages[part.firm], extract_page(part, header), sources.get(part.firm))
        for part, workbook in zip(due, workbooks, strict=True):
            yield _File(paths[part.firm][1], workbook, sources.get(part.firm))


def _event_lines(result: Result) -> Iterator[str]:
    left_out: dict[str, Any] = dict.fromkeys(("inputs", "filed", "records"), True)
    left_out["plan"] = {"warm", "residuals", "transfers"}
    for number, event in enumerate(result.events):
        entry = {"event": number, "step": event.step, "says": narrate(event, result)}
        entry["time"] = event.time.isoformat(timespec="seconds")
        yield json.dumps(entry | event.model_dump(mode="json", exclude=left_out)) + "\n"


def _manifest(result: Result) -> dict[str, object]:
    return {
        "format": RUN_FORMAT,
        "openpool": version("openpool"),
        **summary_json(result),
        "input_hashes": result.inputs.hashes,
        "commodities": [commodity.columns() for commodity in result.catalogue.commodities],
    }


def file_stems(ids: Iterable[str]) -> dict[str, str]:
    """Readable, legal on every system, and distinct on disks that ignore case or accents' form."""
    stems = {firm: _plain(firm) for firm in ids}
    uses = Counter(map(_as_a_disk_sees, stems.values()))

    def stands_alone(stem: str) -> bool:
        seen = _as_a_disk_sees(stem)
        return bool(stem) and uses[seen] == 1 and not _WINDOWS_DEVICE.fullmatch(seen)

    # Every firm in a clash gets a mark, so that no file looks like another firm's.
    return {
        firm: stem if stands_alone(stem) else f"{stem or 'firm'}+{_digest(firm)}"
        for firm, stem in stems.items()
    }


def _plain(firm: str) -> str:
    return re.sub(r"\W+", "-", unicodedata.normalize("NFKC", firm))[:_LONGEST].strip("-")


def _as_a_disk_sees(stem: str) -> str:
    return unicodedata.normalize("NFKC", stem.upper().casefold())


def _digest(firm: str) -> str:
    return sha256(firm.encode(errors="surrogatepass")).hexdigest()[:10]
