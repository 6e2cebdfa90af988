"""Bytes to text, for every text file that users give us."""

import codecs
import re
from pathlib import Path

from ..errors import InputError

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western words have no long runs of accented letters, nor what UTF-8 turns into when it is misread.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4,20}|[ÃÂ][\xa1-\xbf]|â€")


def decode(data: bytes, path: Path) -> tuple[str, list[str]]:
    """Return the text with plain line ends, and a remark if its encoding had to be assumed."""
    remarks = []
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        try:
            text = data.decode(marked or "utf-8")
        except UnicodeDecodeError:
            if marked:
                raise
            text = _windows_1252(data, path)
            sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
            remarks.append(
                f"{path} is not UTF-8 and was read as Windows-1252. "
                f"If {sample[0] if sample else ''!r} looks wrong, save it as UTF-8."
            )
    except UnicodeDecodeError:
        raise InputError(f"{path}: this is not text in an encoding that can be read. Save it as UTF-8.") from None
    if "\x00" in text:
        raise InputError(f"{path}: this is not a text file. Save it as UTF-8 text.")
    # Ctrl-Z ends some files that old Windows programs write.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), remarks


def _windows_1252(data: bytes, path: Path) -> str:
    """Return the text in Windows-1252. Any bytes decode as this, so signs of another encoding are refused."""
    text = data.decode("cp1252")
    if sign := _NOT_WESTERN.search(text):
        line = text.count("\n", 0, sign.start()) + 1
        raise InputError(
            f"{path}, line {line}: the encoding is neither UTF-8 nor Windows-1252 (it reads {sign[0]!r}). "
            "Save the file as UTF-8."
        )
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    """Return the encoding of mostly-Latin UTF-16, which has a zero in every other byte, or else None."""
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= len(head) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
