"""A project as a tidy, commented TOML file: every input, and whatever differs from the default database."""

import textwrap
from collections.abc import Iterator, Mapping

from .. import version
from . import schema
from .draft import Database, Rows
from .schema import OWN_BASIS, Entry, Project, Setting, TableSpec

_WIDTH = 100
_RISK_EXAMPLES = {
    "uncertainty": [
        f"# The distribution is one of: {', '.join(schema.DISTRIBUTIONS)}. KEY is an input or a dotted table cell.",
        '# [uncertainty."KEY"]',
        '# distribution = "triangular"',
        *("# low = 0.9", "# mode = 1", "# high = 1.3", "# relative = true"),
    ],
    "correlations": ['# [correlations."Any name"]', '# first = "KEY"', '# second = "OTHER_KEY"', "# rank = 0.6"],
}


def to_toml(project: Project, title: str, defaults: Database, revision: int) -> str:
    lines = [
        *_comment(title),
        *_comment("Build it with `workbook-builder build FILE`. Anything left out takes its default."),
        _assignment("format_version", version.FORMAT_VERSION),
        _assignment("model", project.model),
        _assignment("model_revision", revision),
    ]
    for heading, entries in schema.sections(type(project)).items():
        lines += ["", _rule(heading)]
        for entry in entries:
            lines += ["", *_comment(_describe(entry, project.currency))]
            value = getattr(project, entry.key)
            lines.append(f"# {entry.key} =" if value is None else _assignment(entry.key, value))
    if file_options := schema.file_options(type(project)):
        lines += ["", _rule("From a file")]
    for entry in file_options:
        lines += ["", *_comment(_describe(entry, project.currency)), f"# {entry.key} ="]
    tables = schema.tables(type(project))
    if first := next((name for name, spec in tables.items() if not spec.optional), None):
        lines += ["", _rule("Database"), ""]
        lines += _comment(
            "The workbook's Database sheet shows every table. Change single figures as in the examples below. "
            f'To take a whole table from a CSV or xlsx file, write {first} = "my_{first}.csv" here, above the '
            "first [heading]."
        )
    # An emptied table has no heading to stand under, and would get its default rows back if it were left out.
    lines += [
        f"{name} = []" for name, spec in tables.items() if spec.open and defaults[name] and not getattr(project, name)
    ]
    for name, spec in tables.items():
        rows = schema.rows(project, name)
        if spec.example or not spec.optional:
            lines += ["", *_comment(f"{spec.title}. Columns: {', '.join(spec.columns)}.")]
            lines += list(_table(spec, rows, defaults[name])) or _example(spec, defaults[name])
        elif spec.sheet == schema.RISK:
            lines += ["", *_comment(f"{spec.title}, for `workbook-builder risk`. Columns: {', '.join(spec.columns)}.")]
            lines += list(_table(spec, rows, {})) or _RISK_EXAMPLES[name]
        elif rows:
            lines += ["", *_comment(f"{spec.title}, worked out at build time."), f"[{name}]", *_compact(spec, rows)]
    if project.notes:
        lines += ["", "[notes]", *(_assignment(key, note) for key, note in project.notes.items())]
    return "\n".join(lines) + "\n"


def _example(spec: TableSpec, defaults: Rows) -> list[str]:
    """Return a comment that shows how to set a figure: the table's own example, or else its first figure."""
    if spec.example:
        name, column, value = spec.example
        return [f"# {_heading(spec.key, tuple(name.split('.')))}", f"# {_assignment(column, value)}"]
    key, row = next(iter(defaults.items()), (("Any name",), {}))
    column = next((column for column, entry in spec.columns.items() if entry.numeric), schema.NOTE.key)
    shown = f"{column} =" if row.get(column) is None else _assignment(column, row[column])
    return [f"# {_heading(spec.key, key)}", f"# {shown}"]


def _describe(entry: Entry, currency: str) -> str:
    unit = f" [{entry.unit_in(currency)}]" if entry.unit else ""
    allowed = "true or false" if entry.kind == "switch" else entry.allowed
    origin = ", ".join(filter(None, (entry.basis, entry.source)))
    default = (
        f" Default {_literal(entry.default)} ({origin})."
        if entry.basis and not entry.optional
        else origin and f" {origin}."
    )
    return f"{entry.label}{unit}: {allowed}.{default}"


def _table(spec: TableSpec, rows: Rows, defaults: Rows) -> Iterator[str]:
    # Changes can only add rows at the end. Any other set or order of rows is written whole.
    whole = spec.open and list(rows)[: len(defaults)] != list(defaults)
    blank = {key: entry.default for key, entry in spec.columns.items()}
    for key, row in rows.items():
        changes = _changes(spec, row, defaults.get(key, blank))
        if whole:
            yield from ("", f"[[{spec.key}]]", _assignment(spec.keys[0].key, key[0]), *changes)
        elif changes:
            yield from ("", _heading(spec.key, key), *changes)


def _compact(spec: TableSpec, rows: Rows) -> Iterator[str]:
    """Yield one line for each row of a table that nobody edits by hand."""
    blank = {key: entry.default for key, entry in spec.columns.items()}
    return (f"{_literal(name)} = {{ {', '.join(_changes(spec, row, blank))} }}" for (name,), row in rows.items())


def _changes(spec: TableSpec, row: Mapping[str, Setting], default: Mapping[str, Setting]) -> list[str]:
    return [
        _assignment(column, value)
        for column, value in row.items()
        if value != default[column] and not (spec.columns[column].marks and value == OWN_BASIS)
    ]


def _heading(table: str, key: tuple[str, ...]) -> str:
    return f"[{'.'.join((table, *map(_literal, key)))}]"


def _assignment(key: str, value: Setting) -> str:
    return f"{key} = {_literal(value)}"


def _literal(value: Setting) -> str:
    if isinstance(value, float):
        text = str(int(value)) if value.is_integer() else repr(value)
        # 12.345 would be queried on reading, as it may be meant as thousands.
        return text + "0" if value >= 1 and len(text.partition(".")[2]) == 3 else text
    import tomlkit  # Most commands write no project file.

    return tomlkit.item("" if value is None else value).as_string()


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _rule(heading: str) -> str:
    return f"# ---- {heading} ".ljust(_WIDTH, "-")
