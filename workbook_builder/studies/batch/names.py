"""Project names as file names that are safe and distinct, on Windows too."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import count

SUMMARY = "summary"
# Square brackets are legal in Windows, but break Excel's links to the file.
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\[\]\x00-\x1f\x7f-\x9f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_MOST_BYTES = 100


def file_names(names: Sequence[str]) -> list[str]:
    """Return a file name for each project. A name that is safe as it stands keeps it, wherever it is in the list."""
    stems, taken = [_safe(name) for name in names], {SUMMARY}
    files: dict[int, str] = {}
    for index in sorted(range(len(names)), key=lambda index: stems[index] != names[index]):
        if _same_file(stems[index]) not in taken:
            taken.add(_same_file(stems[index]))
            files[index] = stems[index]
    for index, stem in enumerate(stems):
        if index not in files:
            numbered = (f"{stem} ({n})" for n in count(2))
            files[index] = next(other for other in numbered if _same_file(other) not in taken)
            taken.add(_same_file(files[index]))
    return [f"{files[index]}.xlsx" for index in range(len(names))]


def _safe(name: str) -> str:
    stem = _FORBIDDEN.sub("_", unicodedata.normalize("NFC", name))
    stem = stem.encode()[:_MOST_BYTES].decode(errors="ignore").strip().rstrip(". ")
    # These would be hidden, taken for Excel's lock file or a command's flag, or a formula in a list of files.
    stem = re.sub(r"^[.~=+@-]", "_", stem)
    return f"_{stem}" if not stem or _DEVICE.fullmatch(stem) else stem


def _same_file(stem: str) -> str:
    return stem.upper().casefold()
