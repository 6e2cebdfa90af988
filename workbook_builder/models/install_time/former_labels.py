"""The labels that inputs have had in a release. Users' tables may still be headed with them."""

FORMER_LABELS = {
    "deck_area_m2": "Free deck area",
    "vessel_speed_kmh": "Speed",
    "port_preload_hours": "Pre-loading in port",
    "site_preload_hours": "Pre-loading at each turbine",
    "lifting_rate_m_per_h": "First lift, at 2 MW",
    "assembly_hours": "First assembly, at 2 MW",
    "offshore_factor": "Factor on assembly at sea",
    "turbine_parts": "Parts in a turbine",
    "area_growth": "Growth of the deck area",
    "time_growth": "Growth of the working time",
}
