"""What a vessel can still do with an assembly, once its crane, its hold and the site are counted."""

from dataclasses import dataclass, replace

from ....modelling.arithmetic import whole_fits
from ..inputs.database import Capability
from .fleet import FleetVessel
from .masses import LiftNeed


@dataclass(frozen=True)
class Limited:
    can: Capability
    load: int
    carry_bar: str
    lift_bar: str


def limited(can: Capability, vessel: FleetVessel, need: LiftNeed) -> Limited:
    """Return what the vessel can do within its limits, and what bars it from carrying or lifting, if anything."""
    load = can.units_per_trip
    if vessel.cargo_t is not None:
        load = min(load, whole_fits(vessel.cargo_t, need.mass_t))
    carry_bar = lift_bar = ""
    if can.units_per_trip and can.transported_per_day:
        carry_bar = vessel.site_bar or ("" if load else f"Too heavy to carry: {need.mass_text}")
    if can.installed_per_day:
        if vessel.crane_t is not None and round(need.mass_t, 9) > vessel.crane_t:
            lift_bar = f"Too heavy for its crane: {need.mass_text}"
        elif vessel.hook_m is not None and round(need.height_m, 9) > vessel.hook_m:
            lift_bar = f"Too high for its crane: {need.height_text}"
        lift_bar = vessel.site_bar or lift_bar
    if load != can.units_per_trip or carry_bar or lift_bar:
        can = replace(
            can,
            units_per_trip=load,
            transported_per_day=0 if carry_bar else can.transported_per_day,
            installed_per_day=0 if lift_bar else can.installed_per_day,
        )
    return Limited(can, load, carry_bar, lift_bar)
