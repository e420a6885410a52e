"""Writes a run's results into a folder."""

import json
from importlib.metadata import version
from pathlib import Path

from ..graph.result import Result
from ..graph.store import RUN_FORMAT
from ..market.files.csv_out import write_csv
from .narrate import narrate
from .summary import summary_json
from .tables import TABLES


def write_outputs(result: Result, folder: str | Path) -> None:
    """Writes the tables as CSV, the event log, and `run.json` with settings and input hashes."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in TABLES.items():
        write_csv(folder / f"{name}.csv", *table(result))
    with (folder / "events.jsonl").open("w", encoding="utf-8") as log:
        for number, event in enumerate(result.progress.events):
            details = event.model_dump(mode="json", exclude={"plan": {"warm", "residuals"}})
            entry = {"event": number, "step": event.step, "says": narrate(event, result)}
            log.write(json.dumps(entry | details) + "\n")
    manifest = {
        "format": RUN_FORMAT,
        "openpool": version("openpool"),
        **summary_json(result),
        "input_hashes": result.inputs.hashes,
        "commodities": [commodity.columns() for commodity in result.catalogue.commodities],
    }
    (folder / "run.json").write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
