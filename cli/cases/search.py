"""`openpool search`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...market.text import counted
from ..common import case_argument, config_option, json_option, show, show_json
from .index import index_directory, load_directory, reader_option

if TYPE_CHECKING:
    from ...index.record import Record
    from ...index.search.ranking import Hit
    from ...market.case import Case
    from ...market.provider import Provider

_STATUS_WORDS = ("ruled out", "not stated", "implied", "stated")


@click.command("search")
@case_argument
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@reader_option
@click.option(
    "--top", type=click.IntRange(min=1), default=5, metavar="N", help="How many.  [default: 5]"
)
@click.option("--bm25", is_flag=True, help="Rank by keyword instead: the paper's baseline.")
@config_option
@json_option
def command(
    case_path: Path,
    words: tuple[str, ...],
    reader: str | None,
    top: int,
    bm25: bool,
    config_file: Path | None,
    as_json: bool,
) -> None:
    """Rank the providers for a need, and show the evidence.

    TEXT gives any of service, place or lane, day and class, in plain words. A place may be any
    town. The best fit comes first, and of equal fits the nearest.

    \b
    Example:
      openpool search my-case "reefer cross-dock near Joliet on Tuesday"
    """
    case, config = load_directory(case_path, config_file)
    text = " ".join(words)
    if bm25:
        _search_keywords(case, text, top, as_json)
        return

    from ...index.display import record_json
    from ...index.matcher import ATTRIBUTES
    from ...index.readers import vocabulary_files
    from ...index.search.query import understand
    from ...index.search.ranking import search
    from ...index.settings import OFFLINE

    need = understand(text, case.region, vocabulary_files(config, reader or OFFLINE))
    index = index_directory(case, reader, config)
    cards = [provider.card for provider in case.providers]
    found = search(need, cards, index, case.region, top=top, config=config)
    if as_json:
        understood = record_json(need)
        show_json(
            {
                "reader": index.reader,
                "need": {field: understood[field] for field in (*ATTRIBUTES, "classes", "sites")},
                "candidates": found.candidates,
                "providers": [_hit_json(hit, case, index.records) for hit in found.hits],
                "near_misses": [_hit_json(hit, case, index.records) for hit in found.near_misses],
                "failures": index.failures,
            }
        )
        return
    show(f"Understood as\n{_need_table(need, case)}\n")
    show(f"{found.candidates:,} of {counted(len(cards), 'provider')} not ruled out.")
    for rank, hit in enumerate(found.hits, start=1):
        show(f"\n{rank}. {_hit_text(hit, case, index.records)}")
    if found.near_misses:
        show("\nNone of these states all that is needed. The nearest that are ruled out:")
        for hit in found.near_misses:
            show(f"\n-  {_hit_text(hit, case, index.records)}")


def _search_keywords(case: "Case", text: str, top: int, as_json: bool) -> None:
    from ...index.search.bm25 import Bm25, provider_text
    from ...report.words.text_table import text_table

    rows, scores = Bm25([provider_text(provider) for provider in case.providers]).top(text, top)
    ranked = [(case.providers[row], float(score)) for row, score in zip(rows, scores, strict=True)]
    if as_json:
        show_json({"providers": [_provider_json(*entry) for entry in ranked]})
    elif ranked:
        lines = [(f"{score:.2f}", _title(p), p.description) for p, score in ranked]
        show(text_table(("BM25", "provider", "card"), lines, ">"))
    else:
        show("No card has any of those words.")


def _need_table(need: "Record", case: "Case") -> str:
    from ...index.display import LABELS, site_name, value_name
    from ...index.matcher import ATTRIBUTES

    lines = []
    for field in ATTRIBUTES:
        names = " or ".join(value_name(field, c.value, case.region) for c in need.claims(field))
        if field == "locations" and need.sites:
            towns = " or ".join(map(site_name, need.sites))
            names = f"{towns} (in {names})" if names else f"{towns} (in no cell of this case)"
        unknown = "any (no known place was named)" if field == "locations" else "any"
        lines.append(f"  {LABELS[field]:<9}{names or unknown}")
    return "\n".join(lines)


def _hit_text(hit: "Hit", case: "Case", records: "tuple[Record, ...]") -> str:
    from ...index.display import LABELS, value_name

    provider = case.providers[hit.row]
    record = records[hit.row]
    score = None if hit.score is None else f"score {hit.score:.2f}"
    contact = () if provider.do_not_contact else (provider.phone, provider.email)
    away = None if hit.km is None else f"{hit.km:,.0f} km"
    heading = _title(provider), score, away, *contact
    lines = ["  ".join(" ".join(part.split()) for part in heading if part)]
    if record.other_trade:
        quotes = " … ".join(" ".join(span.text.split()) for span in record.other_trade.spans)
        lines.append(f'   May sell something else, so it is ranked last: "{quotes}"')
    for field, label in LABELS.items():
        values = ", ".join(value_name(field, c.value, case.region) for c in record.claims(field))
        quotes = " … ".join(" ".join(span.text.split()) for span in record.spans(field))
        if field in hit.statuses or values:
            status = _STATUS_WORDS[hit.statuses[field]] if field in hit.statuses else ""
            status = "unsure" if values and status == "not stated" else status
            evidence = f'{values}: "{quotes}"' if values else ""
            if field == "locations" and record.sites and not values:
                status = "elsewhere" if status == "not stated" else status
                evidence = ", ".join(site.name for site in record.sites)
            lines.append(f"   {label:<9}{status:<12}{evidence}".rstrip())
    return "\n".join(lines)


def _hit_json(hit: "Hit", case: "Case", records: "tuple[Record, ...]") -> dict[str, object]:
    from ...index.display import record_json

    statuses = {field: status.name.lower() for field, status in hit.statuses.items()}
    provider = _provider_json(case.providers[hit.row], hit.score)
    return provider | {"statuses": statuses, "km": hit.km} | record_json(records[hit.row])


def _provider_json(provider: "Provider", score: float | None) -> dict[str, object]:
    return {**provider.model_dump(include={"id", "name", "do_not_contact"}), "score": score}


def _title(provider: "Provider") -> str:
    return f"{provider.name} ({provider.id})" + " DO NOT CONTACT" * provider.do_not_contact
