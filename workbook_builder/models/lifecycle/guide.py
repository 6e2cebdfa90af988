"""The lifecycle model's main inputs, and the choices that leave an input idle."""

from ...modelling.guide import Chosen, Guide, Series, Switch, section
from .inputs import LifecycleProject

_WIND = Chosen("energy_method", ("wind",))
_NOT_SIMULATED = (Series(negated=True), Chosen("use_simulation", ("no",)))
# A build from the series does use these inputs, so it must not call them idle.
_SIMULATE_AGAIN = "it also counts in a new simulation"

GUIDE = Guide(
    headline=("lcoe", "annual_energy_gwh", "net_present_value"),
    main_inputs=(
        *("turbines", "turbine_rating_mw", "hub_height_m", "port_distance_km", "lifetime_years", "strategy"),
        *("discount_rate", "technology_cost_per_mw", "energy_price", "energy_method", "weibull_scale_ms"),
        "other_losses",
    ),
    switches=(
        Switch([Chosen("energy_method", ("typed",))], ["years"]),
        Switch([_WIND], ["curve_rating_mw", "other_losses"]),
        # The simulations read these two as well.
        Switch([_WIND], ["cut_out_ms", "power_curve"], hinted=False),
        # The wind also wears the parts.
        Switch([_WIND, *_NOT_SIMULATED], ["weibull_shape", "weibull_scale_ms", "wind_height_m"]),
        Switch([_WIND, *_NOT_SIMULATED], ["hub_height_m", "wind_shear"], remark=_SIMULATE_AGAIN, hinted=False),
        Switch(
            _NOT_SIMULATED,
            section(LifecycleProject, "Condition-based maintenance"),
            remark=_SIMULATE_AGAIN,
            hinted=False,
        ),
        Switch([Series()], ["use_simulation"]),
        Switch([Chosen("use_simulation", ("yes",))], ["simulated_losses", "simulated_repairs"], hinted=False),
        Switch([Chosen("remove_cables", ("yes",))], ["array_removal_km_per_day", "export_removal_km_per_day"]),
        Switch(
            [Chosen("count_lost_revenue", ("yes",))],
            ["energy_price"],
            ["net_present_value"],
            "it does move the net present value",
            hinted=False,
        ),
        Switch([], ["priced_rating_mw"], remark="only a warning on Checks depends on it", hinted=False),
    ),
)
