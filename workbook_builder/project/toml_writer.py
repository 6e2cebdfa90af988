"""A project as a tidy, commented TOML file: every input, and whatever differs from the default database.

A project that has a base gets only its own figures. The other inputs are comments, so that they follow the base.
"""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from .. import version
from . import origins, schema
from .draft import Database, Rows, blank_row
from .schema import NOTE, OWN_BASIS, Base, Entry, Project, RowKey, Setting, TableSpec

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


def to_toml(
    project: Project,
    title: str,
    defaults: Database,
    revision: int,
    *,
    main_inputs: Sequence[str],
    files: Mapping[str, str],
) -> str:
    """Return the file. With `main_inputs` it is short: it has those, and else only what differs from the defaults."""
    base = schema.base(project)
    base = base if base and base.name else None  # A file cannot name a base that is no file.
    left_out = "comes from the base, or else takes its default" if base else "takes its default"
    lines = [
        *_comment(title),
        *_comment(f"Build it with `workbook-builder build FILE`. Anything left out {left_out}."),
        _assignment("format_version", version.FORMAT_VERSION),
        _assignment("model", project.model),
        _assignment("model_revision", revision),
        *([_assignment("base", base.name)] if base else ()),
    ]
    tables = schema.tables(type(project))
    if main_inputs:
        lines += _short_inputs(project, base, main_inputs)
        lines += [_assignment(key, name) for key, name in files.items()]
    else:
        lines += _all_inputs(project, base, files)
    if first := next((name for name, spec in tables.items() if not spec.optional), None):
        lines += ["", _rule("Database"), ""]
        lines += _comment(
            "The workbook's Database sheet shows every table. Change single figures as in the examples below. "
            f'To take a whole table from a CSV or xlsx file, write {first} = "my_{first}.csv" here, above the '
            "first [heading]."
        )
    # An emptied table has no heading to stand under, and would get its default rows back if it were left out.
    beneath = base.tables if base else defaults
    emptied = (name for name, spec in tables.items() if spec.open and not spec.derived and not getattr(project, name))
    lines += [f"{name} = []" for name in emptied if beneath[name]]
    for name, spec in tables.items():
        rows = schema.rows(project, name)
        if main_inputs and name != first and not spec.derived:
            lines += _table(spec, rows, defaults[name], base)
        elif spec.example or not spec.optional:
            lines += ["", *_comment(f"{spec.title}. Columns: {', '.join(spec.columns)}.")]
            lines += list(_table(spec, rows, defaults[name], base)) or _example(spec, defaults[name])
        elif spec.sheet == schema.RISK:
            lines += ["", *_comment(f"{spec.title}, for `workbook-builder risk`. Columns: {', '.join(spec.columns)}.")]
            lines += list(_table(spec, rows, {}, base)) or _RISK_EXAMPLES[name]
        elif rows:
            lines += ["", *_comment(f"{spec.title}, worked out at build time."), f"[{name}]", *_compact(spec, rows)]
    notes = dict(project.notes)
    if base:
        taken = {key: note for key, note in base.notes.items() if key not in base.own}
        notes = {key: notes.get(key, "") for key in {**notes, **taken} if notes.get(key) != taken.get(key)}
    if notes:
        lines += ["", "[notes]", *(_assignment(key, note) for key, note in notes.items())]
    return "\n".join(lines) + "\n"


def _all_inputs(project: Project, base: Base | None, files: Mapping[str, str]) -> Iterator[str]:
    for heading, entries in schema.sections(type(project)).items():
        yield from ("", _rule(heading))
        for entry in entries:
            yield from ("", *_comment(_describe(entry, project.currency)))
            yield _input(entry.key, getattr(project, entry.key), base)
    if file_options := schema.file_options(type(project)):
        yield from ("", _rule("From a file"))
    for entry in file_options:
        yield from ("", *_comment(_describe(entry, project.currency)))
        yield _assignment(entry.key, files[entry.key]) if entry.key in files else f"# {entry.key} ="


def _short_inputs(project: Project, base: Base | None, main_inputs: Sequence[str]) -> Iterator[str]:
    entries = schema.entries(type(project))
    values = {key: getattr(project, key) for key in entries}
    yield from (_input(key, values.pop(key), base) for key in ("name", "currency"))
    yield from ("", _rule("The inputs that matter most"))
    for key in main_inputs:
        yield from ("", *_comment(_describe(entries[key], project.currency)), _input(key, values.pop(key), base))
    yield from ("", _rule("Other inputs"), "")
    yield from _comment(f"There are {len(values)} more. Add any here: `workbook-builder new --all` writes them all.")
    for key, value in values.items():
        if key in base.own if base else value != entries[key].default:
            yield _assignment(key, value)


def _input(key: str, value: Setting, base: Base | None) -> str:
    if base and key in base.own:
        return _assignment(key, value)
    if value is None:
        return f"# {key} ="
    if base is None or key == "name":
        return _assignment(key, value)
    return f"# {_assignment(key, value)}" + ("  # from the base" if key in base.given else "")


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
    default = f" Default {_literal(entry.default)} ({entry.basis})." if entry.basis and not entry.optional else ""
    source = f" {entry.source[0].upper()}{entry.source[1:]}." if entry.source else ""
    return f"{entry.label}{unit}: {allowed}.{default}{source}"


def _table(spec: TableSpec, rows: Rows, defaults: Rows, base: Base | None) -> Iterator[str]:
    # Changes can only add rows at the end. Any other set or order of rows is written whole.
    whole = spec.open and list(rows)[: len(defaults)] != list(defaults)
    if base:
        # That shuts out the rows that the base gets later, which matters more than the order.
        whole = spec.open and not base.tables[spec.key].keys() <= rows.keys()
    for key, row in rows.items():
        default = defaults.get(key) or blank_row(spec)
        changes = _own_cells(spec, key, row, default, base) if base else _changes(spec, row, default)
        if whole:
            yield from ("", f"[[{spec.key}]]", _assignment(spec.keys[0].key, key[0]), *changes)
        elif changes or (base and spec.open and key not in base.tables[spec.key]):
            yield from ("", _heading(spec.key, key), *changes)


def _compact(spec: TableSpec, rows: Rows) -> Iterator[str]:
    """Yield one line for each row of a table that nobody edits by hand."""
    blank = blank_row(spec)
    return (f"{_literal(name)} = {{ {', '.join(_changes(spec, row, blank))} }}" for (name,), row in rows.items())


def _changes(spec: TableSpec, row: Mapping[str, Setting], default: Mapping[str, Setting]) -> list[str]:
    return [
        _assignment(column, value)
        for column, value in row.items()
        if value != default[column] and not (spec.columns[column].marks and value == OWN_BASIS)
    ]


def _own_cells(
    spec: TableSpec, key: RowKey, row: Mapping[str, Setting], default: Mapping[str, Setting], base: Base
) -> list[str]:
    beneath = base.tables[spec.key].get(key, default)
    own = [column for column in spec.columns if origins.cell_key(spec, key, column) in base.own]
    if any(origins.cell_key(spec, key, column) in base.given for column in own):
        beneath = {**beneath, NOTE.key: default[NOTE.key]}  # The base's note has gone with its figure.
    changes = _changes(spec, row, beneath)
    return [*(_assignment(column, row[column]) for column in own if row[column] == beneath[column]), *changes]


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
