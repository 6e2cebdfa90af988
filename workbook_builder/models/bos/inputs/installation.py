"""The inputs of installation and the port."""

from dataclasses import replace
from typing import Any

from ....project.schema import FRACTION, Setting
from . import database as db
from .electrical import ElectricalInputs
from .entries import choice, hours, known, nrel


def _cranes(default: Setting, lift: str, symbol: str) -> Any:
    return replace(known(default, f"Number of {lift} cranes", "", 0, 50, symbol, "the substructure"), typical=(1, 3))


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
        "Turbines are lifted as",
        db.TURBINE_METHODS,
        "turbInstallMethod",
        {"rotor assembled": "rotor"},
    )
    tower_method: str = choice(
        db.TOWER_METHODS[0], "Towers are lifted in", db.TOWER_METHODS, "towerInstallMethod", {"two piece": "two pieces"}
    )
    seasons: int = nrel(1, "Installation seasons", "", 1, 10, "number_install_seasons")
    turbine_weather: float = nrel(0.3, "Time lost to weather: turbines", FRACTION, 0, 0.9, "turbCont")
    substructure_weather: float = nrel(0.3, "Time lost to weather: substructures", FRACTION, 0, 0.9, "substructCont")
    electrical_weather: float = nrel(0.3, "Time lost to weather: electrical", FRACTION, 0, 0.9, "elecCont")
    clearance_m: float = nrel(2, "Clearance around parts on deck", "m", 0, 10, "inspectClear")
    assembly_area_distance_km: float = nrel(90, "Spars: port to the assembly area", "km", 0, 2000, "distPtoA")
    site_tow_distance_km: float = nrel(90, "Spars: assembly area to the site", "km", 0, 2000, "distAtoS")

    turbine_fasten_hours: float = hours(8, "Fasten a turbine on deck", "turbFasten", section="Times: turbines")
    turbine_position_hours: float = hours(2, "Position at a turbine", "vesselPosTurb")
    tower_lift_hours: float = hours(7, "Lift and bolt a tower piece", "boltTower")
    nacelle_lift_hours: float = hours(7, "Individual: nacelle", "boltNacelle1")
    blade_lift_hours: float = hours(3.5, "Individual: each blade", "boltBlade1")
    bunny_nacelle_hours: float = hours(7, "Bunny ears: nacelle with two blades", "boltNacelle2")
    bunny_blade_hours: float = hours(3.5, "Bunny ears: third blade", "boltBlade2")
    rotor_nacelle_hours: float = hours(7, "Rotor: nacelle", "boltNacelle3")
    rotor_lift_hours: float = hours(7, "Rotor: the assembled rotor", "boltRotor")

    monopile_fasten_hours: float = hours(12, "Fasten a monopile on deck", "monoFasten", section="Times: monopiles")
    monopile_position_hours: float = hours(3, "Position at a monopile", "vesselPosMono")
    monopile_gripper_hours: float = hours(1.5, "Prepare the monopile's gripper", "prepGripperMono")
    monopile_place_hours: float = hours(3, "Place the monopile", "placeMP")
    monopile_hammer_on_hours: float = hours(2, "Prepare the monopile's hammer", "prepHamMono")
    monopile_hammer_off_hours: float = hours(2, "Remove the monopile's hammer", "removeHamMono")
    transition_place_hours: float = hours(3, "Place the transition piece", "placeTP")
    transition_grout_hours: float = hours(8, "Grout the transition piece", "groutTP")
    transition_cover_hours: float = hours(1.5, "Cover the transition piece", "tpCover")
    scour_hours: float = hours(6, "Place the scour protection", "instScour")
    driving_m_per_h: float = nrel(20, "Driving, for jacket piles too", "m/h", 0.5, 500, "hamRate")

    jacket_fasten_hours: float = hours(20, "Fasten a jacket on deck", "jackFasten", section="Times: jackets")
    jacket_position_hours: float = hours(8, "Position at a jacket", "vesselPosJack")
    template_hours: float = hours(4, "Place the piling template", "placeTemplate")
    jacket_gripper_hours: float = hours(8, "Prepare the piles' gripper", "prepGripperJack")
    pile_place_hours: float = hours(12, "Place the piles", "placePiles")
    jacket_hammer_on_hours: float = hours(2, "Prepare the piles' hammer", "prepHamJack")
    jacket_hammer_off_hours: float = hours(4, "Remove the piles' hammer", "removeHamJack")
    jacket_place_hours: float = hours(12, "Place the jacket", "placeJack")
    jacket_level_hours: float = hours(24, "Level the jacket", "levJack")

    mooring_load_hours: float = hours(5, "Load a mooring line", "moorLoadout", section="Times: floating")
    mooring_survey_hours: float = hours(4, "Survey a mooring line", "moorSurvey")
    mooring_hours_per_m: float = nrel(0.005, "Lower an anchor", "h/m", 0, 1, "moorTimeFac")
    tow_prepare_hours: float = hours(12, "Prepare a tow", "prepTow")
    assembly_area_hours: float = hours(168, "Prepare the assembly area", "prepAA")
    spar_prepare_hours: float = hours(18, "Prepare a spar", "prepSpar")
    spar_upend_hours: float = hours(36, "Upend a spar", "upendSpar")
    spar_connect_hours: float = hours(20, "Connect a spar's moorings", "spMoorCon")
    spar_check_hours: float = hours(16, "Check a spar's moorings", "spMoorCheck")
    semi_prepare_hours: float = hours(12, "Prepare a semisubmersible", "prepSemi")
    semi_ballast_hours: float = hours(6, "Ballast a semisubmersible", "ssBall")
    semi_connect_hours: float = hours(22, "Connect a semisubmersible's moorings", "ssMoorCon")
    semi_check_hours: float = hours(12, "Check a semisubmersible's moorings", "ssMoorCheck")

    lay_m_per_h: float = nrel(
        375, "Laying cable", "m/h", 10, 5000, "surfLayRate", section="Times: cables and substations"
    )
    bury_m_per_h: float = nrel(125, "Burying cable", "m/h", 10, 5000, "buryRate")
    array_load_hours: float = hours(14, "Load array cable", "cabLoadout")
    pull_in_hours: float = hours(5.5, "Pull in an array cable", "cabPullIn")
    termination_hours: float = hours(5.5, "Terminate a cable", "cabTerm")
    export_load_hours: float = hours(24, "Load export cable", "expCabLoad")
    substation_pull_in_hours: float = hours(48, "Pull in at the substation", "subsPullIn")
    shore_pull_in_hours: float = hours(96, "Pull in at the shore", "shorePullIn")
    landfall_days: float = nrel(7, "Work on land", "days", 0, 365, "landConstruct")
    substation_load_hours: float = hours(60, "Load a substation", "subsLoad")
    substation_position_hours: float = hours(6, "Position at a substation", "subsVessPos")
    topside_place_hours: float = hours(24, "Place a topside", "placeTop")

    piling_day_rate: float = nrel(2500, "Piling spread", "¤/day", 0, 1e7, "pileSpreadDR", section="Equipment")
    piling_mobilisation: float = nrel(750_000, "Piling spread: mobilisation", "¤", 0, 1e9, "pileSpreadMob")
    grouting_day_rate: float = nrel(3000, "Grouting spread", "¤/day", 0, 1e7, "groutSpreadDR")
    grouting_mobilisation: float = nrel(1_000_000, "Grouting spread: mobilisation", "¤", 0, 1e9, "groutSpreadMob")
    suction_day_rate: float = nrel(165_000, "Suction anchor spread", "¤/day", 0, 1e7, "seaSpreadDR")
    suction_mobilisation: float = nrel(4_500_000, "Suction anchor spread: mobilisation", "¤", 0, 1e9, "seaSpreadMob")
    racks_cost: float = nrel(1_000_000, "Racks for components", "¤", 0, 1e9, "compRacks")
    survey_price: float = nrel(240, "Survey of the cable routes", "¤/m", 0, 100_000, "cabSurveyCR")
    drilling_m: float = nrel(500, "Drilling at the landfall", "m", 0, 10_000, "cabDrillDist")
    drilling_price: float = nrel(3200, "Price of drilling", "¤/m", 0, 1e6, "cabDrillCR")
    landfall_vessel_day_rate: float = nrel(72_000, "Landfall: multi-purpose vessel", "¤/day", 0, 1e7, "mpvRentalDR")
    divers_day_rate: float = nrel(3200, "Landfall: divers", "¤/day", 0, 1e7, "diveTeamDR")
    winch_day_rate: float = nrel(1000, "Landfall: winch", "¤/day", 0, 1e7, "winchDR")
    civil_work_cost: float = nrel(40_000, "Landfall: civil work", "¤", 0, 1e9, "civilWork")
    electrical_work_cost: float = nrel(25_000, "Landfall: electrical work", "¤", 0, 1e9, "elecWork")

    entrance_price: float = nrel(
        0.525,
        "Entrance and exit, by vessel footprint",
        "¤/m²",
        0,
        10_000,
        "entranceExitRate",
        section="Port and staging",
    )
    docking_day_rate: float = nrel(3000, "Docking", "¤/day", 0, 1e7, "dockRate")
    wharfage_price: float = nrel(2.75, "Wharfage", "¤/t", 0, 10_000, "wharfRate")
    laydown_price: float = nrel(0.25, "Laydown area", "¤/m²/day", 0, 10_000, "laydownCR")
    known_small_cranes: int | None = _cranes(None, "600 t", "nCrane600")
    known_large_cranes: int | None = _cranes(None, "1,000 t", "nCrane1000")
    small_crane_day_rate: float = nrel(5000, "600 t crane", "¤/day", 0, 1e7, "crane600DR")
    large_crane_day_rate: float = nrel(8000, "1,000 t crane", "¤/day", 0, 1e7, "crane1000DR")
    crane_mobilisation: float = nrel(150_000, "Cranes: mobilisation", "¤", 0, 1e9, "craneMobDemob")
