"""The live checks of figures that are each possible, but not together. Each range is assumed."""

import math
from functools import partial

from ....layout.blocks import DECIMAL, PERCENT, PRECISE
from ....modelling import Check
from ....modelling.common.extra_cost_tables import of_line
from ....modelling.common.plausibility import within
from .formulas import AC, MONOPILE, OWN_LINK, OWN_SUBSTATION

_range = partial(within, basis="assumed", format=PRECISE)
_QUOTE = "known_offshore_substation_cost"
_QUOTE_RATIO = f'IFERROR({_QUOTE}/estimated_offshore_substation_cost,"n/a")'


def _if(condition: str, figure: str) -> str:
    return f'IF({condition},{figure},"n/a")'


def _work_to_share(name: str, piece: str, figure: str, cause: str, inputs: str = "") -> Check:
    return _range(
        f"vessels_per_{name}",
        f"There is work for every vessel, as vessels for each {piece}",
        figure,
        limits=(0, 1),
        cure=f"Two vessels cannot share one {piece}, so the time is too short. Lower {inputs or cause}.",
        cause=cause,
    )


_GEOMETRY = (
    _range(
        "tip_clearance_m",
        "The blades clear the sea, in m",
        "hub_height_m-rotor_diameter_m/2",
        limits=(10, math.inf),
        cure="Waves would reach them. Look at known_hub_height_m and known_rotor_diameter_m, or at turbine_types.",
        format=DECIMAL,
        cause="known_hub_height_m",
    ),
    _range(
        "tower_over_hub",
        "A known tower is no taller than the hub is high, as a ratio",
        _if("ISNUMBER(known_tower_length_m)", "tower_length_m/hub_height_m"),
        limits=(0, 1),
        cure="Correct known_tower_length_m, or give known_hub_height_m.",
    ),
    _range(
        "pile_beyond_water",
        "The pile reaches into the seabed, as the diameters by which it is longer than the water is deep",
        _if(MONOPILE, "(pile_length_m-deepest_m)/pile_diameter_m"),
        limits=(2, math.inf),
        cure="It could not stand. known_pile_length_m is the whole pile: compare it with water_depth_m.",
        cause="known_pile_length_m",
    ),
    _range(
        "export_over_distance",
        "The export cable reaches the land, as its length over the distance",
        "export_length_km/shore_distance_km",
        limits=(1, math.inf),
        cure="Correct known_export_length_km or shore_distance_km.",
        cause="known_export_length_km",
    ),
    _range(
        "array_over_gaps",
        "The array cable joins all the turbines, as its length over that of the gaps",
        _if("turbines>1", "array_length_km/((turbines-1)*turbine_gap_km)"),
        limits=(1, math.inf),
        cure="Correct known_array_length_km, or give the farm's turbine_spacing, on which the wakes depend too.",
        cause="known_array_length_km",
    ),
    Check(
        "reaches_its_rating",
        "The turbine reaches its rating before it cuts out",
        "ROUND(rated_wind_ms,9)<cut_out_ms",
        "Correct known_rated_wind_ms or cut_out_ms.",
        "WARNING",
        cause="cut_out_ms",
    ),
)
_VESSELS = (
    _work_to_share(
        "turbine",
        "turbine",
        "MAX(foundation_vessel_count,{needs.vessels[Scour]},array_vessel_count,"
        "turbine_vessel_count,{needs.vessels[Turbine feeders]})/turbines",
        "foundation_vessel_count",
        "feeders, or the number of vessels for foundations, scour, array cables or turbines",
    ),
    _work_to_share("circuit", "export circuit", "export_vessel_count/export_circuits", "export_vessel_count"),
    _work_to_share("substation", "substation", "substation_vessel_count/substations", "substation_vessel_count"),
)
_GRID = (
    _range(
        "last_circuit_load",
        "The last export circuit is needed, as the share of it that is used",
        _if(
            f"AND({OWN_LINK},export_circuits>1,COUNT(known_export_circuits)=0)",
            "capacity_mw/export_circuit_mw-(export_circuits-1)",
        ),
        limits=(0.1, math.inf),
        cure="A whole circuit, with its substation gear, is bought for that little. Give known_export_circuits, or "
        "lower turbines, or choose another ac_cable or dc_cable.",
        format=PERCENT,
        cause="turbines",
    ),
    _range(
        "known_circuit_load",
        "The known export circuits carry the farm's power, as the share of their rating",
        _if("ISNUMBER(known_export_circuits)", "capacity_mw/(export_circuits*export_circuit_mw)"),
        limits=(0, 1.1),
        cure="The energy is not cut back for that. Raise known_export_circuits, or choose a larger export cable.",
        format=PERCENT,
    ),
    _range(
        "last_platform_load",
        "The last AC platform is needed, as the share of it that is used",
        _if(f"AND({AC},{OWN_SUBSTATION},substations>1)", "capacity_mw/ac_substation_mw-(substations-1)"),
        limits=(0.1, math.inf),
        cure="A whole platform is bought for that little. Lower turbines, or raise ac_substation_mw.",
        format=PERCENT,
        cause="ac_substation_mw",
    ),
    _range(
        "ac_quote_ratio",
        "The known cost at sea is one for AC substations, over their estimate",
        _if(f"AND({AC},ISNUMBER({_QUOTE}))", _QUOTE_RATIO),
        limits=(0, 2.5),
        cure=f"Converters for DC cost that much. See that {_QUOTE} is for the current that export says.",
        cause=_QUOTE,
    ),
    _range(
        "dc_quote_ratio",
        "The known cost at sea is one for DC converters, over their estimate",
        _if(f'AND(export="dc",SUM({_QUOTE})>0)', _QUOTE_RATIO),
        limits=(0.5, 3),
        cure=f"An AC substation costs about a third. See that {_QUOTE} is for the current that export says.",
        cause=_QUOTE,
    ),
)

CHECKS = (
    *_GEOMETRY,
    *_VESSELS,
    *_GRID,
    Check(
        "jacket_priced",
        "Jackets have a price of the project's own",
        f'OR(foundation<>"jacket",ISNUMBER(known_foundation_cost),ISNUMBER({of_line("foundation supply", "quote")}),'
        "jacket_price<>{guarded.default[jacket_price]})",
        "The default is assumed, and makes jackets cheaper than monopiles even in shallow water. Give jacket_price or "
        "known_foundation_cost before you choose between them.",
        "WARNING",
        cause="jacket_price",
    ),
    Check(
        "currency_converted",
        "Results in US dollars have an exchange rate of 1",
        'OR(TRIM(currency)<>"USD",exchange_rate=1)',
        "Every price is multiplied by exchange_rate. Give the currency that it converts to.",
        "WARNING",
        cause="exchange_rate",
    ),
)
