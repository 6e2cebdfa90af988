"""What we are willing to read. Each limit is far above real use, and stops a hang or a full memory."""

from ..files import MEGABYTE

TEXT_FILE_BYTES = 2 * MEGABYTE
FILE_BYTES = 50 * MEGABYTE
SERIES_BYTES = 500 * MEGABYTE
UNPACKED_BYTES = 200 * MEGABYTE
PARTS = 5_000
CELLS = 1_000_000
# Excel's own rules: a formula has at most 8,192 characters and 64 levels of nested functions.
FORMULA_LENGTH = 8_192
FORMULA_NESTING = 64
CALCULATION_SECONDS = 2
"""Of processor time, for one calculation in formualizer."""
EVALUATION_SECONDS = {"formualizer": 120, "libreoffice": 180, "formulas": 1_200}
"""For an engine's whole process, with starting and loading."""
