"""The facts that every project gives, and its money."""

from dataclasses import replace
from typing import Any

from ....modelling import Input, Inputs
from ....project.schema import FRACTION, Project, Setting, entries

ORBIT = "ORBIT 1.3.1"
SEMISUBMERSIBLE = "semisubmersible"
FOUNDATIONS = ("monopile", "jacket", SEMISUBMERSIBLE)
DEEPEST_FIXED_M, SHALLOWEST_FLOATING_M, DEEPEST_M = 80, 40, 1500
"""The first is the reach of the largest jack-up. The second is assumed, as twice ORBIT's draught of a hull."""
TOO_DEEP = f"Set foundation to {SEMISUBMERSIBLE}, or lower the depth to {DEEPEST_FIXED_M} m."
TOO_SHALLOW = f"Set foundation to monopile or jacket, or raise the depth to {SHALLOWEST_FLOATING_M} m."
EXPORTS = ("ac", "dc")
GRID_SCOPES = ("all", "farm and substation", "farm")
EVERYTHING, WITH_SUBSTATION, FARM = GRID_SCOPES

_EXAMPLE = "An example: give your own"
_CURRENCY: Any = replace(
    entries(Project)["currency"], default="USD", source="Of every result. If it is not USD, give the exchange rate"
)


def _fact(default: Setting, label: str, unit: str, low: float, high: float, symbol: str = "", section: str = "") -> Any:
    return Input(
        default, label, unit, low=low, high=high, basis="assumed", source=_EXAMPLE, symbol=symbol, section=section
    )


def _choice(default: Setting, label: str, choices: tuple[str, ...], aliases: dict[str, str]) -> Any:
    return Input(default, label, basis="assumed", source=_EXAMPLE, choices=choices, aliases=aliases)


class FarmInputs(Inputs):
    currency: str = _CURRENCY

    turbines: int = _fact(67, "Number of turbines", "", 1, 400, "N", "Wind farm")
    turbine_rating_mw: float = _fact(15, "Turbine rating", "MW", 6, 22, "P")
    water_depth_m: float = _fact(35, "Water depth", "m", 5, DEEPEST_M, "d")
    port_distance_km: float = _fact(100, "Distance to the installation port", "km", 1, 1000, "x")
    shore_distance_km: float = _fact(60, "Distance to the cable's landfall", "km", 1, 500, "y")
    mean_wind_ms: float = _fact(10, "Mean wind speed at the hub", "m/s", 5, 14, "U")
    foundation: str = _choice(
        "monopile",
        "Kind of foundation",
        FOUNDATIONS,
        {"monopod": "monopile", "floating": SEMISUBMERSIBLE, "semi-submersible": SEMISUBMERSIBLE},
    )
    export: str = _choice("ac", "Export by AC or DC", EXPORTS, {"hvac": "ac", "hvdc": "dc"})
    grid_scope: str = Input(
        EVERYTHING,
        "Part of the grid that the project pays for",
        choices=GRID_SCOPES,
        basis="assumed",
        source="The substation is that at sea; all adds the export cables and the substation on land",
    )
    feeders: int = _fact(0, "Number of feeder barges for the turbines", "", 0, 6, "F")
    start_month: int = _fact(4, "Month in which work at sea starts", "", 1, 12)
    start_year: int = _fact(2028, "Year in which work at sea starts", "", 2000, 2100)
    turbine_spacing: float = Input(
        7,
        "Spacing of the turbines",
        "rotor diameters",
        low=3,
        high=15,
        basis="published",
        source=f"{ORBIT}, its examples",
        symbol="s",
    )
    orbit_compatible: bool = Input(
        False, "Make ORBIT's choices, for comparison", basis="assumed", source="About says what that changes"
    )

    exchange_rate: float = Input(
        1,
        "Exchange rate from US dollars",
        "¤/USD",
        low=0.01,
        high=100_000,
        basis="assumed",
        source="Your currency per US dollar",
        section="Money",
    )
    price_year: int = Input(2024, "Year of the prices given", low=2000, high=2100, basis="published", source=ORBIT)
    cost_year: int | None = Input(
        None, "Year to escalate the prices to", low=2000, high=2100, basis="assumed", source="Empty for no escalation"
    )
    escalation_rate: float = Input(
        0.02,
        "Escalation of prices per year",
        FRACTION,
        low=-0.1,
        high=0.25,
        basis="assumed",
        source="A usual target for inflation",
    )
