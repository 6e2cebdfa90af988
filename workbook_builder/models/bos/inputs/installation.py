"""The inputs of installation and the port."""

from dataclasses import replace
from typing import Any

from ....project.schema import FRACTION, Setting
from . import database as db
from .electrical import ElectricalInputs
from .entries import choice, hours, known, nrel


def _cranes(default: Setting, lift: str, symbol: str) -> Any:
    return replace(
        known(default, f"Known number of {lift} cranes in port", "", 0, 50, symbol, "the substructure"), typical=(1, 3)
    )


class InstallationInputs(ElectricalInputs):
    vessel_strategy: str = choice(
        db.VESSEL_STRATEGIES[0],
        "Who fetches the parts",
        db.VESSEL_STRATEGIES,
        "installStrategy",
        {"primary vessel": "primary", "feeder barge": "feeder"},
        section="Installation",
    )
    turbine_method: str = choice(
        db.TURBINE_METHODS[0],
        "Way of lifting the turbines",
        db.TURBINE_METHODS,
        "turbInstallMethod",
        {"rotor assembled": "rotor"},
    )
    tower_method: str = choice(
        db.TOWER_METHODS[0],
        "Pieces that a tower is lifted in",
        db.TOWER_METHODS,
        "towerInstallMethod",
        {"two piece": "two pieces"},
    )
    seasons: int = nrel(1, "Number of installation seasons", "", 1, 10, "number_install_seasons")
    turbine_weather: float = nrel(0.3, "Time lost to weather: turbines", FRACTION, 0, 0.9, "turbCont")
    substructure_weather: float = nrel(0.3, "Time lost to weather: substructures", FRACTION, 0, 0.9, "substructCont")
    electrical_weather: float = nrel(0.3, "Time lost to weather: electrical", FRACTION, 0, 0.9, "elecCont")
    clearance_m: float = nrel(2, "Clearance around parts on deck", "m", 0, 10, "inspectClear")
    assembly_area_distance_km: float = nrel(
        90, "Distance from port to the spars' assembly area", "km", 0, 2000, "distPtoA"
    )
    site_tow_distance_km: float = nrel(
        90, "Distance from the spars' assembly area to the site", "km", 0, 2000, "distAtoS"
    )

    turbine_fasten_hours: float = hours(8, "Time to fasten a turbine on deck", "turbFasten", section="Times: turbines")
    turbine_position_hours: float = hours(2, "Time to position at a turbine", "vesselPosTurb")
    tower_lift_hours: float = hours(7, "Time to lift and bolt a tower piece", "boltTower")
    nacelle_lift_hours: float = hours(7, "Time to lift a nacelle, with individual lifts", "boltNacelle1")
    blade_lift_hours: float = hours(3.5, "Time to lift a blade, with individual lifts", "boltBlade1")
    bunny_nacelle_hours: float = hours(7, "Time to lift a nacelle with two blades (bunny ears)", "boltNacelle2")
    bunny_blade_hours: float = hours(3.5, "Time to lift the third blade (bunny ears)", "boltBlade2")
    rotor_nacelle_hours: float = hours(7, "Time to lift a nacelle, before an assembled rotor", "boltNacelle3")
    rotor_lift_hours: float = hours(7, "Time to lift an assembled rotor", "boltRotor")

    monopile_fasten_hours: float = hours(
        12, "Time to fasten a monopile on deck", "monoFasten", section="Times: monopiles"
    )
    monopile_position_hours: float = hours(3, "Time to position at a monopile", "vesselPosMono")
    monopile_gripper_hours: float = hours(1.5, "Time to prepare the monopile's gripper", "prepGripperMono")
    monopile_place_hours: float = hours(3, "Time to place the monopile", "placeMP")
    monopile_hammer_on_hours: float = hours(2, "Time to prepare the monopile's hammer", "prepHamMono")
    monopile_hammer_off_hours: float = hours(2, "Time to remove the monopile's hammer", "removeHamMono")
    transition_place_hours: float = hours(3, "Time to place the transition piece", "placeTP")
    transition_grout_hours: float = hours(8, "Time to grout the transition piece", "groutTP")
    transition_cover_hours: float = hours(1.5, "Time to cover the transition piece", "tpCover")
    scour_hours: float = hours(6, "Time to place the scour protection", "instScour")
    driving_m_per_h: float = nrel(20, "Speed of driving a monopile or a jacket's pile", "m/h", 0.5, 500, "hamRate")

    jacket_fasten_hours: float = hours(20, "Time to fasten a jacket on deck", "jackFasten", section="Times: jackets")
    jacket_position_hours: float = hours(8, "Time to position at a jacket", "vesselPosJack")
    template_hours: float = hours(4, "Time to place the piling template", "placeTemplate")
    jacket_gripper_hours: float = hours(8, "Time to prepare the gripper for a jacket's piles", "prepGripperJack")
    pile_place_hours: float = hours(12, "Time to place a jacket's piles", "placePiles")
    jacket_hammer_on_hours: float = hours(2, "Time to prepare the hammer for a jacket's piles", "prepHamJack")
    jacket_hammer_off_hours: float = hours(4, "Time to remove the hammer for a jacket's piles", "removeHamJack")
    jacket_place_hours: float = hours(12, "Time to place the jacket", "placeJack")
    jacket_level_hours: float = hours(24, "Time to level the jacket", "levJack")

    mooring_load_hours: float = hours(5, "Time to load a mooring line", "moorLoadout", section="Times: floating")
    mooring_survey_hours: float = hours(4, "Time to survey a mooring line", "moorSurvey")
    mooring_hours_per_m: float = nrel(0.005, "Time to lower an anchor", "h/m", 0, 1, "moorTimeFac")
    tow_prepare_hours: float = hours(12, "Time to prepare a tow", "prepTow")
    assembly_area_hours: float = hours(168, "Time to prepare the assembly area", "prepAA")
    spar_prepare_hours: float = hours(18, "Time to prepare a spar", "prepSpar")
    spar_upend_hours: float = hours(36, "Time to upend a spar", "upendSpar")
    spar_connect_hours: float = hours(20, "Time to connect a spar's moorings", "spMoorCon")
    spar_check_hours: float = hours(16, "Time to check a spar's moorings", "spMoorCheck")
    semi_prepare_hours: float = hours(12, "Time to prepare a semisubmersible", "prepSemi")
    semi_ballast_hours: float = hours(6, "Time to ballast a semisubmersible", "ssBall")
    semi_connect_hours: float = hours(22, "Time to connect a semisubmersible's moorings", "ssMoorCon")
    semi_check_hours: float = hours(12, "Time to check a semisubmersible's moorings", "ssMoorCheck")

    lay_m_per_h: float = nrel(
        375, "Speed of laying cable", "m/h", 10, 5000, "surfLayRate", section="Times: cables and substations"
    )
    bury_m_per_h: float = nrel(125, "Speed of burying cable", "m/h", 10, 5000, "buryRate")
    array_load_hours: float = hours(14, "Time to load array cable", "cabLoadout")
    pull_in_hours: float = hours(5.5, "Time to pull in an array cable", "cabPullIn")
    termination_hours: float = hours(5.5, "Time to terminate a cable", "cabTerm")
    export_load_hours: float = hours(24, "Time to load export cable", "expCabLoad")
    substation_pull_in_hours: float = hours(48, "Time to pull a cable in at the substation", "subsPullIn")
    shore_pull_in_hours: float = hours(96, "Time to pull a cable in at the shore", "shorePullIn")
    landfall_days: float = nrel(7, "Time for the work on land at the landfall", "days", 0, 365, "landConstruct")
    substation_load_hours: float = hours(60, "Time to load a substation", "subsLoad")
    substation_position_hours: float = hours(6, "Time to position at a substation", "subsVessPos")
    topside_place_hours: float = hours(24, "Time to place a topside", "placeTop")

    piling_day_rate: float = nrel(
        2500, "Day rate of the piling spread", "¤/day", 0, 1e7, "pileSpreadDR", section="Equipment"
    )
    piling_mobilisation: float = nrel(750_000, "Cost of mobilising the piling spread", "¤", 0, 1e9, "pileSpreadMob")
    grouting_day_rate: float = nrel(3000, "Day rate of the grouting spread", "¤/day", 0, 1e7, "groutSpreadDR")
    grouting_mobilisation: float = nrel(
        1_000_000, "Cost of mobilising the grouting spread", "¤", 0, 1e9, "groutSpreadMob"
    )
    suction_day_rate: float = nrel(165_000, "Day rate of the suction anchor spread", "¤/day", 0, 1e7, "seaSpreadDR")
    suction_mobilisation: float = nrel(
        4_500_000, "Cost of mobilising the suction anchor spread", "¤", 0, 1e9, "seaSpreadMob"
    )
    racks_cost: float = nrel(1_000_000, "Cost of racks for components", "¤", 0, 1e9, "compRacks")
    survey_price: float = nrel(240, "Price of surveying the cable routes", "¤/m", 0, 100_000, "cabSurveyCR")
    drilling_m: float = nrel(500, "Length of drilling at the landfall", "m", 0, 10_000, "cabDrillDist")
    drilling_price: float = nrel(3200, "Price of drilling at the landfall", "¤/m", 0, 1e6, "cabDrillCR")
    landfall_vessel_day_rate: float = nrel(
        72_000, "Day rate of the multi-purpose vessel at the landfall", "¤/day", 0, 1e7, "mpvRentalDR"
    )
    divers_day_rate: float = nrel(3200, "Day rate of divers at the landfall", "¤/day", 0, 1e7, "diveTeamDR")
    winch_day_rate: float = nrel(1000, "Day rate of the winch at the landfall", "¤/day", 0, 1e7, "winchDR")
    civil_work_cost: float = nrel(40_000, "Cost of civil work at the landfall", "¤", 0, 1e9, "civilWork")
    electrical_work_cost: float = nrel(25_000, "Cost of electrical work at the landfall", "¤", 0, 1e9, "elecWork")

    entrance_price: float = nrel(
        0.525,
        "Price of entering and leaving port, by vessel footprint",
        "¤/m²",
        0,
        10_000,
        "entranceExitRate",
        section="Port and staging",
    )
    docking_day_rate: float = nrel(3000, "Day rate for docking", "¤/day", 0, 1e7, "dockRate")
    wharfage_price: float = nrel(2.75, "Price of wharfage", "¤/t", 0, 10_000, "wharfRate")
    laydown_price: float = nrel(0.25, "Price of laydown area in port", "¤/m²/day", 0, 10_000, "laydownCR")
    known_small_cranes: int | None = _cranes(None, "600 t", "nCrane600")
    known_large_cranes: int | None = _cranes(None, "1,000 t", "nCrane1000")
    small_crane_day_rate: float = nrel(5000, "Day rate of a 600 t crane", "¤/day", 0, 1e7, "crane600DR")
    large_crane_day_rate: float = nrel(8000, "Day rate of a 1,000 t crane", "¤/day", 0, 1e7, "crane1000DR")
    crane_mobilisation: float = nrel(150_000, "Cost of mobilising the port's cranes", "¤", 0, 1e9, "craneMobDemob")
