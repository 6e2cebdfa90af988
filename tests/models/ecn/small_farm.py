"""A farm whose costs are worked out by hand.

Ten turbines go in two lifts, in a calm sea, with one fixed day for each job on each trip. Every vessel costs 100 k to
mobilise. For each of the two lifts, by eq. 14, 20 and 21:

    Jack-up, 50 k a day   transport  2 × (1 + 1) =  4 days, 300 k
                          install    2 × (5 + 1) = 12 days, 700 k
                          combined   2 × (5 + 2) = 14 days, 800 k
    Barge, 20 k a day     transport 10 × (1 + 1) = 20 days, 500 k
    Crane, 40 k a day     install   10 × (1 + 1) = 20 days, 900 k

So the jack-up does it all, in 28 days and for 1,600 k. The other costs are:

    Scour     10 units of 10.5 × 31.5² t, at 100 k                1,000 k
    Soil      50 k + 7 × 50 k                                       400 k
    Cables    3 crossings at 200 k, with free equipment             600 k
    Removal   7 + 10 × 2 + 7 days of a supply vessel at 10 k        340 k
"""

from dataclasses import replace
from functools import cache

import workbook_builder as wb
from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.jobs.loading import load
from workbook_builder.modelling.workbook import declare
from workbook_builder.models.ecn.inputs.database import CABLE_GEAR, REMOVAL_GEAR

from ...support.built import Built
from ...support.scenarios import disagreements, typing_in
from .test_reference import CALM, ECN

FLEET = {"Jack-up": (50_000, 5, 5, 1), "Barge": (20_000, 1, 1, 0), "Crane": (40_000, 0, 0, 1)}
FARM = {
    **CALM,
    **{"turbines": 10, "fixed_transport_days": 1, "fixed_install_days": 1},
    **{"scour_mobilisation": 0, "scour_unit_cost": 100_000, "scour_unit_rock_t": 10_418.625, "crossing_cost": 200_000},
    "cable_equipment": {name: {"day_rate": 0} for name in CABLE_GEAR.values()},
    "removal_equipment": {
        name: {"day_rate": 10_000 if name == "Supply vessel" else 0} for name in REMOVAL_GEAR.values()
    },
    "vessels": [
        {"vessel": name, "day_rate": rate, "mobilisation": 100_000, "max_wave_height_m": 2}
        for name, (rate, *_) in FLEET.items()
    ],
    "capabilities": [
        {"assembly": lift, "vessel": name, "units_per_trip": load, "transported_per_day": pace, "installed_per_day": up}
        for lift in ("Monopod", "Tower + nacelle + rotor")
        for name, (_, load, pace, up) in FLEET.items()
    ],
}


@cache
def built():
    return Built.from_project(FARM)


def project(settings):
    """New rows take the spare slots of the built workbook, and add none."""
    base = built().plan.project
    changed = load(base, settings, needs_result=False).project
    return replace(changed, _slots={key: changed._slots[key][: len(slots)] for key, slots in base._slots.items()})


def cells(settings):
    """The reference's value of each formula, once the formulas have given the same with these settings typed in."""
    edited = project(settings)
    edits = typing_in(built(), edited)
    typed = {key: cell.value for key, cell in built().book.cells.items() if cell.recorded or cell.entry} | edits
    session, expected = EngineSession(built().edited(edits, recalculate=False)), declare(ECN, edited).expected(typed)
    assert disagreements(built(), session, expected) == {}
    return expected


def checked_in_libreoffice(settings, folder):
    """The stored values stay as built, so a program that only handed them back would fail."""
    path = built().save(folder / "edited.xlsx", typing_in(built(), project(settings)), recalculate=False)
    report = wb.check(path, "libreoffice")
    assert report.to_frame().agrees.all()
    return report
