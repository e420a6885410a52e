"""The form that corrects what the reader made of a provider's card."""

from pathlib import Path

from ...examples import EXAMPLE
from ...files.case import load_case
from ...files.tables.corrections import NOT_STATED, add_correction, corrected, corrections_file
from ...files.values.day_lists import days_text
from ...index.corrections import FIELD_OF
from ...index.record import Record
from ...market.errors import InputError
from ...report.words.text_table import shortened
from ...tools.desk.listings import Correct
from ..session import Session, Snapshot
from .action_form import form_field
from .form import FieldValues, Form


def correction_dialog(session: Session, snapshot: Snapshot, provider_id: str | None) -> Form:
    """Saves the fields that are changed in the case's corrections table, and re-plans.

    A bundled example or a workbook is never written to, so there only the new path is corrected.
    """
    case, source = snapshot.result.case, snapshot.result.inputs.source
    if provider_id is None or provider_id not in case.provider_by_id:
        raise InputError("Put the cursor on a provider first, in Cards (4).")
    provider = case.provider_by_id[provider_id]
    read = _as_words(snapshot.directory.records[snapshot.directory.row[provider.id]])
    is_own = source and not Path(source).is_relative_to(EXAMPLE.resolve().parent)
    file = corrections_file(Path(source), session.config) if source and is_own else None

    def correct(values: FieldValues) -> None:
        words = {name: values[name] or NOT_STATED for name in read if values[name] != read[name]}
        if not words:
            raise InputError("Nothing is different yet. Change a field, or empty it if not known.")
        words["note"] = values["note"]
        fixed = corrected(provider, words, case.region)
        if file is None:
            providers = [fixed if other is provider else other for other in case.providers]
            session.replan(case.replace(providers=providers))
        elif provider.id in load_case(file.parent, config=session.config).provider_by_id:
            add_correction(file, provider.id, words, session.config)
            session.replan(file.parent)
        else:
            raise InputError(f"{provider.id} is no longer in {file.parent}. Re-plan first.")

    intro = (
        f"It is saved in {file}, for later runs too. A new path goes on from that case."
        if file
        else "It holds for a new path only. To keep it, add it to your case's corrections table."
    )
    fields = [
        form_field(name, field, read.get(name, ""), snapshot.result)
        for name, field in Correct.form().items()
    ]
    title = f"Correct the record of {shortened(provider.name, 45)}"
    return Form(title, intro, fields, "correct", correct)


def _as_words(record: Record) -> FieldValues:
    values = {name: [c.value for c in record.claims(field)] for name, field in FIELD_OF.items()}
    return {name: days_text(v) if name == "days" else "; ".join(v) for name, v in values.items()}
