"""Commands that the product prints for people to paste."""

import re
import shlex

_PLAIN = re.compile(r"[\w./:=+-]+")
_ACTS_IN_DOUBLE_QUOTES = re.compile(r'["“”„$`\n]|![^ ]|\\(\\|$)')


def quoted(argument: object) -> str:
    """The argument as bash, cmd.exe and PowerShell all read it.

    No one spelling serves all three for a text with `$`, a backtick or the like. Such a text gets
    single quotes, in which neither bash nor PowerShell expands anything.
    """
    text = str(argument)
    if _PLAIN.fullmatch(text):
        return text
    return shlex.quote(text) if _ACTS_IN_DOUBLE_QUOTES.search(text) else f'"{text}"'
