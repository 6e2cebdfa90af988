"""Which of a model's inputs matter most, and which choices leave an input idle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ..project import schema
from ..project.schema import Project

IDLE, NO_COST = "Idle", "No effect on cost"


@dataclass(frozen=True)
class Chosen:
    """A dropdown shows one of these words or, if `negated`, none of them."""

    key: str
    words: tuple[str, ...]
    negated: bool = False

    def holds(self, project: Project) -> bool:
        value = getattr(project, self.key)
        return (("yes" if value is True else "no" if value is False else value) in self.words) != self.negated

    def formulas(self) -> list[str]:
        tests = [f'{self.key}{"<>" if self.negated else "="}"{word}"' for word in self.words]
        return [f"AND({','.join(tests)})"] if self.negated and tests[1:] else tests

    def wish(self, label: str) -> str:
        return f"“{label}” {'other than' if self.negated else 'set to'} {' or '.join(self.words)}"

    def state(self, project: Project) -> str:
        value = getattr(project, self.key)
        return f"{self.key} is {'on' if value is True else 'off' if value is False else value}"


@dataclass(frozen=True)
class Filled:
    """An optional input holds a number or, if `negated`, does not."""

    key: str
    negated: bool = False

    def holds(self, project: Project) -> bool:
        return (getattr(project, self.key) is None) == self.negated

    def formulas(self) -> list[str]:
        return [f"NOT(ISNUMBER({self.key}))" if self.negated else f"ISNUMBER({self.key})"]

    def wish(self, label: str) -> str:
        return f"“{label}” {'empty' if self.negated else 'filled in'}"

    def state(self, project: Project) -> str:
        return f"{self.key} is {'given' if self.negated else 'empty'}"


@dataclass(frozen=True)
class AboveZero:
    """A count is not zero."""

    key: str
    _ABOVE: ClassVar[int] = 0

    def holds(self, project: Project) -> bool:
        return bool(getattr(project, self.key) > self._ABOVE)

    def formulas(self) -> list[str]:
        return [f"{self.key}>{self._ABOVE}"]

    def wish(self, label: str) -> str:
        return f"“{label}” above {self._ABOVE}"

    def state(self, project: Project) -> str:
        return f"{self.key} is {self._ABOVE}"


class Several(AboveZero):
    """A count that is at least one is more than one."""

    _ABOVE = 1


@dataclass(frozen=True)
class Listed:
    """Some row of a table has a number in this column or, if `negated`, none has."""

    key: str
    column: str
    negated: bool = False

    def holds(self, project: Project) -> bool:
        return any(getattr(row, self.column) is not None for row in getattr(project, self.key).values()) != self.negated

    def formulas(self) -> list[str]:
        return [f"COUNT({self.key}_{self.column}){'=' if self.negated else '>'}0"]

    def wish(self, label: str) -> str:
        return f"“{label}” empty" if self.negated else f"a {self.column.replace('_', ' ')} in “{label}”"

    def state(self, project: Project) -> str:
        return f"{self.key} has rows" if self.negated else f"{self.key} has no {self.column}"


@dataclass(frozen=True)
class Unquoted:
    """None of the project's extra costs replaces this line of the model."""

    line: str
    key: str = "extra_costs"

    def holds(self, project: Project) -> bool:
        return all(row.replaces != self.line for row in getattr(project, self.key).values())

    def formulas(self) -> list[str]:
        return [f'COUNTIF(extra_lines_replaces,"{self.line}")=0']

    def wish(self, label: str) -> str:
        return f"no quote for {self.line} in “{label}”"

    def state(self, project: Project) -> str:
        return f"a quote replaces {self.line}"


@dataclass(frozen=True)
class PricedPer:
    """One of the project's extra costs is per this unit."""

    unit: str
    key: str = "extra_costs"

    def holds(self, project: Project) -> bool:
        return any(row.per == self.unit for row in getattr(project, self.key).values())

    def formulas(self) -> list[str]:
        return [f'COUNTIF(extra_lines_per,"{self.unit}")>0']

    def wish(self, label: str) -> str:
        return f"a line per {self.unit} in “{label}”"

    def state(self, project: Project) -> str:
        return f"no extra cost is per {self.unit}"


@dataclass(frozen=True)
class Series:
    """The project has a weather series or, if `negated`, has none. Only a build changes that."""

    negated: bool = False

    def holds(self, project: Project) -> bool:
        specs = schema.tables(type(project)).values()
        return any(spec.derived and getattr(project, spec.key) for spec in specs) != self.negated

    def state(self, project: Project) -> str:
        # That there is one goes without saying, beside the switch that uses it.
        return "" if self.negated else "there is no weather_series"


@dataclass(frozen=True)
class Switch:
    """The inputs `keys` are idle unless at least one of `terms` holds. A key may also name a table of Database.

    With no terms they are idle in every project, and `remark` says what they are for.
    """

    terms: Sequence[Chosen | Filled | AboveZero | Listed | Unquoted | PricedPer | Series]
    keys: Sequence[str]
    still_moves: Sequence[str] = ()
    """Results that they move all the same, such as masses. They are then shown as having no effect on cost."""
    remark: str = ""
    hinted: bool = True
    """False if there is good reason to set them while they are idle, so that a build does not remark on it."""
    needs: str = ""
    """The terms in fewer words, where their labels would make the message too long."""

    def is_on(self, project: Project) -> bool:
        return any(term.holds(project) for term in self.terms)

    def formula(self, project: Project) -> str:
        """Return a formula that is true while the switch is on, for projects that have the same sheets as this one."""
        if any(term.holds(project) for term in self.terms if isinstance(term, Series)):
            return "TRUE"
        tests = [test for term in self._live_terms() for test in term.formulas()]
        return f"OR({','.join(tests)})" if tests[1:] else tests[0] if tests else "FALSE"

    def message(self, declaration: type[Project]) -> str:
        """Return what the workbook says while the switch is off."""
        labels = {key: entry.label for key, entry in schema.entries(declaration).items()}
        labels |= {key: spec.title for key, spec in schema.tables(declaration).items()}
        wishes = [term.wish(labels[term.key]) for term in self._live_terms()]
        if Series() in self.terms:
            wishes.append("a build with a weather series")
        parts = (f"needs {self.needs or ', or '.join(wishes)}" if wishes else "", self.remark)
        return f"{NO_COST if self.still_moves else IDLE}: {'; '.join(part for part in parts if part)}"

    def reason(self, project: Project) -> str:
        """Why it is off, as the end of a sentence, in the words of a project file."""
        states = [state for term in self.terms if (state := term.state(project))]
        return f" while {' and '.join(states)}" if states else f": {self.remark}"

    def _live_terms(self) -> list[Chosen | Filled | AboveZero | Listed | Unquoted | PricedPer]:
        return [term for term in self.terms if not isinstance(term, Series)]


@dataclass(frozen=True)
class Guide:
    headline: Sequence[str] = ()
    """The numeric results that stay in view on Input. By default that is the model's total."""
    main_inputs: Sequence[str] = ()
    """The dozen that matter most. They stand out, and the others can be folded away."""
    switches: Sequence[Switch] = ()
    """An input that several of them name needs them all."""

    def switches_of(self, key: str) -> list[Switch]:
        """Return the switches that govern an input or a table. Those that leave it wholly idle come first."""
        return self._switches_by_key.get(key, [])

    @cached_property
    def _switches_by_key(self) -> dict[str, list[Switch]]:
        ordered = sorted(self.switches, key=lambda switch: bool(switch.still_moves))
        keys = {key for switch in ordered for key in switch.keys}
        return {key: [switch for switch in ordered if key in switch.keys] for key in keys}

    def idling(self, key: str) -> list[Switch]:
        """Return the switches without which an input or a table moves no result at all."""
        return [switch for switch in self.switches_of(key) if not switch.still_moves]

    def blocking(self, key: str, project: Project) -> Switch | None:
        return next((switch for switch in self.switches_of(key) if not switch.is_on(project)), None)

    def hints(self, project: Project, defaults: Project) -> Iterator[str]:
        """On the settings that a project has changed, but that its other settings leave idle."""
        tables = schema.tables(type(project))
        by_reason: dict[str, list[str]] = {}
        for key in (*schema.entries(type(project)), *tables):
            switch = next((s for s in self.switches_of(key) if s.hinted and not s.is_on(project)), None)
            if switch and _changed(key, project, defaults):
                by_reason.setdefault(switch.reason(project), []).append(f"the table {key}" if key in tables else key)
        for reason, keys in by_reason.items():
            yield f"No cost depends on {', '.join(keys)}{reason}."


def section(declaration: type[Project], heading: str) -> list[str]:
    """Return the keys of the inputs under a heading of Input."""
    return [entry.key for entry in schema.sections(declaration)[heading]]


def _changed(key: str, project: Project, defaults: Project) -> bool:
    """Return whether an input or a table differs from its default. In a table, only the figures count."""
    spec = schema.tables(type(project)).get(key)
    if spec is None:
        return bool(getattr(project, key) != getattr(defaults, key))
    figures = [column for column, entry in spec.columns.items() if entry.numeric]
    given, default = (
        {name: [row[column] for column in figures] for name, row in schema.rows(source, key).items()}
        for source in (project, defaults)
    )
    return given != default
