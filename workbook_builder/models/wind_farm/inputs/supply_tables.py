"""The turbines and cables on Database. Their default rows are in templates/wind-farm."""

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import mark
from ....project.schema import Key
from .farm import DEEPEST_M

ALWAYS, BY_DEFAULT, AS_ORBIT, BY_NAME = USES = ("always", "by default", "as ORBIT", "by name")
MAX_PRICE = 10_000_000_000

TURBINE_SIZES = {
    "rotor_diameter_m": Input(REQUIRED, "Rotor diameter", "m", low=80, high=400, symbol="D"),
    "hub_height_m": Input(REQUIRED, "Hub height", "m", low=50, high=250, symbol="H"),
    "rated_wind_ms": Input(REQUIRED, "Rated wind speed", "m/s", low=8, high=16, symbol="Ur"),
    "blade_mass_t": Input(REQUIRED, "Mass of a blade", "t", low=5, high=300),
    "blade_deck_m2": Input(REQUIRED, "Deck for a blade", "m²", low=10, high=2000),
    "nacelle_mass_t": Input(REQUIRED, "Mass of nacelle and hub", "t", low=50, high=3000),
    "nacelle_deck_m2": Input(REQUIRED, "Deck for the nacelle", "m²", low=10, high=1000),
    "tower_mass_t": Input(REQUIRED, "Mass of the tower", "t", low=50, high=4000),
    "tower_deck_m2": Input(REQUIRED, "Deck for the tower", "m²", low=5, high=500),
    "tower_length_m": Input(REQUIRED, "Length of the tower", "m", low=40, high=250),
    "tower_sections": Input(REQUIRED, "Sections of the tower", low=1, high=6, symbol="S"),
}
_CABLE_FIGURES = ("circuit_mw", "mass_t_per_km", "price_per_km")
_STATION_PRICES = ("platform_price", "offshore_converter_price", "onshore_converter_price", "onshore_works_price")


class TurbineType(Record):
    rating_mw: float = Input(REQUIRED, "Rating", "MW", low=3, high=30, symbol="P")
    used: str = Input(ALWAYS, "Used", choices=USES)
    rotor_diameter_m: float = TURBINE_SIZES["rotor_diameter_m"]
    hub_height_m: float = TURBINE_SIZES["hub_height_m"]
    rated_wind_ms: float = TURBINE_SIZES["rated_wind_ms"]
    blade_mass_t: float = TURBINE_SIZES["blade_mass_t"]
    blade_deck_m2: float = TURBINE_SIZES["blade_deck_m2"]
    nacelle_mass_t: float = TURBINE_SIZES["nacelle_mass_t"]
    nacelle_deck_m2: float = TURBINE_SIZES["nacelle_deck_m2"]
    tower_mass_t: float = TURBINE_SIZES["tower_mass_t"]
    tower_deck_m2: float = TURBINE_SIZES["tower_deck_m2"]
    tower_length_m: float = TURBINE_SIZES["tower_length_m"]
    tower_sections: int = TURBINE_SIZES["tower_sections"]
    basis: str = mark("Row is", "rating_mw", *TURBINE_SIZES)


class Cable(Record):
    circuit_mw: float = Input(REQUIRED, "Power of a circuit", "MW", low=10, high=5000)
    mass_t_per_km: float = Input(REQUIRED, "Mass", "t/km", low=1, high=500)
    price_per_km: float = Input(REQUIRED, "Price", "USD/km", low=0, high=20_000_000)


class ArrayCable(Cable):
    basis: str = mark("Row is", *_CABLE_FIGURES)


class AcCable(Cable):
    reactive_mvar_per_km: float = Input(REQUIRED, "Reactive power", "Mvar/km", low=0, high=50)
    basis: str = mark("Row is", *_CABLE_FIGURES, "reactive_mvar_per_km")


class DcCable(Cable):
    platform_price: float = Input(REQUIRED, "Platform", "USD", low=0, high=MAX_PRICE)
    offshore_converter_price: float = Input(REQUIRED, "Converter at sea", "USD", low=0, high=MAX_PRICE)
    onshore_converter_price: float = Input(REQUIRED, "Converter on land", "USD", low=0, high=MAX_PRICE)
    onshore_works_price: float = Input(REQUIRED, "Works on land", "USD", low=0, high=MAX_PRICE)
    basis: str = mark("Row is", *_CABLE_FIGURES, *_STATION_PRICES)


TURBINE_TYPES = InputTable(
    "Turbines",
    Key("turbine", "Turbine"),
    note="Sizes are interpolated between the two rows nearest to the project's rating, in any order; of two with "
    "the same "
    "rating the later slot counts. Used says when a row takes part: always, by default, only with ORBIT's choices, or "
    "only when Input names it. To add a turbine, give an empty slot a name and every figure.",
    example=("15 MW", "tower_mass_t", 900),
    max_rows=30,
)
ARRAY_CABLES = InputTable(
    "Array cables",
    Key("cable", "Cable"),
    note="To add a cable of any kind, give an empty slot a name and every figure, and type that name on Input.",
    example=("66 kV 630 mm2", "price_per_km", 600_000),
    max_rows=20,
)
AC_CABLES = InputTable(
    "AC export cables",
    Key("cable", "Cable"),
    note="A circuit is one cable of three cores. The default powers are those that ORBIT computes for 60 Hz.",
    example=("220 kV 1200 mm2", "price_per_km", 1_400_000),
    max_rows=20,
)
DC_CABLES = InputTable(
    "DC export cables and their stations",
    Key("cable", "Cable"),
    note="A circuit is two cables, and mass and price are those of one. Each circuit has its own platform, "
    "converters and "
    "works, whose prices go with the voltage.",
    example=("320 kV 2000 mm2", "platform_price", 500_000_000),
    max_rows=20,
)


MOST_ZONES = 5


class DepthZone(Record):
    turbines: int = Input(REQUIRED, "Turbines", low=1, high=400)
    water_depth_m: float = Input(REQUIRED, "Water depth", "m", low=5, high=DEEPEST_M, headings=("depth",))


DEPTH_ZONES = InputTable(
    "Depth zones",
    Key("zone", "Zone", headings=("name",)),
    rows={},
    note="For a site whose depth varies. Each zone gets a foundation of its own, and together they must hold all the "
    "turbines. They then take the place of the water depth on Input.",
    example=("Deep", "water_depth_m", 45),
    max_rows=MOST_ZONES,
    slot_range=(MOST_ZONES, MOST_ZONES),
)
