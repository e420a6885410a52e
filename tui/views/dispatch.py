"""The dispatch list."""

from rich.console import RenderableType
from rich.text import Text

from ...report.dispatch_text import DispatchLine, dispatch_lines, doors_text, whom_to_ring
from ..colours import BAD, MUTED
from ..text import facts, one_line, plain, with_names
from ..widgets.rows import TableColumn
from .base import NO_PLAN, TableView


class DispatchView(TableView[DispatchLine]):
    """What to do on each day, and below the table whom to ring about it."""

    def draw(self) -> None:
        result = self.snapshot.result
        self.head("Dispatch list", "who moves or provides how much, from where to where")
        columns: list[TableColumn[DispatchLine]] = [
            TableColumn(
                "When", lambda line: line.task.day, lambda line: line.when.partition(",")[0]
            ),
            TableColumn("Do", _order, favoured=True),
            TableColumn("From", lambda line: line.origin and str(line.origin)),
            TableColumn("To", lambda line: line.destination and str(line.destination)),
            TableColumn("Of", lambda line: line.what, optional=True),
        ]
        lines = dispatch_lines(result)
        if any(line.trucks for line in lines):
            columns.insert(2, TableColumn("Trucks", lambda line: line.trucks, figures=True))
        if any(line.task.status != "planned" for line in lines):
            columns.insert(2, TableColumn("Status", lambda line: line.task.status))
        empty = "Every firm covers its own load." if result.plan else NO_PLAN
        self.table.fill(columns, lines, key=lambda line: line.task, if_empty=empty)

    def detail(self, row: DispatchLine) -> RenderableType:
        names = [end.contact.name for end in (row.origin, row.destination) if end]
        calls = [("Ring", plain(", ".join(filter(None, who)))) for who in whom_to_ring([row])]
        task = row.when.partition(",")[0], with_names(row.sentence, names)
        doors = [("Doors", plain(doors_text([row])))] if row.doors else []
        return facts([task, *doors, *calls])


def _order(line: DispatchLine) -> Text:
    colour = BAD if line.task.action in ("give_up", "wait") else ""
    return one_line(line.order, MUTED if line.task.status == "done" else colour)
