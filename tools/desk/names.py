"""Finds a provider or a firm from as much of its name as a person types."""

from collections.abc import Mapping

from ...market.errors import InputError

_MOST_SHOWN = 6


def one_named(text: str, names: Mapping[str, str]) -> str | None:
    """The id that `text` stands for, or None if there is none.

    An id wins over a whole name, and a whole name over one whose words start with those typed.

    Args:
        text: What was typed.
        names: Each id's name.

    Raises:
        InputError: If it could be several.
    """
    if text.strip() in names:
        return text.strip()
    typed = text.casefold().split()

    def is_part_of(name: str) -> bool:
        return all(any(word.startswith(part) for word in name.casefold().split()) for part in typed)

    for found in (
        [id for id in names if id.casefold().split() == typed],
        [id for id, name in names.items() if name.casefold().split() == typed],
        [id for id, name in names.items() if typed and is_part_of(name)],
    ):
        if len(found) > 1:
            shown = "; ".join(f"{names[id]} ({id})" for id in found[:_MOST_SHOWN])
            raise InputError(f"{text!r} names several: {shown}. Type more of it, or give the id.")
        if found:
            return found[0]
    return None


def is_whole_name(text: str, id: str, name: str) -> bool:
    """Whether the text is all of the id or of the name, and so leaves no doubt."""
    return text.casefold().split() in (id.casefold().split(), name.casefold().split())
