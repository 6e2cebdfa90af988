"""What installation and the port cost (eq. 108 to 119), and the other costs (eq. 120 to 125)."""

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, WHOLE, Cell, Row, Table
from ....layout.formulas import known_or, up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs.database import SPENDING_YEARS
from .formulas import COMPATIBLE, FLOATING, PROGRAM, by_kind, carrier, crew, day_cost, money


def installation_table() -> Table:
    main, others = day_cost("substructure_main"), day_cost("substructure_support", "substructure_feeder")
    substructures = (
        f'IF(substructure="spar",mooring_time*{main}+preparation_time*{others},substructure_time*({main}+{others}))'
        "+scour_vessels_cost"
    )
    scour = f'IF(substructure="monopile",turbines*scour_hours/24*{day_cost("scour")},0)'
    electrical = (
        f"array_time*{day_cost('array_cable')}+export_time*{day_cost('export_cable')}"
        f"+substation_time*({day_cost('substation_tugs')}+IF({FLOATING},0,{day_cost('substation_main')}))"
        f"+(array_time+export_time+substation_time)*{day_cost('electrical_support')}"
    )
    landfall = (
        "drilling_m*drilling_price+landfall_days*(landfall_vessel_day_rate+divers_day_rate+winch_day_rate)"
        "+civil_work_cost+electrical_work_cost"
    )
    piling = "substructure_time*(piling_day_rate+grouting_day_rate)+piling_mobilisation+grouting_mobilisation"
    suction = 'IF(anchor="suction",mooring_time*suction_day_rate+suction_mobilisation,0)'
    equipment = f"IF({FLOATING},{suction},piling_cost)+" + by_kind(
        "racks_cost+turbines*scour_material_cost", "racks_cost", "racks_cost", "0"
    )
    within_parts = [
        money("scour_vessels_cost", "Scour vessels, which count with the substructures'", scour, "eq. 109"),
        money("piling_cost", "Piling and grouting if fixed, which count as equipment", piling, PROGRAM),
    ]
    parts = [
        money(
            "turbine_vessels_cost",
            "Vessels for the turbines",
            f"turbine_time*{day_cost('turbine_main', 'turbine_support', 'turbine_feeder')}",
            "eq. 108",
        ),
        money("substructure_vessels_cost", "Vessels for the substructures", substructures, "eq. 109"),
        money("electrical_vessels_cost", "Vessels for the electrical work", electrical, "eq. 110"),
        money("survey_cost", "Survey of the cable routes", "survey_price*cable_length_m", PROGRAM),
        money("landfall_cost", "Landfall", landfall, PROGRAM),
        money("equipment_cost", "Equipment and scour material", equipment, PROGRAM),
    ]
    total = money(
        "installation_total",
        "Installation, with mobilisation",
        "+".join([*(p.name for p in parts), "mobilisation_cost"]),
    )
    return value_list("installing", "7. Cost of installation", [*within_parts, *parts, total], spans=(1, 1))


def port_table() -> Table:
    fixed = (
        f"turbine_trips*{carrier('turbine', 'footprint_m2')}"
        f"+substructure_trips*{carrier('substructure', 'footprint_m2')}"
        f"+substations_installed*{crew('substation_main', 'footprint_m2')}"
    )
    feeder = f'IF(substructure="spar",{crew("turbine_feeder", "footprint_m2")},0)'
    afloat = f"turbine_trips*({crew('turbine_main', 'footprint_m2')}+{feeder})+substations_installed"
    entered = f"IF({FLOATING},{afloat},fixed_entered_m2)"
    handled = (
        f"turbines*turbine_mass_t+substations_installed*topside_mass_t+IF({FLOATING},0,"
        "turbines*substructure_mass_t+substations_installed*(substation_base_mass_t+substation_piles_mass_t))"
    )
    laydown = (
        "2*laydown_price*(turbine_time*turbine_deck_m2*turbines_per_trip"
        "+substructure_time*substructure_deck_m2*substructures_per_trip)"
    )
    topside = f"IF({FLOATING},substations_installed*{up('topside_mass_t/1000')}*topside_place_hours/24,0)"
    cranes = (
        "(turbine_time+substructure_time)*(small_cranes*small_crane_day_rate+large_cranes*large_crane_day_rate)"
        "+crane_mobilisation+topside_crane_days*large_crane_day_rate"
    )
    values = [
        Value("fixed_entered_m2", "Footprints, if fixed", fixed, "m²", AMOUNT, source="eq. 112"),
        Value("entered_m2", "Footprints that enter", entered, "m²", AMOUNT, source="eq. 112"),
        money("entrance_cost", "Entrance and exit", "entered_m2*entrance_price", "eq. 112"),
        money(
            "docking_cost", "Docking", "(substructure_time+turbine_time+substation_time)*docking_day_rate", "eq. 113"
        ),
        Value("handled_t", "Mass over the quay", handled, "t", AMOUNT, source="eq. 114"),
        money("wharfage_cost", "Wharfage", "handled_t*wharfage_price", "eq. 114"),
        money("laydown_cost", "Laydown area", laydown, "eq. 115 to 118"),
        Value(
            "small_cranes",
            "600 t cranes",
            known_or("small_cranes", 'IF(substructure="spar",{a},{b})'),
            "",
            WHOLE,
            source=PROGRAM,
            coefficients=(3, 1),
        ),
        Value(
            "large_cranes",
            "1,000 t cranes",
            known_or("large_cranes", "{a}"),
            "",
            WHOLE,
            source=PROGRAM,
            coefficients=(1,),
        ),
        Value("topside_crane_days", "Large cranes for floating substations", topside, "days", DECIMAL, source=PROGRAM),
        money("crane_cost", "Cranes", cranes, "eq. 119"),
        money("port_total", "Port and staging", "entrance_cost+docking_cost+wharfage_cost+laydown_cost+crane_cost"),
    ]
    return value_list("harbour", "8. Port and staging", values, spans=(1, 1))


def other_costs_sheet(results: Table) -> Sheet:
    hard = "substructure_total+electrical_total+installation_total+port_total"
    capital = [
        money("engineering_total", "Engineering and management", f"engineering_share*({hard})", "eq. 120"),
        money("development_total", "Development", "SUM(development_amount)+plant_mw*met_tower_price", "eq. 121 to 123"),
        money("capex_total", "Balance-of-system capital", f"{hard}+engineering_total+development_total"),
    ]
    blocks = [value_list("capital", "1. Capital", capital, spans=(1, 1)), _spending(), _soft(), results]
    return Sheet("Other costs", *blocks, subtitle="Engineering, development and soft costs.", widths=(38, 16, 12, 26))


def _spending() -> Table:
    factor = f"1+(1-tax_rate)*((1+construction_interest)^(IF({COMPATIBLE},{{share}},{{year}})+1/2)-1)"
    columns = [
        Column("year", "Years before the last", format="0"),
        Column("share", "Share spent", format=PERCENT),
        Column("factor", "With interest", factor, format="0.0000"),
    ]
    rows = [
        Row(year, {"share": Cell(formula=f"spending_year_{year}", format=PERCENT)}, label=f"year {year}")
        for year in SPENDING_YEARS
    ]
    return Table("spending", "2. Interest during construction", columns, rows)


def _soft() -> Table:
    fixed = "{a}*substructure_time+{b}*turbine_time+{c}*cable_time+{d}*substation_time"
    floating = "{e}*mooring_time+{f}*turbine_time+{g}*cable_time+{h}*substation_time"
    share = f"IF({FLOATING},{floating},{fixed})/total_time"
    removal = "(removal_share*installation_total-scrap_value)/(1+decommissioning_discount_rate)^lifetime_years"
    contingency = (
        "procurement_contingency*(insured_cost-installation_total)+installation_contingency*installation_total"
    )
    financed = "insured_cost+insurance_total+contingency_total+commissioning_total+decommissioning_total"
    values = [
        money("turbine_cost", "Turbines, which are no part of the total", "1000*plant_mw*turbine_price_per_kw"),
        money("commissioning_total", "Commissioning", "commissioning_share*(capex_total+turbine_cost)", "eq. 125"),
        Value(
            "removal_share",
            "Decommissioning against installation",
            share,
            "",
            PERCENT,
            source="eq. 124",
            coefficients=(0.9, 0.7, 0.2, 0.8, 0.2, 0.6, 0.1, 0.4),
        ),
        money("decommissioning_total", "Decommissioning, discounted", removal, "eq. 124"),
        money(
            "insured_cost",
            "Capital with the turbines",
            f"capex_total+IF({COMPATIBLE},turbines*turbine_price_per_kw,turbine_cost)",
            PROGRAM,
        ),
        money("insurance_total", "Construction insurance", "insurance_share*insured_cost", PROGRAM),
        money("contingency_total", "Contingency", contingency, PROGRAM),
        Value(
            "finance_factor",
            "Finance factor",
            "SUMPRODUCT(spending_share,spending_factor)",
            "",
            "0.00000",
            source=PROGRAM,
        ),
        money("finance_total", "Construction finance", f"(finance_factor-SUM(spending_share))*({financed})", PROGRAM),
    ]
    return value_list("soft", "3. Soft costs", values, spans=(1, 1))
