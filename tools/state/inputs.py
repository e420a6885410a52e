"""What a run is made from, frozen when it starts."""

from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path

from ...files.case import input_files, load_case
from ...files.tables.offers import load_offers
from ...index.record import Record
from ...market.bid import Offer
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.errors import InputError, Problem
from ...market.model import Frozen
from ...market.recourse import Recourse
from ...optim.network import Network
from ...runtime.config import Config


class Inputs(Frozen):
    """A case as it was when its run began. `source` is its path, and `warnings` its readers'."""

    case: Case
    offers: tuple[Offer, ...] | None
    """The hidden offers of a simulation; None when a person answers."""
    source: str | None = None
    hashes: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    """SHA-256 of each input file, by its name within the case."""
    warnings: tuple[str, ...] = ()

    def contains(self, folder: Path) -> bool:
        return self.source is not None and folder.resolve().is_relative_to(self.source)

    def refuse_inside(self, folder: Path) -> None:
        if self.contains(folder):
            message = "is inside the case, which is never written to. Name a folder outside it."
            raise InputError([Problem(message, str(folder))])


class Catalogue(Frozen):
    """What the firms trade and what the cards say, so a saved run opens with no firm or model."""

    commodities: tuple[Commodity, ...]
    recourse: tuple[Recourse, ...]
    records: tuple[Record, ...]
    unread: dict[str, str] = {}  # noqa: RUF012
    """Cards that the reader failed on, with the cause."""
    notices: tuple[str, ...] = ()
    """Settings that the reader's server refused."""


def gather_inputs(
    source: Case | str | Path,
    offers: Sequence[Offer] | None,
    config: Config,
    without: Sequence[str] = (),
    *,
    live: bool = False,
) -> tuple[Inputs, dict[str, bytes]]:
    """A case as parsed, and its files as they are on disk. `offers` replace its own."""
    offers = None if offers is None else tuple(offers)
    if isinstance(source, Case):
        return Inputs(case=source.without(without), offers=offers), {}
    path, warnings = Path(source), list[Problem]()
    case = load_case(path, config=config, warn=warnings.append)
    if offers is None and not live:
        offers = load_offers(path, case, config=config, warn=warnings.append)
    root = path if path.is_dir() else path.parent
    files = {_name_in(root, file): file.read_bytes() for file in input_files(path)}
    inputs = Inputs(
        case=case.without(without),
        offers=offers,
        source=str(path.resolve()),
        hashes={name: sha256(content).hexdigest() for name, content in files.items()},
        warnings=tuple(map(str, warnings)),
    )
    return inputs, files


def catalogue_of(
    case: Case,
    network: Network,
    records: Sequence[Record] | None,
    reader: str,
    config: Config,
    on_reading: Callable[[int, int], None] | None,
) -> Catalogue:
    """Has `reader` read the case's cards, unless their `records` are given."""
    unread: dict[str, str] = {}
    notices: tuple[str, ...] = ()
    if records is None:
        records, unread, notices = read_records(case, reader, config, on_reading)
    records = tuple(records)
    if [record.id for record in records] != [provider.id for provider in case.providers]:
        raise InputError("Give one record per provider, in the order of the directory.")
    return Catalogue.model_construct(
        commodities=network.commodities,
        recourse=network.recourse,
        records=records,
        unread=unread,
        notices=notices,
    )


def read_records(
    case: Case, reader: str, config: Config, on_reading: Callable[[int, int], None] | None = None
) -> tuple[Sequence[Record], dict[str, str], tuple[str, ...]]:
    """A record for each provider, the cards that the reader failed on, and its notices."""
    if not case.providers:
        return (), {}, ()
    # Imported here, since a study brings its own records and needs no store.
    from ...index.build import build_index

    cards = [provider.card for provider in case.providers]
    index = build_index(
        cards, case.region, reader, providers=case.providers, config=config, progress=on_reading
    )
    return index.records, index.failures, tuple(index.notices)


def _name_in(root: Path, file: Path) -> str:
    for base, path in ((root, file), (root.resolve(), file.resolve())):
        if path.is_relative_to(base):
            return path.relative_to(base).as_posix()
    return file.name
