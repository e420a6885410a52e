"""The few colours of the app. Each has one meaning, and none is the only sign of it."""

from textual.theme import Theme

BACKGROUND = "#11161d"
SURFACE = "#19202a"
PANEL = "#242e3b"
SELECTED = "#27405a"
TEXT = "#d9e0ea"
MUTED = "#8a97a8"
FAINT = "#4d5a6b"

ACCENT = "#6cb8ec"
"""Where you are, and what you can press."""
GOOD = "#7fd1a0"
"""Money saved, a quote taken, a need met."""
WARM = "#ecb963"
"""A shortage, or something that waits for you."""
BAD = "#f08a84"

PATHS = (GOOD, ACCENT, WARM, "#c6a0f0", BAD, TEXT)

THEME = Theme(
    name="openpool",
    primary=ACCENT,
    secondary=SELECTED,
    accent=ACCENT,
    success=GOOD,
    warning=WARM,
    error=BAD,
    foreground=TEXT,
    background=BACKGROUND,
    surface=SURFACE,
    panel=PANEL,
    variables={
        "text-muted": MUTED,
        "scrollbar": FAINT,
        "scrollbar-background": SURFACE,
        "block-cursor-background": SELECTED,
        "block-cursor-foreground": TEXT,
    },
)
