"""Assembly at the quay and tow-out, with their pace.

The steps are ORBIT's. The formula for the whole phase is our own, as ORBIT simulates its queues hour by hour.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....modelling.arithmetic import whole_fits
from ..inputs import WindFarmProject
from ..inputs.floating import HELD_UP, PACES
from ..inputs.weather import MONTHS
from .calendar import Month
from .scope import floats


@dataclass(frozen=True, kw_only=True)
class FloatingTrips:
    """All are zero for a fixed farm."""

    mooring_sets: int = 0
    mooring_trips: int = 0
    tow_hours: float = 0
    hull_batches: int = 0
    last_batch: int = 0
    last_tow_rounds: int = 0
    tow_rounds: int = 0


@dataclass(frozen=True, kw_only=True)
class TowOut:
    """Hours in one month's weather. `hulls`, `quay` and `tugs` are those of the phase, if that one set its pace."""

    at_quay: float = 0
    in_tow: float = 0
    hulls: float = 0
    quay: float = 0
    tugs: float = 0
    hours: float = 0
    pace: str | None = None


@dataclass(frozen=True, kw_only=True)
class Pace:
    month_paces: dict[str, dict[str, float | str | None]]
    paces: dict[str, dict[str, float]]
    pace_setter: str | None
    pace_note: str


def floating_trips(project: WindFarmProject, mooring_set_t: float) -> FloatingTrips:
    """Return the trips of the mooring vessel, the batches of hulls and the rounds of the towing groups."""
    if not floats(project):
        return FloatingTrips()
    count, lines, groups = project.turbines, project.assembly_lines, project.turbine_vessel_count
    sets = max(min(whole_fits(project.mooring_cargo_t, mooring_set_t), count), 1)
    last_batch = count % lines or lines
    return FloatingTrips(
        mooring_sets=sets,
        mooring_trips=math.ceil(count / sets),
        tow_hours=project.port_distance_km / project.towing_speed_kmh,
        hull_batches=math.ceil(count / lines),
        last_batch=last_batch,
        last_tow_rounds=math.ceil(last_batch / groups),
        tow_rounds=math.ceil(count / groups),
    )


def tow_out(project: WindFarmProject, trips: FloatingTrips, *, at_quay: float, in_tow: float) -> TowOut:
    """Return the hours for all turbines, from those of one at the quay and of one round of towing.

    The first tow waits for a hull and its assembly. After it, either the tugs never rest, or the last batch is towed
    out once the slower of the hulls and the quay has delivered it.
    """
    if not floats(project):
        return TowOut()
    first = project.hull_takt_hours + at_quay
    ends = first + trips.last_tow_rounds * in_tow
    hours = {
        "tugs": first + trips.tow_rounds * in_tow,
        "hulls": ends + (trips.hull_batches - 1) * project.hull_takt_hours,
        "quay": ends + (trips.hull_batches - 1) * at_quay,
    }
    longest = max(hours.values())
    setter = next(name for name in PACES if round(longest - hours[name], 6) == 0)
    return TowOut(at_quay=at_quay, in_tow=in_tow, **hours, hours=longest, pace=setter)


def pace(
    by_month: Mapping[str, TowOut], months: Sequence[Month], worked: Sequence[float], waiting: float | None
) -> Pace:
    """Return what sets the pace on most of the days `worked`. `waiting` is None if the farm is not finished."""
    days = dict.fromkeys(MONTHS, 0.0)
    for month, worked_days in zip(months, worked, strict=True):
        days[MONTHS[month.month - 1]] += worked_days
    paces = {name: round(math.fsum(days[m] for m in MONTHS if by_month[m].pace == name), 3) for name in PACES}
    setter, note = None, ""
    if by_month["calm"].pace and waiting is not None:
        setter = max(paces, key=paces.__getitem__)
        note = PACES[setter] + (HELD_UP if waiting >= 1 else "")
    return Pace(
        month_paces={month: {"worked": days[month], "pace": by_month[month].pace} for month in MONTHS},
        paces={name: {"days": total} for name, total in paces.items()},
        pace_setter=setter,
        pace_note=note,
    )
