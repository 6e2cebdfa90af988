"""Finds the quality flags of a series and drops what they reject. A flag whose meaning is unknown is named."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import pandas as pd

from ..errors import InputError
from ..project.spelling import fold, quote, words
from ..wording import counted, some
from .flag_schemes import PUBLISHED, QC_SUFFIX, Scheme, Verdict
from .header import Header, is_time_name, is_wave_name, time_columns
from .options import SeriesOptions
from .units import LENGTH, SPEED

_FLAG_WORDS = (
    r"(?:q[acf]?)?(?:flag(?:s|ged)?|flg)|qc|qartod|quality|qualit[äaée]\w*|kwaliteit\w*|kvalitet\w*",
    r"\b(?:[df]?q[afv]|q|qual|ind|status(?:code)?|validity|(?:in)?valid(?! time| date)|suspect|bad|good|ok|fault)\b",
    r"\berr(?:or)? ?code|^err(?:or)?$",
)
_FLAG = re.compile(rf"(?:(?:{'|'.join(_FLAG_WORDS)}) ?(?:(?:control|code|indicator|value|level|\d+)\b ?)*)+")
_WHOLE_RECORD = ("", "data", "record", "time", "position", "buoy", "station", "sensor", "instrument")
_DETAIL = re.compile(r".*(qctests|flagsecondary|qartodexecuted)")
"""The single tests behind another column's verdict."""
_CODE = re.compile(r"\d(\.0)?|\D*")
_BLANK = "blank"
_MOST_VALUES = 10


@dataclass(frozen=True)
class Flag:
    column: int
    judged: tuple[int, ...]
    """The columns of measurements that it speaks of."""
    scheme: Scheme


def is_flag(title: str) -> bool:
    """Return whether a heading has a word such as flag, QC or status."""
    return bool(_FLAG.search(words(title)))


def find_flags(header: Header, waves: int, wind: tuple[int, ...]) -> list[Flag]:
    """Return the flags that may bear on the wave height or on the wind. Those of other columns are left out."""
    flags = list(_flags(header, waves, wind))
    if any(flag.scheme.publisher for flag in flags):
        return [flag for flag in flags if not _DETAIL.fullmatch(_letters(header.names[flag.column]))]
    return flags


def _flags(header: Header, waves: int, wind: tuple[int, ...]) -> Iterator[Flag]:
    columns = [i for i, title in enumerate(header.titles) if is_flag(title) and i not in (waves, *wind)]
    for column in columns:
        subject = _subject(header.titles[column])
        owners = _owners(header, column, columns, waves)
        scheme = _scheme(header, column, owners)
        if waves in owners or (not owners and (re.fullmatch("waves?", subject) or is_wave_name(subject))):
            yield Flag(column, (waves,), scheme)
        elif owners & set(wind) or (not owners and re.fullmatch("wind(speed)?|wspd|ws", subject)):
            if wind:
                yield Flag(column, wind, scheme)
        elif subject in _WHOLE_RECORD and (subject or not owners):
            # A publisher's flag for the whole record may say that its wave is missing, and leave its wind sound.
            yield Flag(column, (waves,) if scheme.publisher else (waves, *wind), scheme)
        elif not owners:
            yield Flag(column, (waves, *wind), Scheme())


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def _subject(title: str) -> str:
    """Return what a flag's heading says that it is about: hs, in both `hs_qc_agg` and `Flag Hs`."""
    before, after = _FLAG.split(words(title), maxsplit=1)
    return _letters(before or re.sub(r"^\. \d+$", "", after))  # pandas writes a second Flag as Flag.1


def _owners(header: Header, column: int, flags: Collection[int], waves: int) -> set[int]:
    """Return the columns that a flag names, or the one that it follows."""
    subject = _subject(header.titles[column])
    if not subject:
        return {column - 1} if _each_follows_its_column(header, flags, waves) else set()
    return {
        index
        for index, (title, name) in enumerate(zip(header.titles, header.names, strict=True))
        if index not in flags
        and subject in map(_letters, (name, words(title), LENGTH.other_words(title), SPEED.other_words(title)))
    }


def _each_follows_its_column(header: Header, flags: Collection[int], waves: int) -> bool:
    """Return whether one heading is repeated behind the measurements, as in time, Hs, Flag, Tp, Flag."""
    unnamed = [flag for flag in flags if not _subject(header.titles[flag])]
    headings = {_letters(header.names[flag]).rstrip("0123456789") for flag in unnamed}
    if len(unnamed) < 2 or len(headings) > 1 or waves + 1 not in unnamed:
        return False
    no_measurements = {-1, *flags, *time_columns(header)}
    return all(flag - 1 not in no_measurements for flag in unnamed)


def _scheme(header: Header, column: int, owners: set[int]) -> Scheme:
    heading = _letters(header.names[column])
    for scheme in PUBLISHED:
        present = (any(re.fullmatch(pattern, name) for name in header.names) for pattern in scheme.beside)
        if re.fullmatch(scheme.heading, heading) and all(present):
            return scheme
    return QC_SUFFIX if any(heading == f"{_letters(header.names[owner])}qc" for owner in owners) else Scheme()


def without_flagged(
    table: pd.DataFrame, header: Header, flags: list[Flag], waves: int, options: SeriesOptions, notes: list[str]
) -> pd.DataFrame:
    """Return the table with the measurements emptied that their flags reject."""
    option = options.flag("good_flags")
    cure = f"list the good values with {option}"
    good = {_spelling(value) for value in re.split(r"[,;]|(?<=\d) +(?=\d)", options.good_flags) if value.strip()}
    if good and not flags:
        notes.append(f"{header.path} has no column of quality flags, so {option} is not used.")
    kept = table.copy()
    for flag in flags:
        measured = table[list(flag.judged)].dropna(how="all").iloc[:, 0]
        title = quote(header.titles[flag.column])
        values = _values(table[flag.column])
        verdicts: dict[str, Verdict] = {
            value: ("usable" if value in good else "bad") if good else flag.scheme.verdict(value)
            for value in values.unique()
        }
        present = values[measured.index]
        bad = values.map(verdicts) == "bad"
        if len(measured) > 1 and (~bad[measured.index]).sum() < 2:
            problem = f"{header.path}: the flags in {title} leave no series: {_tally(present, measured)}."
            advice = f"Choose another period, {cure}, or rename the column if it does not apply."
            if good or (flag.scheme.binding and waves in flag.judged):
                raise InputError(f"{problem} {advice}")
            notes.append(f"{problem} They were not applied, so the figures may rest on bad records alone. {advice}")
            continue
        for column in flag.judged:
            kept[column] = kept[column].mask(bad)
        if report := _report(present, measured, verdicts, cure):
            source = option if good else flag.scheme.publisher
            reading = f"were read as {source} defines them" if source else "follow no scheme that the file names"
            notes.append(f"{header.path}: the flags in {title} {reading}. {report}")
    return kept


def columns_of_codes(header: Header, read: Collection[int]) -> list[int]:
    """Return the columns that may be flags under another heading: they start with single digits, words or nothing."""
    return [
        index
        for index, (title, name, unit) in enumerate(zip(header.titles, header.names, header.units, strict=True))
        if not (index in read or unit or is_flag(title) or is_time_name(name))
        and all(_CODE.fullmatch(record[index]) for record in header.sample if index < len(record))
    ]


def name_codes(table: pd.DataFrame, header: Header, codes: list[int], notes: list[str]) -> None:
    """Add a note on those columns of codes that change between a few values."""
    changing = [column for column in codes if 1 < _values(table[column].drop_duplicates()).nunique() <= _MOST_VALUES]
    if changing:
        notes.append(
            f"{header.path}: the codes in {some([quote(header.titles[column]) for column in changing])} were not "
            "used. If they are quality flags, add the word flag to the heading."
        )


def _values(flags: "pd.Series[str]") -> "pd.Series[str]":
    texts = flags.fillna("")
    return texts.map({text: _spelling(text) for text in texts.unique()})


def _spelling(text: str) -> str:
    """Return one spelling for 1, 01 and 1.0, and for the b'1' that Python writes for a byte."""
    number = re.fullmatch(r"(?:b')?0*(\d+)(?:[.,]0*)?'?", fold(text))
    return number[1] if number else fold(text) or _BLANK


def _report(values: "pd.Series[str]", measured: "pd.Series[float]", verdicts: dict[str, Verdict], cure: str) -> str:
    """Return what became of the records with each value, or nothing if all passed or none has a flag."""
    verdict = values.map(verdicts)
    if (verdict == "passed").all() or (values == _BLANK).all():
        return ""
    groups = {
        "Counted as good": values[verdict.isin(["passed", "usable"])],
        "Counted as missing": values[verdict == "bad"],
        "Not understood, and counted as good": values[verdict == "unknown"],
    }
    sentences = [f"{label}: {_tally(group, measured)}." for label, group in groups.items() if len(group)]
    if (verdict == "unknown").any():
        sentences.append(f"Look up what they mean, and {cure}.")
    return " ".join(sentences)


def _tally(values: "pd.Series[str]", measured: "pd.Series[float]") -> str:
    """Return each value with its number of records and their median, by which a dead instrument stands out."""
    medians = pd.to_numeric(measured[values.index], errors="coerce").groupby(values).median()
    parts = []
    for value, count in values.value_counts().items():
        median = medians[str(value)]
        typical = "" if pd.isna(median) else f", typically {median:.4g}"
        parts.append(f"{quote(value)} ({counted(count, 'record')}{typical})")
    return ", ".join(parts) if len(parts) <= _MOST_VALUES else some(parts)
