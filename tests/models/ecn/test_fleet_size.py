"""No plan hires more vessels of a kind than exist. The costs of each job are in small_farm.py."""

import math

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.layout.blocks import CellId

from .small_farm import cells, checked_in_libreoffice, project

ONE_JACK_UP = {"vessels.Jack-up.fleet_size": 1}
NO_BARGE, NO_CRANE = {"vessels.Barge.available": False}, {"vessels.Crane.available": False}
# The barge can then work half of the time (eq. 55), and takes 10 × (2 + 1) days: 700 k.
HALF_CALM = {"vessels.Barge.max_wave_height_m": 0.1, "weibull_shape": 1, "weibull_scale_m": 0.1 / math.log(2)}
HALF_CALM |= {"vessels.Jack-up.max_wave_height_m": 15, "vessels.Crane.max_wave_height_m": 15}
SEPARATE, COMBINED = 13, 14  # The two plans of configuration 7.

CASES = {  # The settings; then the carrier, the installer, and in thousands the separate and combined cost of a lift.
    "just enough for both jobs": ({"vessels.Jack-up.fleet_size": 2}, "Jack-up", "Jack-up", 300 + 700, 800),
    "a tie leaves it the transport": (ONE_JACK_UP, "Jack-up", "Crane", 300 + 900, 800),
    "a cheap barge takes the transport": (
        ONE_JACK_UP | {"vessels.Barge.day_rate": 15_000},
        *("Barge", "Jack-up", 400 + 700, 800),
    ),
    "a cheap crane takes the installation": (
        ONE_JACK_UP | {"vessels.Crane.day_rate": 35_000},
        *("Jack-up", "Crane", 300 + 800, 800),
    ),
    "no other can install": (ONE_JACK_UP | NO_CRANE, "Barge", "Jack-up", 500 + 700, 800),
    "two carriers do not bar the combined method": (
        ONE_JACK_UP | {"transport_vessels": 2},
        *("Barge", "Jack-up", 600 + 700, 800),
    ),
    "two installers do": (ONE_JACK_UP | {"install_vessels": 2}, "Jack-up", "Crane", 300 + 1000, None),
    "none exists": ({"vessels.Jack-up.fleet_size": 0}, "Barge", "Crane", 500 + 900, None),
    # Beside that barge the jack-up takes 2 × (10 + 1) days, 1,200 k. Alone it would have been 700 + 700 k.
    "waiting for the barge costs too much": (
        ONE_JACK_UP | HALF_CALM | {"shared_wave_limit": True, "vessels.Crane.day_rate": 60_000},
        *("Jack-up", "Crane", 300 + 1300, 800),
    ),
    "it must wait for the barge": (
        ONE_JACK_UP | HALF_CALM | NO_CRANE | {"shared_wave_limit": True},
        *("Barge", "Jack-up", 700 + 1200, 800),
    ),
}


@pytest.mark.parametrize(("settings", "carrier", "installer", "separate", "combined"), CASES.values(), ids=CASES)
def test_cheapest_vessels_of_which_enough_exist(settings, carrier, installer, separate, combined):
    found = cells(settings)
    assert [found[CellId("assemblies", 1, f"{job}_vessel")] for job in ("transport", "install")] == [carrier, installer]
    assert found[CellId("plans", SEPARATE, "cost")] == approx(2000 * separate)
    assert found[CellId("plans", COMBINED, "cost")] == (approx(2000 * combined) if combined else "n/a")


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        (NO_BARGE | NO_CRANE, "transport and install: Monopod (needs 2 of one kind)"),
        (NO_BARGE | {"transport_vessels": 3}, "transport: Monopod (needs 3 of one kind)"),
        (NO_CRANE | {"install_vessels": 2}, "install: Monopod (needs 2 of one kind)"),
    ],
)
def test_summary_says_that_too_few_exist(settings, reason):
    found = cells(ONE_JACK_UP | settings)
    rank = found[CellId("plans", SEPARATE, "rank")]
    assert found[CellId("ranking", rank, "extra")] == f"Too few vessels exist to {reason}"


def test_build_names_the_cure_if_no_plan_is_left():
    with pytest.raises(wb.InputError, match=r"configuration 7, separate: Too few .* or raise a vessel's fleet_size"):
        wb.calculate(project(ONE_JACK_UP | NO_CRANE | {"install_vessels": 2}))


@pytest.mark.libreoffice
def test_limit_typed_into_the_workbook_recalculates_in_libreoffice(tmp_path):
    frame = checked_in_libreoffice(CASES["it must wait for the barge"][0], tmp_path).to_frame()
    assert list(frame[frame.name == "ranking_cost"].spreadsheet[1:3]) == approx([2 * 800_000, 2 * 1_900_000])
