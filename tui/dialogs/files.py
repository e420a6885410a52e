"""Forms that write a folder."""

from collections.abc import Callable
from itertools import count
from pathlib import Path

from ...market.errors import InputError
from ..background import Background
from ..session import Branch, Scene
from .form import Field, Form, Values
from .what_if import typed_path

Told = Callable[[str], None]


def export_dialog(branch: Branch, scene: Scene, background: Background, tell: Told) -> Form:
    if scene.result.plan is None:
        raise InputError("There is nothing to export before the first plan. Press space.")

    def export(values: Values) -> None:
        branch.export(folder := typed_path(values["folder"]), scene.at)
        tell(f"Exported to {folder}")

    intro = f"Writes the report and the tables of path {scene.letter}, as of step {scene.at}."
    return Form("Export", intro, [_new_folder("openpool-export")], "export", background, export)


def save_dialog(branch: Branch, background: Background) -> Form:
    if branch.run.folder:
        raise InputError(f"Every step is already saved, in {branch.run.folder}.")

    def save(values: Values) -> None:
        branch.run.save(typed_path(values["folder"]))
        branch.write_outputs(settle=True)

    intro = "Saves this path, and every later step of it. Open it again with `openpool tui DIR`."
    return Form("Save the run", intro, [_new_folder("openpool-run")], "save", background, save)


def _new_folder(stem: str) -> Field:
    name = next(name for n in count(1) if not Path(name := f"{stem}-{n}").exists())
    return Field("folder", "Folder", name, "a new or empty folder", required=True)
