"""What a person records in a run. `tools.decisions` and its neighbours check each change."""

from collections.abc import Callable, Collection, Sequence
from datetime import date

from ..index.record import Record
from ..market.errors import InputError
from ..market.firms import Firm
from ..market.provider import Provider
from ..tools.desk import bookings, decisions, updates
from ..tools.desk.answer_form import AnswerForm, asked_provider, read_answer
from ..tools.loaded_run import LoadedRun
from ..tools.state.events import Committed, Event
from ..tools.state.messages import Answer
from ..tools.state.result import Result
from .base_run import BaseRun


class DeskRun(BaseRun):
    """The part of `Run` that takes answers, bookings and new days."""

    def answer(
        self, answer: Answer | Sequence[Answer], *, correct: bool = False, add: bool = False
    ) -> None:
        """Records replies: all of them or, if one is refused, none. A repeat changes nothing.

        Args:
            answer: One reply or several. It may be late, or from a provider who was not asked.
            correct: Whether a reply may replace the provider's earlier one.
            add: Whether its quotes join the provider's earlier ones.
        """
        answers = [answer] if isinstance(answer, Answer) else answer
        self._record_news(lambda run: decisions.answered(run, answers, correct=correct, add=add))

    def answer_as_spoken(self, *, correct: bool = False, add: bool = False, **said: object) -> None:
        """Records a reply from its words, with any provider or town that is new to the run.

        Args:
            correct: As for `answer`. So is `add`.
            said: The flags of `openpool resume`, such as `price="18/month"`.
        """
        form = AnswerForm.of(said)

        def record() -> None:
            result = self.prepare_for(form)
            if form.says_anything or not (form.phone or form.email):
                self.answer(read_answer(form, result), correct=correct, add=add)

        self.all_or_nothing(record)

    def prepare_for(self, form: AnswerForm) -> Result:
        """Adds the provider and the town that a form names, if they are new."""
        if form.phone or form.email:
            name = form.provider or asked_provider("", self.result()).provider
            self._record(lambda run: decisions.reached_at(run, name, form.phone, form.email))
        if form.location and updates.is_new_town(form.location, self._loaded.case.region):
            self.add_town(form.location)
        return self.result()

    def call(self, provider: str) -> None:
        """Makes this provider the next to contact. Give its id, or part of its name."""
        self._decide_on_plan(lambda _: decisions.called_next(self._loaded, provider))

    def book(self, name: str, quantity: float | None = None) -> None:
        """Commits the pool to what the plan takes of a quote or a loan. It is then paid for.

        Args:
            name: A quote's id, its provider's id or name, or `lender>borrower` for loans.
            quantity: Books this many of a quote on each of its days, whatever the plan takes.
        """
        self._decide_on_plan(lambda result: bookings.booked(result, name, quantity))

    def withdraw(self, provider: str) -> None:
        """Records that a quote or a loan is taken back from today on, booked or not.

        Args:
            provider: The provider's id, or any name that `book` takes.
        """
        if ">" in provider:
            self.fall_short(provider, 0.0)
        else:
            self._record_news(lambda run: bookings.cancelled(run.result(run.progress), provider))

    def fall_short(self, name: str, quantity: float, days: Collection[date] | None = None) -> None:
        """Records that a quote or a loan brings less than was promised.

        Args:
            name: As for `book`.
            quantity: What it does bring, on each day.
            days: The days concerned. By default, all from today on.
        """
        self._decide_on_plan(
            lambda result: bookings.fallen_short(result, name, quantity, days), is_news=True
        )

    def set_today(self, today: date) -> None:
        """Fixes the days before `today` as the latest plan has them. Later plans start there."""
        self._decide_on_plan(lambda result: updates.new_day(result, today), is_news=True)

    def add_provider(self, provider: Provider, record: Record | None = None) -> None:
        """Adds a provider to the run's directory, or replaces the one with that id.

        Args:
            provider: Its entry.
            record: What its card says. By default, the run's reader reads the card.
        """
        self._record(lambda run: decisions.listed(run, provider, record))

    def add_town(self, town: str) -> None:
        """Makes a town a cell of the case and plans again, so that a quote there can be taken."""
        self._record(lambda run: updates.town_added(run, town))
        self._update_plan()

    def update_firm(self, firm: Firm) -> None:
        """Replaces the figures of the case's firm with that id, from today on."""
        self._decide_on_plan(lambda result: updates.firm_updated(self._loaded, result, firm))

    def set_budget(self, budget: int | str | None) -> None:
        """Changes the budget from here on. A run that it had stopped can then go on."""
        self._record(
            lambda run: decisions.amended(
                run.progress, run.progress.settings.changed(budget=budget)
            )
        )

    def undo(self) -> Event:
        """Takes back a person's last answer or other decision, and returns its event."""
        self._catch_up()
        progress = self._loaded.snapshot()
        number = decisions.last_decision(progress) if self._loaded.inputs.offers is None else None
        if number is None:
            raise InputError("There is no answer to undo in this run. Fork it, or correct one.")
        with self._kept_in_step():
            self._loaded.follow(self._events[:number])
            settings = decisions.amended(self._loaded.progress, progress.settings)
            self._keep([self._loaded.add(event, self.author) for event in settings], number)
        return progress.events[number]

    def _record_news(self, decide: Callable[[LoadedRun], Sequence[Event]]) -> None:
        """Records a decision after which the open request may no longer be the best one."""
        self._record(lambda run: decisions.with_next_call_afresh(run.progress, decide(run)))

    def _decide_on_plan(
        self, decide: Callable[[Result], Sequence[Event]], *, is_news: bool = False
    ) -> None:
        """Records a decision that rests on the plan, after bringing that plan up to date."""

        def checked(run: LoadedRun) -> Sequence[Event]:
            self._update_plan()
            events = decide(run.result(run.progress))
            for event in events:
                if isinstance(event, Committed) and event.commitments.are_binding:
                    run.connect().check_commitments(event.commitments)
            return events

        (self._record_news if is_news else self._record)(checked)

    def _update_plan(self) -> None:
        while self._loaded.progress.next_step in ("coordinate", "reprice", "admit", "brief"):
            self.step()
