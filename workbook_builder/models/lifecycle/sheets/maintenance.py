"""Calculation: repairs, their cost and their downtime, under both strategies."""

from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, Cell, Table
from ....layout.formulas import in_row, number_or
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ....modelling.common.slots import NUMBER_COLUMN, named_rows
from ..inputs import LifecycleProject
from ..inputs.database import COEFFICIENT_UNIT, COMPONENTS, PREFIXES, REPAIRS, STRATEGIES
from .energy import wind_moment
from .lookups import given, simulated_or

_RATE, _SHARE = '0.000;-0.000;"–"', '0.00%;-0.00%;"–"'
_COMPONENT = Column("component", "Component")
_COSTS = {"spares": "Spare parts", "vessels": "Vessels", "crew": "Crew"}
_DELAY = "{parts.lead_hours}+{parts.waiting_hours}+{parts.repair_hours}"


def maintenance_tables(project: LifecycleProject) -> list[Table]:
    renewals = (
        f"IF({{wear.growth}}=0,0,MAX(0,lifetime_years*8760/({{wear.threshold_hours}}+{_DELAY})-1/2)/lifetime_years)"
    )
    corrective = "Each component fails at its own constant rate, and its turbine stands still until it is repaired."
    condition = (
        "A part is replaced once it has reached the threshold. Parts start new, so half a cycle stays unfinished."
    )
    return [
        _visits(),
        _parts(),
        _upkeep(
            project,
            "corrective",
            "6. Corrective maintenance",
            expected="{parts.failures_per_year}",
            downtime=_DELAY,
            note=corrective,
        ),
        _damage(),
        _wear(),
        _upkeep(
            project,
            "condition",
            "9. Condition-based maintenance",
            expected=renewals,
            downtime="{parts.repair_hours}+{wear.early_stop_hours}",
            note=condition,
        ),
        _strategies(project),
        _mean_costs(),
    ]


def _visits() -> Table:
    paid = "({travel_hours}+{repair_hours})"
    columns = [
        NUMBER_COLUMN,
        Column("repair", "Repair"),
        Column(
            "travel_hours",
            "Travel, both ways",
            f"2*port_distance_km/{given('repairs', 'speed_kmh')}",
            "h",
            PRECISE,
            source="eq. A.1",
        ),
        Column(
            "lead_hours",
            "Logistics and the way out",
            f"{given('repairs', 'logistics_hours')}+{{travel_hours}}/2",
            "h",
            DECIMAL,
        ),
        Column("waiting_hours", "Wait for weather", given("repairs", "waiting_hours"), "h", DECIMAL),
        Column("repair_hours", "Repair", given("repairs", "repair_hours"), "h", DECIMAL),
        Column("vessels", "Vessel", f"{paid}/24*{given('repairs', 'day_rate')}", "¤", AMOUNT, source="§3.3.4"),
        Column("crew", "Crew", f"{paid}*{given('repairs', 'technicians')}*labour_rate", "¤", AMOUNT, source="§3.3.4"),
    ]
    note = "Vessel and crew are paid while they travel and work, not while they wait."
    return Table("visits", "4. One repair", columns, named_rows("repair", REPAIRS), note=note)


def _parts() -> Table:
    of_class = (column for column in _visits().columns if column.formula and column.key != "travel_hours")
    columns = [
        NUMBER_COLUMN,
        _COMPONENT,
        Column("repair", "Class", f"TRIM({given('components', 'repair')})"),
        *(replace(c, formula=in_row("visits", "repair", c.key), source="") for c in of_class),
        Column("spare_price", "Spare part", given("components", "spare_price"), "¤", AMOUNT),
        Column("failures_per_year", "Failures", given("components", "failures_per_year"), "1/year", _RATE),
    ]
    return Table("parts", "5. One repair of each component", columns, named_rows("component", COMPONENTS))


def _upkeep(project: LifecycleProject, name: str, title: str, expected: str, downtime: str, note: str) -> Table:
    prices = dict(zip(_COSTS, ("spare_price", "vessels", "crew"), strict=True))
    columns = [
        NUMBER_COLUMN,
        _COMPONENT,
        Column("expected", "Expected repairs per turbine", expected, "1/year", _RATE),
        Column("downtime_hours", "Downtime of one", downtime, "h", DECIMAL),
        Column("stopped", "Expected downtime", "{expected}*{downtime_hours}/8760", "of time", _SHARE),
        Column(
            "repairs",
            "Repairs that count",
            simulated_or(project, "simulated_repairs", name, "{expected}"),
            "1/year",
            _RATE,
        ),
        *(
            Column(key, _COSTS[key], f"turbines*{{repairs}}*{{parts.{price}}}", "¤/year", AMOUNT)
            for key, price in prices.items()
        ),
    ]
    return Table(name, title, columns, named_rows("component", COMPONENTS), note=note)


def _damage() -> Table:
    def span(start: str, end: str) -> str:
        power = "(1-damage_exponent/2)"
        return f"IF(damage_exponent=2,LN({end}/{start}),({end}^{power}-{start}^{power})/{power})"

    load = "coefficient_unit*cycles_per_hour*(geometry_factor*SQRT(PI()))^damage_exponent*" + wind_moment(
        "damage_exponent"
    )
    values = [
        Value("coefficient_unit", "Unit of the coefficients", COEFFICIENT_UNIT, "", "0E+00"),
        Value(
            "load_per_hour",
            "Growth per unit of coefficient",
            load,
            "1/h",
            "0.000E+00",
            source="eq. 3.9 and 3.10, in the mean wind",
        ),
        Value(
            "threshold_span", "Growth from new to the threshold", span("initial_damage", "damage_threshold"), "", _RATE
        ),
        Value("warning_span", "Growth from there to failure", span("damage_threshold", "1"), "", _RATE),
    ]
    note = "Growth is measured as the integral of D^(-m/2) over the damage D, which rises steadily with time."
    return value_list("damage", "7. Damage growth", values, note)


def _wear() -> Table:
    spare, wait = "({warning_hours}-{parts.lead_hours})", "{parts.waiting_hours}"
    early = f"IF({{growth}}=0,0,IF({spare}<=0,{wait}-{spare},IF({wait}=0,0,{wait}*EXP(-{spare}/{wait}))))"
    growth = f"{given('components', 'damage_coefficient')}*load_per_hour/(1+damage_spread^2)"
    columns = [
        NUMBER_COLUMN,
        _COMPONENT,
        Column("growth", "Growth", growth, "1/h", "0.00E+00", source="eq. 3.9"),
        Column("threshold_hours", "Time to the threshold", 'IF({growth}=0,"n/a",threshold_span/{growth})', "h", AMOUNT),
        Column(
            "warning_hours", "Time from there to failure", 'IF({growth}=0,"n/a",warning_span/{growth})', "h", AMOUNT
        ),
        Column("early_stop_hours", "Standing failed", early, "h", DECIMAL),
    ]
    note = "A part that fails before the vessel comes stops its turbine early. The wait is taken as exponential."
    return Table("wear", "8. Wear of each component", columns, named_rows("component", COMPONENTS), note=note)


def _strategies(project: LifecycleProject) -> Table:
    def known_or_summed(prefix: str, cost: str) -> Cell:
        return Cell(formula=number_or(given("known_costs", cost), f"SUM({prefix}_{cost})"), format=AMOUNT)

    columns = [
        NUMBER_COLUMN,
        Column("strategy", "Strategy"),
        Column("repairs", "Repairs", unit="1/year", format=DECIMAL),
        Column("expected_downtime", "Expected downtime", unit="of time", format=_SHARE),
        Column(
            "downtime",
            "Downtime",
            simulated_or(project, "simulated_losses", "downtime", "{expected_downtime}"),
            "of time",
            _SHARE,
        ),
        Column(
            "lost_share",
            "Lost energy",
            simulated_or(project, "simulated_losses", "lost_energy", "{downtime}"),
            "of energy",
            _SHARE,
        ),
        *(Column(key, label, unit="¤/year", format=AMOUNT) for key, label in _COSTS.items()),
        Column("cost", "Cost", "SUM({spares:crew})", "¤/year", AMOUNT, look="total"),
    ]
    rows = []
    for row in named_rows("strategy", STRATEGIES):
        prefix = PREFIXES[row.label]
        cells = {
            "repairs": Cell(formula=f"turbines*SUM({prefix}_repairs)", format=DECIMAL),
            "expected_downtime": Cell(formula=f"1-EXP(-SUM({prefix}_stopped))", format=_SHARE),
            **{cost: known_or_summed(prefix, cost) for cost in _COSTS},
        }
        rows.append(replace(row, cells={**row.cells, **cells}))
    note = "Stops that overlap count once. Known costs on Database replace the calculated ones."
    return Table("strategies", "10. The two strategies", columns, rows, note=note)


def _mean_costs() -> Table:
    values = [
        Value(f"mean_{key}_cost", label, f"SUM(corrective_{key},condition_{key})/2", "¤/year")
        for key, label in _COSTS.items()
    ]
    note = "Checks compares the known costs on Database with these."
    return value_list("mean_costs", "11. Calculated costs, as the mean of both strategies", values, note, spans=(2, 1))
