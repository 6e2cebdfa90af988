"""Calculation: offshore substations and the connection on land (eq. 70 to 88)."""

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, WHOLE, Table
from ....layout.formulas import up
from ....layout.value_lists import value_list
from ....modelling import Value
from .cables import of_export
from .formulas import COMPATIBLE, FLOATING, money


def electrical_tables() -> list[Table]:
    return [_offshore(), _onshore()]


def _offshore() -> Table:
    rating = "transformers*{b}*ROUND(ROUND({a}*substation_mw/transformers/{b},9),0)"
    base = (
        f"IF({FLOATING},2*({{kinds.cost[4]}}+mooring_cost),"
        "substation_base_mass_t*substation_jacket_price+substation_piles_mass_t*substation_pile_price)"
    )
    equipment = "transformer_cost+switchgear_cost+shunt_reactor_cost"
    values = [
        Value(
            "substations_installed",
            "Substations that share the plant",
            f"IF({COMPATIBLE},1,substations)",
            "",
            WHOLE,
            source="NREL's program counts one",
        ),
        Value("substation_mw", "Capacity of one", "plant_mw/substations_installed", "MW", DECIMAL),
        Value(
            "transformers",
            "Main transformers",
            up("substation_mw/{a}"),
            "",
            WHOLE,
            source="eq. 71",
            coefficients=(250,),
        ),
        Value(
            "substation_mva", "Their rating together", rating, "MVA", AMOUNT, source="eq. 72", coefficients=(1.15, 10)
        ),
        money("transformer_cost", "Transformers", "substation_mva*transformer_price", "eq. 73"),
        money(
            "switchgear_cost",
            "Switchgear",
            "transformers*(high_voltage_switchgear_cost+medium_voltage_switchgear_cost)",
            "eq. 74",
        ),
        money(
            "shunt_reactor_cost",
            "Shunt reactors",
            "{a}*substation_mva*shunt_reactor_price",
            "eq. 75",
            coefficients=[0.5],
        ),
        money(
            "ancillary_cost", "Ancillary systems", "backup_generator_cost+workspace_cost+other_ancillary_cost", "eq. 76"
        ),
        Value(
            "topside_mass_t",
            "Mass of the topside",
            "{a}*substation_mva+{b}",
            "t",
            AMOUNT,
            source="eq. 77",
            coefficients=(3.85, 285),
        ),
        money("topside_cost", "Topside", "topside_mass_t*topside_price+topside_design_cost", "eq. 78"),
        money("topside_assembly_cost", "Assembly on land", f"({equipment})*topside_assembly_share", "eq. 79"),
        Value(
            "substation_base_mass_t",
            "Mass of its substructure",
            f"IF({FLOATING},2*{{kinds.mass_t[4]}},{{a}}*topside_mass_t)",
            "t",
            AMOUNT,
            source="eq. 80 and 81",
            coefficients=(0.4,),
        ),
        Value(
            "substation_piles_mass_t",
            "Mass of its piles",
            f"IF({FLOATING},0,{{a}}*substation_base_mass_t^{{b}})",
            "t",
            AMOUNT,
            source="eq. 82",
            coefficients=(8, 0.5574),
        ),
        money("substation_base_cost", "Substructure", base, "eq. 83 and 84"),
        money(
            "substation_unit_cost",
            "One substation",
            f"{equipment}+ancillary_cost+topside_cost+topside_assembly_cost+substation_base_cost",
        ),
    ]
    return value_list("offshore", "1. One offshore substation", values, spans=(1, 1))


def _onshore() -> Table:
    values = [
        Value("km_per_mile", "One mile", 1.609344, "km", NUMBER),
        money(
            "onshore_substation_cost",
            "Substation on land",
            "{a}*(grid_voltage_kv+plant_mw)+{b}",
            "eq. 85",
            coefficients=[11_652, 1_200_000],
        ),
        money(
            "onshore_works_cost",
            "Its other works",
            "{a}*plant_mw^{b}+{c}",
            "eq. 86",
            coefficients=[11_795, 0.3549, 350_000],
        ),
        money(
            "overhead_line_cost",
            "Overhead line",
            "({a}*grid_voltage_kv+{b})*(grid_distance_km/km_per_mile)^{c}",
            "eq. 87, as in the program",
            coefficients=[1176, 218_257, 0.8937],
        ),
        money("switchyard_cost", "Switchyard", "{a}*grid_voltage_kv+{b}", "eq. 88", coefficients=[18_115, 165_944]),
        money(
            "onshore_total", "On land", "onshore_substation_cost+onshore_works_cost+overhead_line_cost+switchyard_cost"
        ),
        money("array_total", "Array cables", "{array.cost[1]}"),
        money("export_total", "Export cables", of_export("cost")),
        money("substation_total", "Offshore substations", "substations*substation_unit_cost"),
        money(
            "electrical_total", "Electrical infrastructure", "onshore_total+array_total+export_total+substation_total"
        ),
    ]
    return value_list("onshore", "2. The connection on land, and the whole", values, spans=(1, 1))
