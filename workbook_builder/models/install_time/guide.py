"""The installation-time model's main inputs. It has no choices, so no input is ever idle."""

from ...modelling.guide import Guide

GUIDE = Guide(
    headline=("best_days", "best_cost", "best_rating_mw"),
    main_inputs=(
        *("capacity_mw", "port_distance_km", "install_vessels", "day_rate", "deck_area_m2"),
        *("lifting_rate_m_per_h", "assembly_hours", "learning_rate"),
    ),
)
