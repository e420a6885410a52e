"""A provider's answer as it is spoken, with what was left unsaid filled in."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date, datetime
from numbers import Number
from typing import Annotated, Any, Self

from pydantic import model_validator

from ...files.values.typed import parse_family
from ...market.bid import Offer
from ...market.commodity import Family
from ...market.errors import InputError, Problem
from ...market.fields import FIGURES, Field, fields_of
from ...market.region import days_name
from ...market.terms import TERMS, StatedTerms, Terms
from ...market.tolerances import FLOAT_ERROR, ROUND_OFF
from ...runtime.config import validated
from ..state.messages import Answer, Outcome, Request
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision
from .answers import Answers, asked_provider
from .assumed import family_meant, unsaid_days, what_is_quoted
from .bands import record_of
from .listings import reached_at
from .quote_figures import read_figures
from .spoken import Days, as_typed

_QUOTES = (None, "quote", "other_quote")
_OUTCOMES = (
    ("quote", "Quote"),
    ("other_quote", "Other quote"),
    ("not_eligible", "Not eligible"),
    ("declined", "Declined"),
    ("no_answer", "No answer"),
)


class _Sender(Action):
    provider: Annotated[
        str,
        Field("Provider", "Who answered: an id, or part of a name. Blank: the one who was asked."),
    ] = ""
    outcome: Annotated[
        Outcome | None,
        Field(
            "They say",
            "A quote, or else not-eligible, declined or no-answer.",
            "choice",
            choices=_OUTCOMES,
        ),
    ] = None


class _Quote(StatedTerms):
    price: Annotated[
        float | None,
        Field("Unit price", "The price of one unit for a day, or as in 18/month.", "price"),
    ] = None
    quantity: Annotated[
        float | None, Field("Quantity", "The most units on offer on any day.", "quantity")
    ] = None
    family: Annotated[str, Field("Service", "What is quoted, if not as asked.", "family")] = ""
    quality: Annotated[str, Field("Class", "Which class, if not as asked.", "class")] = ""
    location: Annotated[
        str, Field("Place", "The town or the route, if not as asked.", "location")
    ] = ""
    days: Annotated[
        Days | None,
        Field(
            "Days", "When, if not as asked: a day, 14 Sep to 26 Sep, or all.", "days", name="day"
        ),
    ] = None
    unit_yield: Annotated[
        float | None,
        Field("Yield", "The capacity that one unit gives, if not 1.", "share", name="yield"),
    ] = None
    in_fee: Annotated[
        float | None, Field("Fee in", "A charge on each unit that goes in.", "unit fee")
    ] = None
    out_fee: Annotated[
        float | None, Field("Fee out", "A charge on each unit that comes out.", "unit fee")
    ] = None

    @model_validator(mode="before")
    @classmethod
    def _drop_terms_of_zero(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in given.items() if name not in TERMS or value != 0}


QUOTE_FIELDS = tuple(field.name or name for name, field in fields_of(_Quote).items())
"""The fields that only a quote has."""


class Reply(_Quote, _Sender):
    """Record what a provider said, with any provider or town that is new to the run.

    Attributes:
        conversions: How its figures were converted, as sentences for the person to check.
    """

    verb = "answer"
    who = ("coordinator", "provider")

    ring_back: Annotated[
        datetime | None,
        Field("Ring back", "When to ring again: 15:30, or tomorrow 9am.", "appointment"),
    ] = None
    note: Annotated[str, Field("Note", "Anything else that was said.")] = ""
    phone: Annotated[str, Field("Phone", "The provider's number. It adds a new provider.")] = ""
    email: Annotated[str, Field("Email", "The provider's email, likewise.")] = ""
    add: Annotated[
        bool, Field("Further quote", "This is a further quote from the same provider.", "switch")
    ] = False
    correct: Annotated[
        bool, Field("Correction", "Replace the provider's earlier answer.", "switch")
    ] = False
    conversions: tuple[str, ...] = ()

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.provider,)

    @classmethod
    def form(cls) -> dict[str, Field]:
        """The terms come after the price and the days, as they do on the telephone."""
        fields = super().form()
        terms = {name: fields.pop(name) for name in TERMS}
        names = list(fields)
        after = {name: fields.pop(name) for name in names[names.index("ring_back") :]}
        return fields | terms | after

    @classmethod
    def read(cls, said: Mapping[str, Any], result: Result) -> Self:
        """Its figures are read together, in the unit of the family that is quoted."""
        form = cls.form()
        flags = {attribute: field.name for attribute, field in fields_of(cls).items()}
        words = {flags.get(at := cls._attribute_named(n)) or at: v for n, v in said.items()}
        typed = {
            name: words.pop(name)
            for name, field in form.items()
            if field.kind in FIGURES and _is_one_value(words.get(name))
        }
        figures = read_figures(typed, form, result.case, family_in(words, result))
        words = figures.implied | {name: v for name, v in words.items() if v not in (None, "")}
        faulty = {problem.column for problem in figures.problems}
        try:
            reply = super().read(words | figures.values | {"conversions": figures.remarks}, result)
        except InputError as error:
            others = [problem for problem in error.problems if problem.column not in faulty]
            raise InputError([*figures.problems, *others]) from None
        if (period := figures.implied.get("per", reply.per)) != reply.per:
            cause = f"is {reply.per}, but the price is per {period}"
            figures.problems.append(Problem(f"{cause}. Leave one of them out.", column="per"))
        if figures.problems:
            raise InputError(figures.problems)
        return reply

    @classmethod
    def _needs(cls, attribute: str, values: Mapping[str, object]) -> bool:
        is_quote = values.get("outcome") in _QUOTES and values.keys() & fields_of(_Quote).keys()
        return bool(is_quote) and attribute in ("price", "quantity")

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        if self.add and self.correct:
            raise InputError("Give --add for a further quote, or --correct to replace one.")
        yield from self.newcomers(workspace)
        is_only_listed = (self.phone or self.email) and not self._says_anything
        if not is_only_listed:
            yield from self.record(workspace.result()).decide(workspace)

    def record(self, result: Result) -> Answers:
        """What is to be recorded, in the run as `result` has it."""
        return record_of([self.answer(result)], result, correct=self.correct, add=self.add)

    def newcomers(self, workspace: Workspace) -> Iterator[Decision]:
        """Adds the provider, if it is new."""
        if self.phone or self.email:
            name = self.provider or self._request(workspace.result()).provider
            yield from reached_at(workspace, name, self.phone, self.email)

    def answer(self, result: Result) -> Answer:
        """What it amounts to, in the run as `result` has it."""
        request = self._request(result)
        if not (self.outcome or self._quoted or self.ring_back):
            raise InputError("The answer is empty. Give a price and a quantity, or an outcome.")
        said = {"provider": request.provider, "note": self.note, "ring_back": self.ring_back}
        outcome = self.outcome or ("quote" if self._quoted else "no_answer")
        if outcome in _QUOTES:
            return self._quote(request.about(self.family), result).model_copy(update=said)
        if self._quoted:
            message = f"belongs to a quote, but the outcome is {outcome}. Leave one of them out."
            raise InputError([Problem(message, column=name) for name in self._quoted])
        return Answer.model_validate(said | {"outcome": outcome})

    @property
    def _quoted(self) -> list[str]:
        fields = fields_of(_Quote).items()
        return [field.name or name for name, field in fields if name in self.model_fields_set]

    @property
    def _says_anything(self) -> bool:
        return bool(self.outcome or self._quoted or self.ring_back or self.note)

    def _request(self, result: Result) -> Request:
        further_from = result.last_to_quote if self.add else None
        return asked_provider(self.provider or further_from or "", result)

    def _quote(self, request: Request, result: Result) -> Answer:
        if self.price is None or not self.quantity:
            message = "is missing, or is not above 0. A quote needs it."
            raise InputError(
                [Problem(message, column="price" if self.price is None else "quantity")]
            )
        terms = self._terms(self.quantity)
        has_terms = terms != Terms()
        given = {"family": self.family, "location": self.location, "quality": self.quality}
        what, site, assumed = what_is_quoted(given, request, result)
        assumed += self.conversions
        days_by_offer: list[list[date]]
        if self.days is None:
            days = unsaid_days(request, what, terms.per, result)
            days_by_offer = [days]
            if days != [commodity.day for commodity in request.commodities]:
                assumed.append(f"No days were given, so it holds on {days_name(days)}.")
        elif has_terms or self.days.is_range:
            days_by_offer = [list(self.days.dates)]
        else:
            days_by_offer = [[day] for day in self.days.dates]
        if request.together and not self.family:
            label = result.case.region.vocabulary.label(what.family)
            assumed.append(f"No service was named, so it is for {label}.")
        figures = {
            "provider": request.provider,
            "unit_price": self.price,
            "quantity": self.quantity,
            "unit_yield": self.unit_yield or 1.0,
            "site": site,
            "open_ended": bool(self.days and self.days.is_open_ended),
        }
        offers = tuple(
            validated(
                Offer, figures | {"commodity": what._replace(day=day), "later_days": later}, None
            )
            for day, *later in days_by_offer
        )
        return Answer(
            provider=request.provider,
            outcome="quote" if any(map(request.is_met_by, offers)) else "other_quote",
            offers=offers,
            terms=terms if has_terms else None,
            assumed=tuple(assumed),
        )

    def _terms(self, quantity: float) -> Terms:
        stated = self.model_dump(include=set(TERMS), exclude_unset=True)
        if in_and_out := (self.in_fee or 0) + (self.out_fee or 0):
            if self.move_fee:
                message = "is the in and out fees together. Give it, or give them."
                raise InputError([Problem(message, column="move_fee")])
            stated["move_fee"] = in_and_out
        terms = Terms(**stated)
        if terms.billed(ROUND_OFF * quantity) > quantity * (1 + FLOAT_ERROR):
            column = "minimum" if (terms.minimum or 0) > quantity else "lot"
            cause = "is above" if column == "minimum" else "makes the smallest order more than"
            raise InputError(
                [Problem(f"{cause} the quantity. Correct one of them.", column=column)]
            )
        return terms


def family_in(said: Mapping[str, Any], result: Result) -> Family | None:
    """The family that an answer's words are about, if that is clear."""
    request = None
    # Whatever is wrong here is reported with its own field.
    with suppress(ValueError, InputError):
        if named := str(said.get("family") or "").strip():
            return parse_family(named, result.case.region.vocabulary)
        further_from = result.last_to_quote if said.get("add") else None
        request = asked_provider(str(said.get("provider") or further_from or ""), result)
    return family_meant(request, result)


def _is_one_value(said: object) -> bool:
    return isinstance(said, str | Number) and bool(str(said).strip())


def as_spoken(answer: Answer) -> dict[str, str]:
    """An earlier answer, as the words of a `Reply` that would give its first quote again."""
    said: dict[str, object] = {"outcome": answer.outcome, "note": answer.note}
    if answer.offers:
        offer = answer.offers[0]
        terms = offer.terms or answer.terms or offer.conditions
        days = offer.days if offer.later_days else sorted({each.days[0] for each in answer.offers})
        said |= offer.commodity.columns()
        said |= terms.model_dump(include=set(TERMS), exclude_defaults=True)
        said["price"] = offer.unit_price
        said["quantity"] = offer.quantity
        said["day"] = Days(tuple(days), bool(offer.later_days), offer.open_ended)
        said["yield"] = None if offer.unit_yield == 1 else offer.unit_yield
    return {name: as_typed(value) for name, value in said.items()}
