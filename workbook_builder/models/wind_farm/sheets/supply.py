"""The Supply sheet: the price level, and what all that is bought costs."""

from ....layout.blocks import PRECISE, WHOLE, Look, Table
from ....layout.formulas import in_slot, known_or
from ....layout.value_lists import value_list
from ....modelling import Sheet, Value
from ....modelling.common.extra_cost_tables import of_line
from ..inputs.own_costs import SUPPLY_LINES
from .formulas import AC, COMPATIBLE, FLOATING
from .sizing import export_cable

_SPANS = (1, 1)


def supply_sheet() -> Sheet:
    subtitle = "What is bought, in the project's currency. Each price is multiplied once by the factor below."
    blocks = (_prices(), _offshore(), _onshore(), _estimates(), _totals())
    return Sheet("Supply", *blocks, subtitle=subtitle, widths=(44, 16, 10, 50))


def _cost(name: str, label: str, formula: str, source: str = "", look: Look = "plain") -> Value:
    return Value(name, label, formula, "¤", source=source, look=look)


def _dc(column: str) -> str:
    return in_slot("dc_cables", column, "dc_cable_slot")


def _prices() -> Table:
    factor = "exchange_rate*(1+escalation_rate)^(year_of_costs-price_year)"
    steel = (
        "mean_pile_mass_t*monopile_price+mean_transition_piece_mass_t*monopile_transition_price"
        "+mean_jacket_mass_t*jacket_price+hull_price"
    )
    array = in_slot("array_cables", "price_per_km", "array_cable_slot")
    values = [
        Value("year_of_costs", "Year of the costs", "IF(ISNUMBER(cost_year),cost_year,price_year)", format="0"),
        Value(
            "price_factor", "Factor on every price", factor, "¤/USD", "0.0000", source="Exchange rate and escalation"
        ),
        Value("array_price_per_km", "Array cable", array, "USD/km", source="Database"),
        Value("export_price_per_km", "Export cable", export_cable("price_per_km"), "USD/km", source="Database"),
        _cost(
            "estimated_foundation_cost", "One foundation or hull, estimated", f"price_factor*({steel})", "Mean masses"
        ),
        Value(
            "dynamic_factor",
            "Factor on the price of cable that moves",
            f"IF({FLOATING},dynamic_cable_factor,1)",
            "",
            PRECISE,
        ),
    ]
    return value_list("supply_prices", "1. Prices", values, spans=_SPANS)


def _offshore() -> Table:
    platforms = f"price_factor*substations*IF({AC},ac_platform_price,{_dc('platform_price')})"
    supports = "price_factor*substations*substation_support_mass_t*substation_steel_price"
    assembled = "export_circuits*offshore_switchgear_price+reactive_power_mvar*offshore_reactor_price"
    ac_gear = f"IF({AC},price_factor*(export_circuits*transformer_price+(1+assembly_share)*({assembled})),0)"
    converters = f"IF({AC},0,IF({COMPATIBLE},1,export_circuits))"
    dc_gear = f"offshore_converters*{_dc('offshore_converter_price')}+export_cables*dc_breaker_price"
    total = (
        "platforms_cost+substation_supports_cost+substation_moorings_cost+ancillaries_cost+offshore_ac_gear_cost"
        "+offshore_dc_gear_cost"
    )
    values = [
        _cost("platforms_cost", "Platforms", platforms, "A lump sum each, whatever the power"),
        _cost("substation_supports_cost", "Their supports or hulls", supports, "A hull is priced as a fixed support"),
        _cost(
            "substation_moorings_cost",
            "Their moorings",
            "price_factor*substations*mean_mooring_set_price",
            "As a turbine's",
        ),
        _cost("ancillaries_cost", "Ancillary systems", "price_factor*substations*ancillaries_price*(1+assembly_share)"),
        _cost("offshore_ac_gear_cost", "AC: transformers, switchgear and reactors", ac_gear),
        Value(
            "offshore_converters",
            "DC: converters",
            converters,
            "",
            WHOLE,
            source="One to a circuit. ORBIT has one in all",
        ),
        _cost("offshore_dc_gear_cost", "DC: converters and breakers", f"IF({AC},0,price_factor*({dc_gear}))"),
        _cost("estimated_offshore_substation_cost", "Estimate", total, look="total"),
    ]
    return value_list("offshore_costs", "2. Substations at sea", values, spans=_SPANS)


def _onshore() -> Table:
    works = f"price_factor*substations*IF({AC},ac_onshore_works_price,{_dc('onshore_works_price')})"
    per_circuit = "onshore_switchgear_price+onshore_compensation_price+transformer_price"
    ac_gear = f"IF({AC},price_factor*(export_circuits*({per_circuit})+reactive_power_mvar*onshore_reactor_price),0)"
    converters = f"IF({AC},0,price_factor*substations*{_dc('onshore_converter_price')})"
    total = "onshore_works_cost+onshore_ac_gear_cost+onshore_converters_cost"
    values = [
        _cost("onshore_works_cost", "Works", works),
        _cost("onshore_ac_gear_cost", "AC: transformers, switchgear and compensation", ac_gear),
        _cost("onshore_converters_cost", "DC: converters", converters),
        _cost("estimated_onshore_substation_cost", "Estimate", total, look="total"),
    ]
    return value_list("onshore_costs", "3. Substations on land", values, spans=_SPANS)


def _estimates() -> Table:
    def known(name: str) -> str:
        return known_or(name, f"estimated_{name}")

    formulas = (
        "price_factor*capacity_mw*1000*turbine_price_per_kw",
        f"turbines*{known('foundation_cost')}",
        "price_factor*turbines*mean_mooring_set_price",
        "price_factor*turbines*mean_scour_mass_t*scour_rock_price",
        "price_factor*array_length_km*array_price_per_km*dynamic_factor",
        "price_factor*export_cables*(export_length_km+(dynamic_factor-1)*export_dynamic_km)*export_price_per_km",
        known("offshore_substation_cost"),
        known("onshore_substation_cost"),
    )
    values = [
        _cost(f"modelled_{line.result}", line.label, formula, "The known cost, if any" if "known_" in formula else "")
        for line, formula in zip(SUPPLY_LINES.values(), formulas, strict=True)
    ]
    return value_list("supply_estimates", "4. The model's estimates", values, spans=_SPANS)


def _totals() -> Table:
    values = [_cost(line.result, line.label, of_line(word)) for word, line in SUPPLY_LINES.items()]
    total = _cost("supply_cost", "All supply", "+".join(value.name for value in values), look="total")
    reserve = _cost("supply_reserve", "Contingency on it", "+".join(of_line(word, "reserve") for word in SUPPLY_LINES))
    note = "A quote takes the place of its estimate, and what is out of scope costs nothing: see Extra costs."
    return value_list("supply_costs", "5. Supply", [*values, total, reserve], note, spans=_SPANS)
