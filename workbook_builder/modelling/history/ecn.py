"""What earlier formats of the ECN workbook had otherwise."""

from collections.abc import Iterator

from ...layout.blocks import VALUE, lookup
from ...layout.changes import Added, Change, Changed, Moved, Removed
from ...layout.charts import BarChart
from ...layout.value_lists import banner

_FITS = {
    "Shape, max. likelihood": "shape",
    "Scale, max. likelihood": "scale_m",
    "Shape, eq. 56": "shape_eq56",
    "Scale, eq. 56": "scale_m_eq56",
}
_CHECKSUM = "COUNT(@)+SUMPRODUCT(@,weather_source_number)+SUMPRODUCT(@,@,weather_source_number,weather_source_number)"
_JOBS = ("transport", "install", "combined")


def _columns(table: str, added: str, **formulas: str) -> list[Change]:
    """The keys of the columns that came later, and the formulas that did without them."""
    return [
        *(Added(table=table, column=key) for key in added.split()),
        *(Changed(table=table, column=key, was={"formula": formula}) for key, formula in formulas.items()),
    ]


def _value(table: str, label: str, formula: str, *added: str) -> list[Change]:
    """A named value's formula, and the labels of the values that were later split from it."""
    return [
        Changed(table=table, row=label, column=VALUE, was={"formula": formula}),
        *(Added(table=table, row=row) for row in added),
    ]


def _summary() -> Iterator[Change]:
    farm = (
        'turbines&IF(turbines=1," turbine"," turbines")&" on "&foundation&" foundations; "&{}'
        '&"; lift limits "&IF(lift_limits="yes","on","off")&"; "&currency&" of "&year_of_costs'
    )
    waves = 'IF(weather_site="own","own Weibull waves",weather_site&", "&weather_season)'
    series = f'IF(use_weather_series="yes","waves from a series, "&weather_season,{waves})'
    yield from _value("farm", "Wind farm", farm.format(waves))
    # A project with a series had another formula. Only it has a Weather sheet, by way of which that takes over.
    yield Removed(sheet="Weather", part=banner("farm", "Wind farm", farm.format(series), "muted", 9), after=None)
    yield Moved(sheet="Summary", table="farm", after="summary_name")
    yield from _value(
        "verdict",
        "The answer",
        'IF(best_plan="n/a","No plan is possible. "&INDEX(plans_obstacle,MATCH(1,plans_rank,0))&". See the ranking '
        'below","Cheapest plan: configuration "&best_configuration&", with "&best_method&" transport and '
        'installation")',
    )
    millions, by_plan = "#,##0.0,,;;", "Transport and installation cost by plan, in millions"
    charts = [
        BarChart("Cost breakdown, in millions", "costs", "item", ["cost"], ("verdict", "costs"), millions, 5),
        BarChart(by_plan, "ranking", "plan", ["cost"], ("winning", "ranking"), millions),
    ]
    yield Changed(sheet="Summary", was={"charts": charts})
    yield Added(table="charted")


def _loads() -> Iterator[Change]:
    speed, shear = (lookup(f"load_cases_wind_{key}", "{case}", "load_cases_case") for key in ("speed_ms", "shear"))
    base, power = "flange_height_m/hub_height_m", f"(2*{shear}+1)"
    wind = f"{speed}^2*(1-({base})^{power})/({power}*(1-{base}))"
    yield from _columns("cases", "wind_speed_ms wind_shear", mean_square_wind=wind)
    added = "rotor_force tower_force inertia_load drag_load"
    rotor, tower, inertia, drag = (lookup(f"cases_{key}", "{case}", "cases_case") for key in added.split())
    k, wet, lever = "{wave_number}", "(water_depth_m-{wet_from_m})", "water_depth_m+hub_height_m-{level_m}"
    kd, ks = f"{k}*water_depth_m", f"{k}*{{wet_from_m}}"
    yield from _columns(
        "loads",
        added,
        wind_force=f"{rotor}+{tower}",
        inertia_force=f"{inertia}*(1-SINH({ks})/SINH({kd}))/{k}",
        drag_force=f"{drag}*({wet}/2+(SINH(2*{kd})-SINH(2*{ks}))/(4*{k}))/SINH({kd})^2",
        wind_moment=f"{rotor}*({lever})+{tower}*({lever}-tower_length_m/2)",
        inertia_moment=f"{inertia}*({wet}-(COSH({kd})-COSH({ks}))/({k}*SINH({kd})))/{k}",
        drag_moment=f"{drag}*({wet}^2+{wet}*SINH(2*{kd})/{k}-(COSH(2*{kd})-COSH(2*{ks}))/(2*{k}^2))/(4*SINH({kd})^2)",
    )


def _sizing() -> Iterator[Change]:
    yield Added(table="sizing_messages")
    yield from _value(
        "sizing_status",
        "Status of the sizing",
        "IF(NOT(AND(rotor_diameter_m>=smallest_rotor_m,rotor_diameter_m<=largest_rotor_m)),IF(estimates_used=0,"
        '"NOTE: the known masses are used. The estimates below are beyond the laws of 2002, for 1 to 5 MW",'
        '"WARNING: the scaling laws of 2002 are for 1 to 5 MW. Enter the known masses on Input"),'
        "IF(thickest_wall_mm<=INDEX(steel_thickest_mm,MATCH(plate_thickness,steel_plate,0)),"
        '"OK: the estimates are within the range of their laws",'
        '"WARNING: a wall is thicker than the plate thickness chosen on Input"))',
    )
    yield from _value(
        "tower",
        "Estimated mass",
        "PI()*steel_density_kg_per_m3/1000000*tower_length_m*(tower_diameter_m*tower_base_wall_mm+tower_top_diameter_m"
        "*tower_top_wall_mm+(tower_diameter_m+tower_top_diameter_m)*(tower_base_wall_mm+tower_top_wall_mm))/6"
        "+tower_fittings_t",
        "Mean section of the steel",
    )
    yield from _value(
        "tripod",
        "Wall of a brace",
        "MAX(MAX(MAX(braces_pair_force,braces_single_force),-MIN(braces_pair_force,braces_single_force))/(PI()"
        "*brace_ratio*pile_diameter_m*allowable_stress),1000*brace_ratio*pile_diameter_m/max_slenderness)"
        "+corrosion_allowance_mm",
        "Largest force in a brace",
    )
    yield from _value(
        "protection",
        "Steel in the sea and splash zone",
        'PI()*pile_diameter_m*IF(foundation="gravity base",0,IF(foundation="jacket",water_depth_m+flange_height_m'
        "+3*(brace_ratio*brace_length_m+base_brace_ratio*tripod_radius_m),water_depth_m+flange_height_m))",
        "Pile or column, seabed to flange",
        "The six braces of a tripod",
    )
    yield from _value(
        "validity",
        "Thickest wall in an estimate",
        "MAX(IF(ISNUMBER(known_tower_mass_t),0,tower_base_wall_mm),IF(OR(ISNUMBER(known_foundation_mass_t),"
        'foundation="gravity base"),0,IF(foundation="jacket",MAX(column_wall_mm,brace_wall_mm),monopod_wall_mm)))',
        "Thickest wall of the foundation",
        "Thickest wall of the plate chosen",
        "Status of the sizing, by number",
    )
    words = 'IF(lift_limits="yes"," ("&ROUNDUP({mass_t},0)&" t, "&ROUNDUP({height_m},0)&" m)","")'
    yield from _columns("lift_needs", "mass_text height_text", in_words=words)


def _fleet() -> Iterator[Change]:
    yield Added(table="basis", row="Waves used")
    for word, key in (("shape", "shape"), ("scale", "scale_m")):
        summer, year = (lookup(f"stations_{s}_{key}", "weather_site", "stations_station") for s in ("summer", "year"))
        of_site = f'IF(weather_site="own",weibull_{key},IF(weather_season="summer",{summer},{year}))'
        yield from _value("basis", f"Weibull {word} at the site", of_site)
    waves, least, greatest, speed = (
        lookup(f"vessels_{key}", "{slot}", "vessels_number")
        for key in ("max_wave_height_m", "min_draft_m", "max_depth_m", "speed_kmh")
    )
    yield from _columns(
        "fleet",
        "wave_limit_m least_depth_m greatest_depth_m speed_kmh",
        calm_share=f'IF({{status}}="in use",1-EXP(-(({waves}/site_scale_m)^site_shape)),0)',
        site_bar=f'IF(AND(lift_limits="yes",{{vessel}}<>""),IF(water_depth_m<{least},"Site too shallow for it",'
        f'IF(AND(ISNUMBER({greatest}),water_depth_m>{greatest}),"Site too deep for it","")),"")',
        fixed_days='IF({vessel}="",0,IF(sailing_time="yes",MAX(fixed_transport_days-included_sailing_days,0)'
        f"+2*port_distance_km/IF(ISNUMBER({speed}),{speed},vessel_speed_kmh)/24,fixed_transport_days))",
    )


def _of_cheapest(column: str, job: str) -> str:
    keys = f"{{options.{job}_key in group}}"
    return lookup(f"{{options.{column} in group}}", f"MIN({keys})", keys)


def _options() -> Iterator[Change]:
    cargo, crane, hook, site, fixed, own = (
        lookup(f"fleet_{key}", "{slot}", "fleet_slot")
        for key in ("cargo_t", "crane_t", "hook_m", "site_bar", "fixed_days", "install_workability")
    )
    mass, height = "{lift_needs.mass_t in group}", "{lift_needs.height_m in group}"
    carrier = lookup("fleet_install_workability", _of_cheapest("slot", "transport"), "fleet_slot")
    yield from _columns(
        "options",
        "cargo_t crane_t hook_m site_bar fixed_days tie_break own_workability",
        load=f'IF({cargo}="n/a",{{units_per_trip}},MIN({{units_per_trip}},ROUNDDOWN(ROUND({cargo}/{mass},9),0)))',
        carry_bar=f'IF({{units_per_trip}}*{{transported_per_day}}=0,"",IF({site}="",'
        f'IF({{load}}=0,"Too heavy to carry: "&ROUNDUP({mass},0)&" t",""),{site}))',
        lift_bar=f'IF({{installed_per_day}}=0,"",IF({site}="",'
        f'IF({mass}>{crane},"Too heavy for its crane: "&ROUNDUP({mass},0)&" t",'
        f'IF({height}>{hook},"Too high for its crane: "&ROUNDUP({height},0)&" m","")),{site}))',
        transport_days='IF(OR({load}=0,{transported_per_day}=0,{carry_bar}<>"",{transport_workability}'
        f'<minimum_workability),"n/a",{{trips}}*({{load}}/{{transported_per_day}}/{{transport_workability}}+{fixed}))',
        install_workability=f'MIN({own},IF(AND(shared_wave_limit="yes",COUNT({{transport_key in group}})>0),'
        f"{carrier},1))",
        combined_workability=f"MIN({{transport_workability}},{own})",
        combined_days='IF(OR({transport_days}="n/a",{installed_per_day}=0,{lift_bar}<>"",{combined_workability}'
        '<minimum_workability),"n/a",{trips}*({load}/MIN({transported_per_day},{installed_per_day})'
        f"+{fixed}+fixed_install_days)/{{combined_workability}})",
        **{
            f"{job}_key": f'IF({{{job}_cost}}="n/a","n/a",({{{job}_cost}}+sort_offset)*(1+{{slot}}*tie_break))'
            for job in _JOBS
        },
    )


def _choices() -> Iterator[Change]:
    for job in _JOBS:
        origins = {"vessel": "vessel", "trips": "trips", "days": f"{job}_days", "cost": f"{job}_cost"}
        formulas = {
            f"{job}_{key}": f'IF(COUNT({{options.{job}_key in group}})=0,"n/a",{_of_cheapest(column, job)})'
            for key, column in origins.items()
        }
        yield from _columns("assemblies", f"{job}_slot", **formulas)
    yield from _columns(
        "lifts",
        "unmet_job",
        obstacle='IF({cost}<>"n/a","",IF({assembly}="n/a","Not possible with this foundation","No vessel can "&'
        'IF({method}="combined","carry and install",IF(INDEX(assemblies_transport_cost,MATCH({assembly},'
        'assemblies_assembly,0))="n/a","transport","install"))&": "&{assembly}&INDEX(lift_needs_in_words,'
        "MATCH({assembly},lift_needs_assembly,0))))",
    )
    own, standard = (
        lookup(f"removal_equipment_{key}", "{equipment}", "removal_equipment_equipment")
        for key in ("day_rate", "standard_day_rate")
    )
    yield from _columns(
        "removal_rates",
        "own_rate standard_rate",
        origin=f'IF(ISNUMBER({own}),"own",IF(ISNUMBER({{vessel_rate}}),"vessel",'
        'IF(ISNUMBER({equipment_rate}),"cable",IF({rate_from}="","standard","not found"))))',
        day_rate='IF({origin}="vessel",{vessel_rate},IF({origin}="cable",{equipment_rate},'
        f'price_factor*IF({{origin}}="own",{own},{standard})))',
    )


def _checksums() -> Iterator[Change]:
    for label, key in _FITS.items():
        formula = _CHECKSUM.replace("@", f"weather_source_{key}")
        yield Changed(table="watch", row=f"The series: {label}, checksum", column="now", was={"formula": formula})


AFTER_FORMAT_1: list[Change] = [*_summary(), *_loads(), *_sizing(), *_fleet(), *_options(), *_choices(), *_checksums()]
