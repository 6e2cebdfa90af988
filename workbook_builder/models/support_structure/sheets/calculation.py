"""Calculation: both structures at the site's depth and at each depth of the table, and the break-even depth."""

from collections.abc import Sequence
from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Cell, Row, Table, lookup
from ....layout.formulas import in_slot
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import slot_rows
from ..inputs import DEPTH_ROWS, SITE, STRUCTURES, SupportStructureProject
from ..inputs.database import SCOUR_DEPTHS_M, WAVE_LIMITS_CM
from ..inputs.published import STUDIED_DEPTHS_M, STUDIED_MW
from . import masses
from .designed import design_results, design_sheets, designs_table
from .formulas import IN_USE
from .regression import regression_sheet

_CASE = Column("number", "Case", format="0", look="muted")
_DEPTH = Column("depth_m", "Depth", "{relations.depth_m}", "m", DECIMAL)
_ROWS = [Row(SITE, label="the site"), *(Row(number, label=f"depth {number}") for number in DEPTH_ROWS)]
_SPANS = (4, 6)
SITE_MASSES = {
    "monopile_mass_t": ("Mass of the monopile's pile", "monopiles", "piles_t"),
    "monopile_transition_mass_t": ("Mass of the monopile's transition piece, fitted out", "monopiles", "top_t"),
    "jacket_mass_t": ("Mass of the jacket, fitted out", "jackets", "top_t"),
    "jacket_piles_mass_t": ("Mass of the jacket's four piles", "jackets", "piles_t"),
}


def calculation_sheets(project: SupportStructureProject) -> list[Sheet]:
    designed = bool(project.designed_settings)
    blocks = [
        _constants(),
        _fleet(project),
        _waves(),
        _shared(),
        _relations(),
        *([designs_table()] if designed else []),
        _rock(designed),
        _monopiles(designed),
        _jackets(designed),
        _cases(),
        _answer(),
        _obstacles(),
        _curves(),
        _site_masses(),
        design_results(designed),
        _wording(),
    ]
    subtitle = "Sections are those of Gancedo (2011), and equations those of Maness et al. (2017)."
    return [
        *(design_sheets() if designed else ()),
        Sheet("Calculation", *blocks, subtitle=subtitle, frozen_columns=2, widths=(10, 14)),
        masses.masses_sheet(),
        regression_sheet(),
    ]


def at_site(table: str, column: str) -> str:
    return f"{{{table}.{column}[{SITE}]}}"


def _unless(missing: str, formula: str) -> str:
    return f'IF({missing}="n/a","n/a",{formula})'


def _interpolated(column: str, keys: str, x: str, band: str, step: str, low: str = "") -> str:
    """Return the formula for `column` at `x`. `low` is its figure at `band`, if a cell holds that already."""
    low, high = low or lookup(column, band, keys), lookup(column, f"{band}+{step}", keys)
    return f"{low}+({high}-{low})*({x}-{band})/{step}"


def _band(x: str, keys: str, step: str) -> str:
    return f"MIN(ROUNDDOWN(ROUND({x},9)/{step},0)*{step},MAX({keys})-{step})"


def _constants() -> Table:
    values = [
        Value("cm_per_m", "Centimetres in a metre", 100),
        Value("wave_step_cm", "Step of the weather windows", WAVE_LIMITS_CM.step, "cm", source="Database"),
        Value("scour_step_m", "Step of the scour table", SCOUR_DEPTHS_M.step, "m", source="Database"),
        Value("tie_share", "Costs this close are equal", 1e-12, "relative", "0E+00", source="The monopile wins a tie"),
        Value("smallest_studied_mw", "Smallest turbine in the thesis", STUDIED_MW[0], "MW", source="Table 3.7"),
        Value("largest_studied_mw", "Largest turbine in the thesis", STUDIED_MW[1], "MW", source="Table 3.1"),
        *(
            Value(f"{end}_{name}_m", f"{end.capitalize()} {name} in the thesis", depth, "m", source="Table 3.2")
            for name, depths in STUDIED_DEPTHS_M.items()
            for end, depth in zip(("shallowest", "deepest"), depths, strict=True)
        ),
    ]
    return value_list("constants", "Constants", values, spans=_SPANS)


def _fleet(project: SupportStructureProject) -> Table:
    name, capacity, rate = (in_slot("cranes", key) for key in ("vessel", "capacity_t", "day_rate"))
    filled = f'({{vessel}}<>"")*1+ISNUMBER({capacity})*1+ISNUMBER({rate})*1'
    usable = 'OR({vessel}="",{gaps}=1)'
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("vessel", "Vessel", f"TRIM({name})", spare=""),
        Column("gaps", "Incomplete", f"IF(MOD({filled},3)=0,0,1)", format=WHOLE, look="muted", spare=0),
        Column("capacity_t", "Usable lift", f"IF({usable},0,{capacity})", "t", AMOUNT, spare=0),
        Column("day_rate", "Day rate", f"IF({usable},0,{rate})", "¤/day", AMOUNT, spare=0),
    ]
    return Table("fleet", "1. Crane vessels", columns, slot_rows(project, "cranes"))


def _waves() -> Table:
    keys = "windows_wave_limit_cm"
    workable = _interpolated(
        "windows_workable", keys, x="{limit_cm}", band="{band_cm}", step="wave_step_cm", low="{at_band}"
    )
    columns = [
        Column("work", "Work", span=2),
        Column("limit_cm", "Wave limit", unit="cm", format=AMOUNT),
        Column("band_cm", "Database row", _band("{limit_cm}", keys, "wave_step_cm"), "cm", AMOUNT),
        Column("at_band", "Workable in that row", lookup("windows_workable", "{band_cm}", keys), format=PERCENT),
        Column("workable", "Workable time", workable, format=PERCENT),
    ]
    rows = [
        Row(work.capitalize(), {"limit_cm": Cell(formula=f"{work}_wave_limit_m*cm_per_m", format=AMOUNT)}, record=work)
        for work in ("transport", "crane")
    ]
    return Table("waves", "2. Weather", columns, rows)


def _shared() -> Table:
    carried = (
        f'IF(known_rotor_nacelle_mass_t="",{masses.rotor_nacelle("turbine_rating_mw")},known_rotor_nacelle_mass_t)'
    )
    days = "trips_per_foundation*(loading_hours+2*port_distance_km/tow_speed_kmh)/24"
    values = [
        Value("rotor_nacelle_t", "Rotor and nacelle", carried, "t", source="eq. 5, unless known"),
        Value("transport_days", "Transport per foundation", days, "days", PRECISE, source="In calm weather"),
        Value("transport_cost", "Its cost", "transport_days*(barge_day_rate+tug_day_rate)", "¤", source="§3.4.6"),
        Value("mobilisation_share", "Mobilisation per foundation", "mobilisation_cost/turbines", "¤", source="§3.4.6"),
    ]
    return value_list("shared", "3. The same for both structures", values, spans=_SPANS)


def _relations() -> Table:
    rating = "turbine_rating_mw"
    depth = f"IF({{number}}={SITE},water_depth_m,first_depth_m+({{number}}-1)*depth_step_m)"
    reciprocal = masses.jacket_transition_reciprocal(rating)
    columns = [
        _CASE,
        Column("depth_m", "Depth", depth, "m", DECIMAL),
        Column(
            "pile_t", "Monopile", masses.pile(rating, "hub_height_m", "rotor_nacelle_t"), "t", AMOUNT, source="eq. 9"
        ),
        Column(
            "monopile_transition_t",
            "Its transition piece",
            masses.monopile_transition(rating),
            "t",
            AMOUNT,
            source="eq. 11",
        ),
        Column("lattice_t", "Jacket's lattice", masses.lattice(rating), "t", AMOUNT, source="eq. 13"),
        Column(
            "jacket_transition_t",
            "Jacket's transition piece",
            f'IF({reciprocal}>0,1/{reciprocal},"n/a")',
            "t",
            AMOUNT,
            source="eq. 15",
        ),
    ]
    note = "Case 0 is the site, and the others make the table over depth. The coefficients are on Masses."
    return Table("relations", "4. Masses by the relations", columns, _ROWS, note=note)


def _rock(designed: bool) -> Table:
    def read(column: str) -> str:
        return _interpolated(f"scour_{column}", "scour_depth_m", x="{depth_m}", band="{band_m}", step="scour_step_m")

    diameter = "{designs.diameter_m}" if designed else "pile_diameter_m"
    volume = f"PI()*{diameter}^2*{{thickness_m}}*({{extent}}^2+{{extent}}+2*inner_extra_thickness)"
    columns = [
        _CASE,
        _DEPTH,
        Column("band_m", "Database row", _band("{depth_m}", "scour_depth_m", "scour_step_m"), "m", "0"),
        Column("thickness_m", "Thickness", read("thickness_m"), "m", PRECISE),
        Column("extent", "Extent", read("extent"), "diameters", PRECISE, source="λ"),
        Column("volume_m3", "Rock", volume, "m³", AMOUNT, source="§3.4.6"),
    ]
    note = "A ring that reaches λ diameters from the pile's wall, and is thicker over the first of them."
    return Table("rock", "5. Scour protection of the monopile", columns, _ROWS, note=note)


def _anchored(column: str, known: str, designed: bool) -> str:
    table = "designs" if designed else "relations"
    return f'{{{table}.{column}}}*IF({known}="",1,{known}/{at_site(table, column)})'


def _or_none(columns: Sequence[Column], designed: bool) -> list[Column]:
    """Return a formula that gives n/a where no design passes, as there is then no mass."""
    return [replace(c, formula=f'IFERROR({c.formula},"n/a")') if designed else c for c in columns]


def _installation(name: str, last_cost: str) -> list[Column]:
    """Return the columns that follow the masses and the costs of making a structure."""
    rate = lookup("fleet_day_rate", "{capacity_t}", "fleet_capacity_t")
    waiting = "transport_cost*(1/{waves.workable[Transport]}-1)+({crane}+{hammer})*(1/{waves.workable[Crane]}-1)"
    total = f"SUM({{fabrication:{last_cost}}})+transport_cost+SUM({{crane:weather}})+mobilisation_share"
    return [
        Column(
            "able",
            "Vessels that can lift it",
            'IF({lift_t}="n/a",0,SUMPRODUCT((fleet_capacity_t>={lift_t})*1))',
            "",
            "0",
        ),
        Column("capacity_t", "The smallest of them", 'IF({able}=0,"n/a",LARGE(fleet_capacity_t,{able}))', "t", AMOUNT),
        Column(
            "crane",
            "Crane vessel",
            _unless("{capacity_t}", f"{rate}*({name}_piling_days+{name}_placing_days)"),
            "¤",
            AMOUNT,
        ),
        Column("hammer", "Hammer", f"{name}_hammer_day_rate*{name}_piling_days", "¤", AMOUNT),
        Column("weather", "Waiting for weather", _unless("{crane}", waiting), "¤", AMOUNT),
        Column("total", "Total", _unless("{crane}", total), "¤", AMOUNT, look="total"),
    ]


def _monopiles(designed: bool) -> Table:
    top = _anchored("monopile_transition_t", "known_monopile_transition_mass_t", designed) + "+secondary_steel_t"
    lift = "ROUND(MAX({piles_t},{top_t}),9)"
    lift = f'IF(COUNT({{piles_t:top_t}})=2,{lift},"n/a")' if designed else lift
    steel = [
        Column("piles_t", "Pile", _anchored("pile_t", "known_monopile_mass_t", designed), "t", AMOUNT),
        Column("top_t", "Transition piece, fitted out", top, "t", AMOUNT),
        Column("lift_t", "Heaviest lift", lift, "t", AMOUNT),
        Column(
            "fabrication", "Fabrication", "({piles_t}+{top_t})*1000*monopile_price_per_kg", "¤", AMOUNT, source="§3.4.5"
        ),
    ]
    columns = [
        _CASE,
        _DEPTH,
        *_or_none(steel, designed),
        Column("scour", "Scour protection", "{rock.volume_m3}*rock_price_per_m3", "¤", AMOUNT, source="§3.4.6"),
        *_installation("monopile", "scour"),
    ]
    note = (
        "A known mass holds at the site, and keeps its ratio to the relation at other depths. The total includes the "
        "transport and mobilisation of step 3."
    )
    return Table("monopiles", "6. One monopile", columns, _ROWS, note=note)


def _jackets(designed: bool) -> Table:
    known, fit = "known_jacket_transition_mass_t", f"{{{'designs' if designed else 'relations'}.jacket_transition_t}}"
    known_piles = f"known_jacket_piles_mass_t/{at_site('jackets', 'fitted_piles_t')}"
    piles = f'{{fitted_piles_t}}*IF(known_jacket_piles_mass_t="",1,{known_piles})'
    fabrication = "1000*({top_t}*jacket_price_per_kg+{piles_t}*jacket_piles_price_per_kg)"
    if designed:
        piles = f"IF({IN_USE},{_anchored('jacket_piles_t', 'known_jacket_piles_mass_t', designed)},{piles})"
    steel = [
        Column("lattice_t", "Lattice", _anchored("lattice_t", "known_jacket_mass_t", designed), "t", AMOUNT),
        Column("fitted_piles_t", "Piles by the relation", "piles_a*{lattice_t}^piles_b", "t", AMOUNT, source="eq. 17"),
        Column("piles_t", "Four piles", piles, "t", AMOUNT),
        Column("transition_t", "Transition piece", f'IF({known}="",{fit},{known})', "t", AMOUNT),
        Column(
            "top_t",
            "Jacket, fitted out",
            _unless("{transition_t}", "{lattice_t}+{transition_t}+secondary_steel_t"),
            "t",
            AMOUNT,
        ),
        Column("lift_t", "Heaviest lift", _unless("{top_t}", "ROUND(MAX({piles_t}/4,{top_t}),9)"), "t", AMOUNT),
        Column("fabrication", "Fabrication", _unless("{top_t}", fabrication), "¤", AMOUNT, source="§3.5.5"),
    ]
    columns = [_CASE, _DEPTH, *_or_none(steel, designed), *_installation("jacket", "fabrication")]
    note = (
        "The jacket is lifted whole, with its transition piece. If that piece's mass is known, it holds at every depth."
    )
    return Table("jackets", "7. One jacket", columns, _ROWS, note=note)


def _cases() -> Table:
    gap = (
        'IF(COUNT({monopile:jacket})<2,"n/a",IF(ABS({monopile}-{jacket})<=tie_share*{monopile},0,{monopile}-{jacket}))'
    )
    only = 'IF({monopile}<>"n/a","monopile",IF({jacket}<>"n/a","jacket","n/a"))'
    before = f'IF({{number}}<2,"n/a",{lookup("cases_gap", "{number}-1", "cases_number")})'
    crossing = (
        'IF(COUNT({gap:gap_before})<2,"n/a",'
        'IF(({gap}>0)=({gap_before}>0),"n/a",{depth_m}-depth_step_m*{gap}/({gap}-{gap_before})))'
    )
    columns = [
        _CASE,
        _DEPTH,
        *(Column(name, name.capitalize(), f"{{{name}s.total}}", "¤", AMOUNT) for name in STRUCTURES),
        Column("gap", "Difference", gap, "¤", AMOUNT),
        Column("gap_before", "One step shallower", before, "¤", AMOUNT),
        Column("crossing_m", "The costs cross at", crossing, "m", DECIMAL),
        Column("cheaper", "Cheaper", f'IF({{gap}}="n/a",{only},IF({{gap}}>0,"jacket","monopile"))', format=NUMBER),
    ]
    note = (
        "The difference is monopile less jacket, taken as straight between two depths. It jumps where the vessel "
        "changes, so a crossing there is only as exact as the step."
    )
    return Table("cases", "8. Monopile against jacket", columns, _ROWS, note=note)


def _answer() -> Table:
    crossing = 'IF(COUNT(cases_crossing_m)=0,"n/a",MAX(cases_crossing_m))'
    values = [
        *(Value(f"{name}_cost", f"One {name}", at_site("cases", name), "¤") for name in STRUCTURES),
        *(
            Value(
                f"{name}_cost_per_mw",
                f"The {name}, per MW",
                _unless(f"{name}_cost", f"{name}_cost/turbine_rating_mw"),
                "¤/MW",
            )
            for name in STRUCTURES
        ),
        Value("cheaper_structure", "Cheaper structure", at_site("cases", "cheaper"), format=NUMBER),
        Value("cheaper_cost", "One of them", 'IF(cheaper_structure="monopile",monopile_cost,jacket_cost)', "¤"),
        Value("farm_cost", "All of them", _unless("cheaper_cost", "cheaper_cost*turbines"), "¤"),
        Value("break_even_depth_m", "Break-even depth", crossing, "m", DECIMAL, source="The deepest crossing"),
    ]
    return value_list("answer", "9. Results", values, spans=_SPANS)


def _obstacles() -> Table:
    too_heavy = {name: f'IF({name}_cost="n/a","No crane vessel can lift the {name}.","")' for name in STRUCTURES}
    no_mass = "Type in the mass of the jacket's transition piece."
    reasons = too_heavy | {"jacket": f'IF({at_site("jackets", "top_t")}="n/a","{no_mass}",{too_heavy["jacket"]})'}
    columns = [Column("structure", "Structure", span=2), Column("reason", "Reason, if it has none", span=6)]
    reasons = {name: f'IF({name}_fault="",{reason},{name}_fault)' for name, reason in reasons.items()}
    rows = [Row(name.capitalize(), {"reason": Cell(formula=reason)}, record=name) for name, reason in reasons.items()]
    return Table("obstacles", "10. Why a structure has no cost at the site", columns, rows)


def _curves() -> Table:
    columns = [Column("number", "Point", format=WHOLE, look="muted")]
    for name in STRUCTURES:
        priced = f'IF(ISNUMBER({{cases.{name}}}),{{number}},"n/a")'
        case = f"MAX(1,MIN(curves_{name}_priced),SUM({{{name}_priced}}),SUM({{{name}_case above}}))"
        depth, cost = (lookup(f"cases_{column}", f"{{{name}_case}}", "cases_number") for column in ("depth_m", name))
        columns += [
            Column(f"{name}_priced", f"The {name} has a cost", priced, "", WHOLE, source="Step 8", look="muted"),
            Column(f"{name}_case", f"Case of the {name}", case, "", WHOLE, source="Step 8", look="muted"),
            Column(f"{name}_depth_m", f"Depth of the {name}", depth, "m", DECIMAL, source="Step 8"),
            Column(name, name.capitalize(), cost, "¤", AMOUNT, source="Step 8"),
        ]
    note = "A chart would draw n/a as zero, so a line repeats its last point at a depth where it has none."
    rows = [Row(number, label=f"point {number}") for number in DEPTH_ROWS]
    return Table("curves", "11. Cost over depth, for the chart", columns, rows, note=note)


def _site_masses() -> Table:
    values = [Value(name, label, at_site(*cell), "t") for name, (label, *cell) in SITE_MASSES.items()]
    return value_list("site_masses", "12. Masses at the site", values, spans=_SPANS)


def _wording() -> Table:
    only = 'IF(COUNT(monopile_cost,jacket_cost)=2,"","Only the "&cheaper_structure&" has a cost.")'
    formula = f'IF(cheaper_structure="n/a","Neither has a cost.",{only})'
    value = Value("lone_structure", "Unless both have a cost", formula, format=NUMBER)
    return value_list("wording", "14. Words for Summary", [value], spans=_SPANS)
