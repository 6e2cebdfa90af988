"""The inputs of installation and the port."""

from dataclasses import dataclass
from typing import Annotated

from ....project.schema import FRACTION
from . import database as db
from .electrical import ElectricalInputs
from .entries import choice, hours, known, nrel


@dataclass(frozen=True, kw_only=True)
class InstallationInputs(ElectricalInputs):
    vessel_strategy: Annotated[
        str,
        choice(
            "Who fetches the parts",
            db.VESSEL_STRATEGIES,
            "installStrategy",
            {"primary vessel": "primary", "feeder barge": "feeder"},
            section="Installation",
        ),
    ] = db.VESSEL_STRATEGIES[0]
    turbine_method: Annotated[
        str, choice("Turbines are lifted as", db.TURBINE_METHODS, "turbInstallMethod", {"rotor assembled": "rotor"})
    ] = db.TURBINE_METHODS[0]
    tower_method: Annotated[
        str, choice("Towers are lifted in", db.TOWER_METHODS, "towerInstallMethod", {"two piece": "two pieces"})
    ] = db.TOWER_METHODS[0]
    seasons: Annotated[int, nrel("Installation seasons", "", 1, 10, "number_install_seasons")] = 1
    turbine_weather: Annotated[float, nrel("Time lost to weather: turbines", FRACTION, 0, 0.9, "turbCont")] = 0.3
    substructure_weather: Annotated[
        float, nrel("Time lost to weather: substructures", FRACTION, 0, 0.9, "substructCont")
    ] = 0.3
    electrical_weather: Annotated[float, nrel("Time lost to weather: electrical", FRACTION, 0, 0.9, "elecCont")] = 0.3
    clearance_m: Annotated[float, nrel("Clearance around parts on deck", "m", 0, 10, "inspectClear")] = 2
    assembly_area_distance_km: Annotated[float, nrel("Spars: port to the assembly area", "km", 0, 2000, "distPtoA")] = (
        90
    )
    site_tow_distance_km: Annotated[float, nrel("Spars: assembly area to the site", "km", 0, 2000, "distAtoS")] = 90

    turbine_fasten_hours: Annotated[
        float, hours("Fasten a turbine on deck", "turbFasten", section="Times: turbines")
    ] = 8
    turbine_position_hours: Annotated[float, hours("Position at a turbine", "vesselPosTurb")] = 2
    tower_lift_hours: Annotated[float, hours("Lift and bolt a tower piece", "boltTower")] = 7
    nacelle_lift_hours: Annotated[float, hours("Individual: nacelle", "boltNacelle1")] = 7
    blade_lift_hours: Annotated[float, hours("Individual: each blade", "boltBlade1")] = 3.5
    bunny_nacelle_hours: Annotated[float, hours("Bunny ears: nacelle with two blades", "boltNacelle2")] = 7
    bunny_blade_hours: Annotated[float, hours("Bunny ears: third blade", "boltBlade2")] = 3.5
    rotor_nacelle_hours: Annotated[float, hours("Rotor: nacelle", "boltNacelle3")] = 7
    rotor_lift_hours: Annotated[float, hours("Rotor: the assembled rotor", "boltRotor")] = 7

    monopile_fasten_hours: Annotated[
        float, hours("Fasten a monopile on deck", "monoFasten", section="Times: monopiles")
    ] = 12
    monopile_position_hours: Annotated[float, hours("Position at a monopile", "vesselPosMono")] = 3
    monopile_gripper_hours: Annotated[float, hours("Prepare the monopile's gripper", "prepGripperMono")] = 1.5
    monopile_place_hours: Annotated[float, hours("Place the monopile", "placeMP")] = 3
    monopile_hammer_on_hours: Annotated[float, hours("Prepare the monopile's hammer", "prepHamMono")] = 2
    monopile_hammer_off_hours: Annotated[float, hours("Remove the monopile's hammer", "removeHamMono")] = 2
    transition_place_hours: Annotated[float, hours("Place the transition piece", "placeTP")] = 3
    transition_grout_hours: Annotated[float, hours("Grout the transition piece", "groutTP")] = 8
    transition_cover_hours: Annotated[float, hours("Cover the transition piece", "tpCover")] = 1.5
    scour_hours: Annotated[float, hours("Place the scour protection", "instScour")] = 6
    driving_m_per_h: Annotated[float, nrel("Driving, for jacket piles too", "m/h", 0.5, 500, "hamRate")] = 20

    jacket_fasten_hours: Annotated[float, hours("Fasten a jacket on deck", "jackFasten", section="Times: jackets")] = 20
    jacket_position_hours: Annotated[float, hours("Position at a jacket", "vesselPosJack")] = 8
    template_hours: Annotated[float, hours("Place the piling template", "placeTemplate")] = 4
    jacket_gripper_hours: Annotated[float, hours("Prepare the piles' gripper", "prepGripperJack")] = 8
    pile_place_hours: Annotated[float, hours("Place the piles", "placePiles")] = 12
    jacket_hammer_on_hours: Annotated[float, hours("Prepare the piles' hammer", "prepHamJack")] = 2
    jacket_hammer_off_hours: Annotated[float, hours("Remove the piles' hammer", "removeHamJack")] = 4
    jacket_place_hours: Annotated[float, hours("Place the jacket", "placeJack")] = 12
    jacket_level_hours: Annotated[float, hours("Level the jacket", "levJack")] = 24

    mooring_load_hours: Annotated[float, hours("Load a mooring line", "moorLoadout", section="Times: floating")] = 5
    mooring_survey_hours: Annotated[float, hours("Survey a mooring line", "moorSurvey")] = 4
    mooring_hours_per_m: Annotated[float, nrel("Lower an anchor", "h/m", 0, 1, "moorTimeFac")] = 0.005
    tow_prepare_hours: Annotated[float, hours("Prepare a tow", "prepTow")] = 12
    assembly_area_hours: Annotated[float, hours("Prepare the assembly area", "prepAA")] = 168
    spar_prepare_hours: Annotated[float, hours("Prepare a spar", "prepSpar")] = 18
    spar_upend_hours: Annotated[float, hours("Upend a spar", "upendSpar")] = 36
    spar_connect_hours: Annotated[float, hours("Connect a spar's moorings", "spMoorCon")] = 20
    spar_check_hours: Annotated[float, hours("Check a spar's moorings", "spMoorCheck")] = 16
    semi_prepare_hours: Annotated[float, hours("Prepare a semisubmersible", "prepSemi")] = 12
    semi_ballast_hours: Annotated[float, hours("Ballast a semisubmersible", "ssBall")] = 6
    semi_connect_hours: Annotated[float, hours("Connect a semisubmersible's moorings", "ssMoorCon")] = 22
    semi_check_hours: Annotated[float, hours("Check a semisubmersible's moorings", "ssMoorCheck")] = 12

    lay_m_per_h: Annotated[
        float, nrel("Laying cable", "m/h", 10, 5000, "surfLayRate", section="Times: cables and substations")
    ] = 375
    bury_m_per_h: Annotated[float, nrel("Burying cable", "m/h", 10, 5000, "buryRate")] = 125
    array_load_hours: Annotated[float, hours("Load array cable", "cabLoadout")] = 14
    pull_in_hours: Annotated[float, hours("Pull in an array cable", "cabPullIn")] = 5.5
    termination_hours: Annotated[float, hours("Terminate a cable", "cabTerm")] = 5.5
    export_load_hours: Annotated[float, hours("Load export cable", "expCabLoad")] = 24
    substation_pull_in_hours: Annotated[float, hours("Pull in at the substation", "subsPullIn")] = 48
    shore_pull_in_hours: Annotated[float, hours("Pull in at the shore", "shorePullIn")] = 96
    landfall_days: Annotated[float, nrel("Work on land", "days", 0, 365, "landConstruct")] = 7
    substation_load_hours: Annotated[float, hours("Load a substation", "subsLoad")] = 60
    substation_position_hours: Annotated[float, hours("Position at a substation", "subsVessPos")] = 6
    topside_place_hours: Annotated[float, hours("Place a topside", "placeTop")] = 24

    piling_day_rate: Annotated[float, nrel("Piling spread", "¤/day", 0, 1e7, "pileSpreadDR", section="Equipment")] = (
        2500
    )
    piling_mobilisation: Annotated[float, nrel("Piling spread: mobilisation", "¤", 0, 1e9, "pileSpreadMob")] = 750_000
    grouting_day_rate: Annotated[float, nrel("Grouting spread", "¤/day", 0, 1e7, "groutSpreadDR")] = 3000
    grouting_mobilisation: Annotated[float, nrel("Grouting spread: mobilisation", "¤", 0, 1e9, "groutSpreadMob")] = (
        1_000_000
    )
    suction_day_rate: Annotated[float, nrel("Suction anchor spread", "¤/day", 0, 1e7, "seaSpreadDR")] = 165_000
    suction_mobilisation: Annotated[float, nrel("Suction anchor spread: mobilisation", "¤", 0, 1e9, "seaSpreadMob")] = (
        4_500_000
    )
    racks_cost: Annotated[float, nrel("Racks for components", "¤", 0, 1e9, "compRacks")] = 1_000_000
    survey_price: Annotated[float, nrel("Survey of the cable routes", "¤/m", 0, 100_000, "cabSurveyCR")] = 240
    drilling_m: Annotated[float, nrel("Drilling at the landfall", "m", 0, 10_000, "cabDrillDist")] = 500
    drilling_price: Annotated[float, nrel("Price of drilling", "¤/m", 0, 1e6, "cabDrillCR")] = 3200
    landfall_vessel_day_rate: Annotated[
        float, nrel("Landfall: multi-purpose vessel", "¤/day", 0, 1e7, "mpvRentalDR")
    ] = 72_000
    divers_day_rate: Annotated[float, nrel("Landfall: divers", "¤/day", 0, 1e7, "diveTeamDR")] = 3200
    winch_day_rate: Annotated[float, nrel("Landfall: winch", "¤/day", 0, 1e7, "winchDR")] = 1000
    civil_work_cost: Annotated[float, nrel("Landfall: civil work", "¤", 0, 1e9, "civilWork")] = 40_000
    electrical_work_cost: Annotated[float, nrel("Landfall: electrical work", "¤", 0, 1e9, "elecWork")] = 25_000

    entrance_price: Annotated[
        float,
        nrel(
            "Entrance and exit, by vessel footprint", "¤/m²", 0, 10_000, "entranceExitRate", section="Port and staging"
        ),
    ] = 0.525
    docking_day_rate: Annotated[float, nrel("Docking", "¤/day", 0, 1e7, "dockRate")] = 3000
    wharfage_price: Annotated[float, nrel("Wharfage", "¤/t", 0, 10_000, "wharfRate")] = 2.75
    laydown_price: Annotated[float, nrel("Laydown area", "¤/m²/day", 0, 10_000, "laydownCR")] = 0.25
    known_small_cranes: Annotated[
        int | None, known("Number of 600 t cranes", "", 0, 50, "nCrane600", "the substructure")
    ] = None
    known_large_cranes: Annotated[
        int | None, known("Number of 1,000 t cranes", "", 0, 50, "nCrane1000", "the substructure")
    ] = None
    small_crane_day_rate: Annotated[float, nrel("600 t crane", "¤/day", 0, 1e7, "crane600DR")] = 5000
    large_crane_day_rate: Annotated[float, nrel("1,000 t crane", "¤/day", 0, 1e7, "crane1000DR")] = 8000
    crane_mobilisation: Annotated[float, nrel("Cranes: mobilisation", "¤", 0, 1e9, "craneMobDemob")] = 150_000
