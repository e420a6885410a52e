"""How large an input may be. Past a limit, the input is refused before it is read in full."""

MEGABYTE = 1_000_000

TABLE_BYTES = 200 * MEGABYTE
UNPACKED_BYTES = 400 * MEGABYTE
PACKING_RATIO = 200
"""Spreadsheets pack about tenfold. Only a workbook made to exhaust memory comes near this."""
TAGS_PER_BYTE = 5
"""A workbook's parts have about one XML tag for each byte of the file, and each costs memory."""
TAGS_IN_ROW = 100_000
ROWS = 500_000
COLUMNS = 500
TITLE_ROWS = 50

YAML_BYTES = 5 * MEGABYTE
YAML_DEPTH = 20
YAML_VALUES = 500_000
"""Counted with every alias expanded."""

CARD_CHARACTERS = 100_000
NAME_CHARACTERS = 300
LARGEST_NUMBER = 1e12
LARGEST_YIELD = 1e6
SMALLEST_AMOUNT = 1e-3
SMALLEST_PRICE = 1e-6
"""These three hold for what people type, and for the terms of a quote."""
CELLS = 2_000
DAYS = 366
RANGE_DAYS = 4_000
"""A quote or an export may run far past the case."""

PROBLEMS_PER_FILE = 200
