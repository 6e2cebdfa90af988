"""A project file as a mapping. Keys and values typed without their quotes are read as they were meant."""

import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..spreadsheet.limits import TEXT_FILE_BYTES
from .decoding import decode
from .spelling import quote
from .values import Decimals

_MAX_REPAIRS = 200
_LONGEST_REPAIRED_LINE = 500
_MAX_REPAIRED_BYTES = 200_000
_ASSIGNMENT = re.compile(r"(?P<key>[^=#\[][^=#]*?)\s*=\s*(?P<value>.*)")
_HEADING = re.compile(r"\[(?P<key>[^\[\]#]+)\]\s*(#.*)?")
_KEY_PART = re.compile(r"""\s*("[^"]*"|'[^']*'|[^."]+)""")
_QUOTED = re.compile(r"""["“„”](?P<text>[^"“”]*)["“”]\s*(#.*)?|[‘’](?P<other>[^'‘’]*)[‘’]\s*(#.*)?""")
_BARE = re.compile(r"""(?P<text>[^"'“”‘’„#=\[{][^"#=]*?)\s*(\s#.*)?""")


def parse_toml(data: bytes, path: Path) -> tuple[dict[str, Any], list[str]]:
    """Return the file's content, and remarks on how it was read."""
    if len(data) > TEXT_FILE_BYTES:
        raise InputError(f"{path}: a project file may have {TEXT_FILE_BYTES:,} bytes. Is this the right file?")
    text, remarks = decode(data, path)
    if not text.strip():
        raise InputError(f"{path}: the file is empty. `workbook-builder new` writes a starter project.")
    lines = text.split("\n")
    for _ in range(_MAX_REPAIRS if len(text) < _MAX_REPAIRED_BYTES else 1):
        try:
            return tomllib.loads("\n".join(lines) + "\n", parse_float=Decimals), remarks
        except tomllib.TOMLDecodeError as error:
            cause, _, place = str(error).partition(" (at ")
            found = re.match(r"line (\d+)", place)
            number = min(int(found[1]), len(lines)) if found else len(text.rstrip().split("\n"))
            repaired = _repair(lines[number - 1])
            if repaired == lines[number - 1]:
                break
            lines[number - 1] = repaired
        except (RecursionError, ValueError):
            raise InputError(f"{path}: a value is too long or too deeply nested. Write key = value.") from None
    if "overwrite" in cause or "twice" in cause:
        problem = "this key is already given above. Keep one of the two."
    else:
        problem = f'{cause[0].lower()}{cause[1:]}. Write key = value, with text in "straight quotes".'
    typed = text.split("\n")[number - 1].strip()
    raise InputError(f"{path}, line {number}: cannot read {quote(typed)}: {problem}")


def _repair(line: str) -> str:
    """Put right what editors and typists do to a line: `40 km`, `1,5`, curly quotes, a Windows path."""
    if len(line) > _LONGEST_REPAIRED_LINE:
        return line
    line = re.sub(r"[\u00a0\u2009\u202f\u3000]", " ", line).replace("\u200b", "").replace("\ufeff", "")
    if line.lstrip().startswith("["):
        line = re.sub("[“”„]", '"', line)
        heading = _HEADING.fullmatch(line.strip())
        return f"[{_quoted_key(heading['key'])}]" if heading else line
    assignment = _ASSIGNMENT.fullmatch(line.strip())
    if not assignment:
        return line
    value = assignment["value"]
    if quoted := _QUOTED.fullmatch(value):
        value = _as_typed(quoted["text"] or quoted["other"] or "")
    elif bare := _BARE.fullmatch(value):
        value = _as_typed(bare["text"])
    elif not value or value.startswith("# "):
        value = "''"
    return f"{_quoted_key(assignment['key'])} = {value}"


def _quoted_key(key: str) -> str:
    """Return a dotted key with the quotes that TOML needs around a part such as Cargo barge."""
    key = re.sub("[“”„]", '"', key)

    def quoted(part: re.Match[str]) -> str:
        name = part[1].strip()
        return name if re.fullmatch(r"""[\w-]*|["'].*""", name, re.ASCII) else _as_typed(name).replace("'''", '"')

    return _KEY_PART.sub(quoted, key)


def _as_typed(text: str) -> str:
    """Return a TOML string in which a backslash is only that. It stays the same if its line is repaired again."""
    return f"'''{text}'''" if "'" in text else f"'{text}'"
