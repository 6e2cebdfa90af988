"""What we are willing to read. Each limit is far above real use, and stops a hang or a full memory."""

from ..files import MEGABYTE

TEXT_FILE_BYTES = 2 * MEGABYTE
FILE_BYTES = 250 * MEGABYTE
SERIES_BYTES = 500 * MEGABYTE
UNPACKED_BYTES = 2_000 * MEGABYTE
PARTS = 20_000
CELLS = 1_000_000
"""Only the cells that are read count. A sheet on which the model does not depend is not read."""
FOLLOWED_FORMULAS = 20_000
"""If a sheet of the user's has more formulas than this, their stored values stand."""
# Excel's own rules: a formula has at most 8,192 characters and 64 levels of nested functions.
FORMULA_LENGTH = 8_192
FORMULA_NESTING = 64
CALCULATION_SECONDS = 120
"""For one calculation of users' formulas."""
EVALUATION_SECONDS = {"libreoffice": 180, "formulas": 1_200}
"""For an engine's whole process, with starting and loading."""
