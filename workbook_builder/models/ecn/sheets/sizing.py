"""The Sizing sheet: from the turbine's rating to what each assembly asks of a crane."""

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, WHOLE, Cell, Row, Table, lookup
from ....layout.formulas import known_or
from ....layout.value_lists import banner, value_list
from ....modelling import Column, Sheet, Value
from ..inputs.database import ASSEMBLIES
from ..inputs.sizing import LARGEST_ROTOR_M, SMALLEST_ROTOR_M
from .loads import cases_table, loads_table
from .structure import anode_values, monopod_tables, tower_values, tripod_tables

_ROTOR_IN_RANGE = "AND(rotor_diameter_m>=smallest_rotor_m,rotor_diameter_m<=largest_rotor_m)"
IN_RANGE = f"OR(estimates_used=0,{_ROTOR_IN_RANGE})"
_PLATE_LIMIT = lookup("steel_thickest_mm", "plate_thickness", "steel_plate")
IN_CLASS = f"ROUND(thickest_wall_mm,9)<={_PLATE_LIMIT}"

TURBINE_ESTIMATES = {
    "rotor_diameter_m": "SQRT(4*1000000*turbine_rating_mw/(PI()*specific_power_w_per_m2))",
    "hub_height_m": "rotor_diameter_m/2+tip_clearance_m",
    "blade_mass_t": "blade_mass_factor_kg*rotor_diameter_m^blade_mass_exponent/1000",
    "nacelle_mass_t": "nacelle_mass_factor_kg*rotor_diameter_m^nacelle_mass_exponent/1000",
}
_ESTIMATES = {
    "monopod": "monopod_mass_t",
    "jacket": "tripod_mass_t",
    "gravity base": "gravity_base_mass_t",
    "guyed": "monopod_mass_t",
}
_MESSAGES = {
    1: "OK: the estimates are within the range of their laws",
    2: "WARNING: a wall is thicker than the plate thickness chosen on Input",
    3: "NOTE: the known masses are used. The estimates below are beyond the laws of 2002, for 1 to 5 MW",
    4: "WARNING: the scaling laws of 2002 are for 1 to 5 MW. Enter the known masses on Input",
}


def sizing_sheet() -> Sheet:
    status = lookup("sizing_messages_text", "sizing_message", "sizing_messages_number")
    blocks = [
        banner("sizing_status", "Status of the sizing", status, look="status", span=8),
        _turbine_values(),
        cases_table(),
        loads_table(),
        tower_values(),
        *monopod_tables(),
        *tripod_tables(),
        anode_values(),
        _bases_table(),
        _needs_table(),
        _range_values(),
        _messages_table(),
    ]
    subtitle = "Rough sizes and masses (Herman 2002, chapter 4 and Appendix A). They count only with lift limits on."
    return Sheet("Sizing", *blocks, subtitle=subtitle, frozen_columns=2)


def _turbine_values() -> Table:
    def known(name: str, label: str, unit: str, source: str) -> Value:
        return Value(name, label, known_or(name, TURBINE_ESTIMATES[name]), unit, DECIMAL, source=source)

    along = "MAX(0,MIN(1,(water_depth_m-node_shallow_depth_m)/(node_deep_depth_m-node_shallow_depth_m)))"
    grade = 'IF(steel_grade="S235",1,IF(steel_grade="S275",2,3))'
    strength = lookup(f"CHOOSE({grade},steel_s235,steel_s275,steel_s355)", "plate_thickness", "steel_plate")
    values = [
        known("rotor_diameter_m", "Rotor diameter", "m", "§4.4, unless known"),
        known("hub_height_m", "Hub height", "m", "§4.4, unless known"),
        known("blade_mass_t", "Blade mass", "t", "eq. 53, unless known"),
        Value("rotor_mass_t", "Rotor mass", "blades*blade_mass_t+hub_mass_t", "t", DECIMAL, source="§A.4"),
        known("nacelle_mass_t", "Nacelle mass", "t", "§4.4, unless known"),
        Value("tower_length_m", "Tower length", "hub_height_m-flange_height_m", "m", DECIMAL, source="Table 1"),
        Value(
            "tower_top_diameter_m",
            "Tower diameter at the top",
            "tower_taper*tower_diameter_m",
            "m",
            PRECISE,
            source="§4.3",
        ),
        Value(
            "pile_diameter_m",
            "Diameter of the pile or column",
            "MIN(tower_diameter_m,max_pile_diameter_m)",
            "m",
            PRECISE,
            source="§A.3.1",
        ),
        Value(
            "node_height_m",
            "Tripod node above the seabed",
            f"MIN(node_low_m+(node_high_m-node_low_m)*{along},water_depth_m)",
            "m",
            DECIMAL,
            source="eq. 38",
        ),
        Value("yield_stress", "Yield stress", strength, "N/mm²", source="Appendix B"),
        Value(
            "allowable_stress",
            "Allowable stress",
            "yield_stress/material_factor*usage_factor",
            "N/mm²",
            source="eq. 32",
        ),
    ]
    return value_list("turbine", "1. Turbine and steel", values)


def _bases_table() -> Table:
    lifted = "IF(AND({foundation}=foundation,ISNUMBER(known_foundation_mass_t)),known_foundation_mass_t,{estimate_t})"
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("foundation", "Foundation"),
        Column("estimate_t", "Estimate", unit="t", format=AMOUNT),
        Column("lifted_t", "As lifted", lifted, "t", AMOUNT),
    ]
    rows = [
        Row(number, {"foundation": name, "estimate_t": Cell(formula=estimate, format=AMOUNT)}, record=name, label=name)
        for number, (name, estimate) in enumerate(_ESTIMATES.items(), 1)
    ]
    note = "A jacket is lifted without its piles. A guyed foundation is taken for a monopod (§6.3)."
    return Table("bases", "12. Foundations", columns, rows, note=note)


def _needs_table() -> Table:
    base = 'SUMIFS(bases_lifted_t,bases_foundation,IF({base}="chosen",foundation,{base}))'
    mass = "ROUND({foundation_t}+{towers}*tower_mass_t+{nacelles}*nacelle_mass_t+{rotors}*rotor_mass_t,9)"
    height = "ROUND(IF(SUM({towers:rotors})>0,hub_height_m,flange_height_m)+rigging_height_m,9)"
    words = 'IF(lift_limits="yes"," ("&{mass_text}&", "&{height_text}&")","")'
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("assembly", "Assembly"),
        Column("base", "Foundation"),
        *(Column(f"{part}s", part.capitalize(), format=WHOLE) for part in ("tower", "nacelle", "rotor")),
        Column("foundation_t", "Foundation mass", base, "t", AMOUNT),
        Column("mass_t", "Mass", mass, "t", AMOUNT, source="chapter 2", look="total"),
        Column("height_m", "Hook above sea level", height, "m", DECIMAL, source="§2.10", look="total"),
        Column("mass_text", "Mass, for messages", 'ROUNDUP({mass_t},0)&" t"', look="muted"),
        Column("height_text", "Hook, for messages", 'ROUNDUP({height_m},0)&" m"', look="muted"),
        Column("in_words", "For messages", words, look="muted", span=2),
    ]
    rows = []
    for number, assembly in enumerate(ASSEMBLIES, 1):
        name, whole = assembly.lower(), assembly == "Complete turbine"
        kind = next((kind for kind in _ESTIMATES if name.startswith(kind) and name != "guyed tower"), "none")
        parts = {f"{part}s": int(whole or part in name) for part in ("tower", "nacelle", "rotor")}
        cells = {"assembly": assembly, "base": "chosen" if whole else kind, **parts}
        rows.append(Row(number, cells, record=assembly, label=assembly, group=assembly))  # type: ignore[arg-type]
    return Table("lift_needs", "13. What each assembly asks of a crane", columns, rows)


def _range_values() -> Table:
    piles = 'IF(AND(foundation="jacket",NOT(ISNUMBER(known_foundation_mass_t))),tripod_piles_mass_t,0)'
    wall = (
        'IF(OR(ISNUMBER(known_foundation_mass_t),foundation="gravity base"),0,'
        'IF(foundation="jacket",MAX(column_wall_mm,brace_wall_mm),monopod_wall_mm))'
    )
    known = "COUNT(known_blade_mass_t,known_nacelle_mass_t,known_tower_mass_t,known_foundation_mass_t)"
    values = [
        Value(
            "foundation_mass_t",
            "Foundation mass, with any piles",
            f"{lookup('bases_lifted_t', 'foundation', 'bases_foundation')}+{piles}",
            "t",
            source="Table 1",
            look="total",
        ),
        Value(
            "estimates_used",
            "Masses that are estimates",
            f"4-{known}",
            source="Of blade, nacelle, tower and foundation",
        ),
        Value("smallest_rotor_m", "Smallest rotor in range", SMALLEST_ROTOR_M, "m", source="1 MW (§5.2)"),
        Value("largest_rotor_m", "Largest rotor in range", LARGEST_ROTOR_M, "m", source="5 MW (§4.4)"),
        Value(
            "foundation_wall_mm",
            "Thickest wall of the foundation",
            wall,
            "mm",
            DECIMAL,
            source="If its mass is estimated from its walls",
        ),
        Value(
            "thickest_wall_mm",
            "Thickest wall in an estimate",
            "MAX(IF(ISNUMBER(known_tower_mass_t),0,tower_base_wall_mm),foundation_wall_mm)",
            "mm",
            DECIMAL,
        ),
        Value("plate_limit_mm", "Thickest wall of the plate chosen", _PLATE_LIMIT, "mm", DECIMAL, source="Appendix B"),
        Value(
            "sizing_message",
            "Status of the sizing, by number",
            f"IF({_ROTOR_IN_RANGE},IF(ROUND(thickest_wall_mm,9)<=plate_limit_mm,1,2),IF(estimates_used=0,3,4))",
            source="From the list below",
        ),
    ]
    return value_list("validity", "14. This foundation, and the range of the estimates", values)


def _messages_table() -> Table:
    columns = [Column("number", "No.", format=WHOLE, look="muted"), Column("text", "Message", span=7)]
    rows = [Row(number, {"text": text}, label=f"message {number}") for number, text in _MESSAGES.items()]
    return Table("sizing_messages", "15. What the status at the top can say", columns, rows)
