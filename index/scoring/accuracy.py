"""Scores records against the facts that their cards were written from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from pydantic import ConfigDict, ValidationError

from ...market.commodity import Family, Quality
from ...market.errors import InputError, Problem, suggest
from ...market.model import Frozen, Name
from ...market.vocabulary import Vocabulary
from ..matcher import ATTRIBUTES
from ..record import FIELDS, Band, Claim, Record, Stance, class_fields

MOST_PROBLEMS = 20


class Truth(Frozen):
    """What a card states. Null or empty is "not stated"; a field left out is not scored."""

    model_config = ConfigDict(extra="ignore")

    id: Name
    families: tuple[Family, ...] | None = None
    locations: tuple[str, ...] | None = None
    days: tuple[date, ...] | None = None
    quality: Quality | None = None
    classes: tuple[Quality, ...] | None = None
    """Every class on offer. Without it, only a record's first class is scored."""
    quantity: Band | None = None
    stance: Stance | None = None

    def scores(self, field: str) -> bool:
        given = self.model_fields_set
        return field in given or (field == "quality" and "classes" in given)

    def values(self, field: str) -> frozenset[object]:
        stated = (field == "quality" and self.classes) or getattr(self, field)
        if isinstance(stated, tuple):
            return frozenset(stated)
        return frozenset([stated] if stated else [])

    def record(self) -> Record:
        """The record of a perfect reader: every value explicit, with no evidence."""
        claims = {field: _claims(getattr(self, field)) for field in FIELDS}
        if self.classes:
            claims["quality"] = _claims(self.classes[0])
            claims["other_classes"] = _claims(self.classes[1:])
        return Record.model_validate({"id": self.id} | {f: c for f, c in claims.items() if c})


@dataclass(frozen=True)
class Accuracy:
    """`exact` is the share of cards on which a field has just the true values.

    `fabrication` is the share of family, location, day and quality readings that give a
    value where the card states none; `wrong_values` is the share of such values that are false.
    `ruled_out` is the share of true families for which the record would lose the provider.
    `all_four` is the share of cards whose families, locations, days and quality are all exact.
    """

    cards: int
    exact: dict[str, float | None]
    fabrication: float | None
    wrong_values: float | None
    ruled_out: float | None = None
    all_four: float | None = None


def values_of(record: Record, field: str) -> frozenset[object]:
    return frozenset(claim.value for claim in record.claims(field))


def score_records(
    records: Sequence[Record], truths: Mapping[str, Truth], vocabulary: Vocabulary | None = None
) -> Accuracy:
    """Scores the records that have a truth. `vocabulary` says which class serves which."""
    vocabulary = vocabulary or Vocabulary()
    pairs = [(record, truths[record.id]) for record in records if record.id in truths]
    readings = {
        field: [_read_and_true(*pair, field, vocabulary) for pair in pairs if pair[1].scores(field)]
        for field in FIELDS
    }
    hard = [reading for field in ATTRIBUTES for reading in readings[field]]
    return Accuracy(
        cards=len(pairs),
        exact={field: share(read == true for read, true in readings[field]) for field in FIELDS},
        fabrication=share(bool(read and not true) for read, true in hard),
        wrong_values=share(value not in true for read, true in hard for value in read),
        ruled_out=share(_loses(r, family) for r, truth in pairs for family in truth.families or ()),
        all_four=share(_is_all_right(*pair, vocabulary) for pair in pairs),
    )


def _read_and_true(
    record: Record, truth: Truth, field: str, vocabulary: Vocabulary
) -> tuple[frozenset[object], frozenset[object]]:
    if field != "quality":
        return values_of(record, field), truth.values(field)
    if not truth.classes:
        return frozenset(claim.value for claim in record.classes[:1]), truth.values(field)
    classes = class_fields([Claim[str](value=name) for name in truth.classes], vocabulary)
    return values_of(record, field), values_of(Record(id=truth.id, **classes), field)


def _is_all_right(record: Record, truth: Truth, vocabulary: Vocabulary) -> bool:
    readings = (_read_and_true(record, truth, f, vocabulary) for f in ATTRIBUTES if truth.scores(f))
    return all(read == true for read, true in readings)


def _loses(record: Record, family: Family) -> bool:
    """Whether a record rules a family out, or has been emptied as another trade's."""
    if family in values_of(record, "families") or family in record.possible:
        return False
    is_emptied = record.other_trade is not None and not record.families
    return is_emptied or any(claim.explicit for claim in record.families)


def share(outcomes: Iterable[bool]) -> float | None:
    counted = list(outcomes)
    return sum(counted) / len(counted) if counted else None


def load_truth(path: str | Path, vocabulary: Vocabulary | None = None) -> dict[str, Truth]:
    """Reads one JSON object a line. With a `vocabulary`, its families and classes are checked."""
    try:
        lines = Path(path).read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines()
    except OSError as error:
        message = f"cannot be read ({error.strerror}). Check the path of the truth file."
        raise InputError([Problem(message, str(path))]) from None
    truths: dict[str, Truth] = {}
    problems: list[Problem] = []
    for row, line in enumerate(lines, start=1):
        if not line.strip():
            continue
        try:
            truth = Truth.model_validate_json(line)
        except ValidationError as error:
            fault = error.errors()[0]
            remedy = "Correct it" if fault["loc"] else "Write one JSON object a line, in UTF-8"
            message = f"{fault['msg']}. {remedy}."
            problems.append(Problem(message, str(path), row, ".".join(map(str, fault["loc"]))))
            continue
        for field, message in _unknown_names(truth, vocabulary) if vocabulary else ():
            problems.append(Problem(message, str(path), row, field))
        if truths.setdefault(truth.id, truth) is not truth:
            problems.append(Problem(f"{truth.id!r} comes twice. Remove one.", str(path), row, "id"))
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return truths


def _unknown_names(truth: Truth, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    for field, known in ("families", vocabulary.families), ("quality", vocabulary.classes):
        for name in sorted(map(str, truth.values(field) - set(known))):
            yield field, f"{name!r} is not in this case. {suggest(name, list(known))}"


def _claims(stated: object) -> object:
    if isinstance(stated, tuple):
        return tuple({"value": value} for value in stated)
    return stated and {"value": stated}
