"""The labels that inputs have had in a release. Users' tables may still be headed with them."""

FORMER_LABELS = {
    "lifetime_years": "Lifetime",
    "technology_cost_per_mw": "Technology: turbines, foundations, grid, development",
    "labour_rate": "Labour",
    "energy_method": "Energy comes from",
    "wind_height_m": "Height of that wind",
    "wind_shear": "Shear exponent",
    "array_cable_km": "Array cables",
    "array_lay_km_per_day": "Laying array cables",
    "export_cable_km": "Export cables",
    "export_lay_km_per_day": "Laying export cables",
    "substation_days": "Installing a substation",
    "foundation_removal_days": "Removing a foundation",
    "array_removal_km_per_day": "Removing array cables",
    "export_removal_km_per_day": "Removing export cables",
    "substation_removal_days": "Removing a substation",
    "clearance_hours": "Clearing the site of a turbine",
    "cycles_per_hour": "Load cycles",
    "geometry_factor": "Geometry factor",
    "use_simulation": "Use the simulated figures",
}
