"""What earlier formats of the balance-of-system workbook had otherwise."""

from ...layout.changes import Added, Change, Changed

_LENGTH_2 = (
    '(1+excess_cable)*(section_m*{full_strings}*MAX(MAX({on_second}-{on_first},0)-1,IF(nrel_compatible="yes",-1,0))'
    '+MAX({left_over}-{on_first}-1,0)*IF(floating="yes",1,section_m)'
    '+{strings}*((IF(floating="yes",section_m,turbine_gap_m)+SQRT((({strings}/substations-1)*crossing_m)^2'
    '+IF(floating="yes",section_m,turbine_gap_m)^2))/2+IF(floating="yes",0,water_depth_m)))'
)
_SPREAD_COMPLETE = (
    "IF(AND({crews.kinds[1]}=1,{crews.kinds[4]}=1,{crews.kinds[10]}=1,{crews.kinds[8]}=1,{crews.kinds[9]}=1,"
    'OR(feeders_used="no",AND({crews.kinds[2]}=1,{crews.kinds[5]}=1)),AND({crews.transit_kn[4]}>0,'
    "{crews.transit_kn[8]}>0,{crews.carousel_t[8]}>0,{crews.transit_kn[9]}>0,{crews.carousel_t[9]}>0),"
    'IF(floating="yes",AND({crews.tow_kn[1]}>0,{crews.tow_kn[4]}>0,{crews.tow_kn[10]}>0),AND({crews.transit_kn[1]}>0,'
    '{crews.jacking_m_per_min[1]}>0,{crews.jacking_m_per_min[4]}>0,{crews.transit_kn[10]}>0))),"yes","no")'
)

AFTER_FORMAT_1: list[Change] = [
    *(Added(table=table, column=column) for table in ("pairs", "array") for column in ("between_m", "runs_m")),
    *(Changed(table=table, column="length_2_m", was={"formula": _LENGTH_2}) for table in ("pairs", "array")),
    Added(table="conditions", row="Each role has one kind of vessel"),
    Added(table="conditions", row="The cable vessels have a speed and a carousel"),
    Added(table="conditions", row="The main vessels can sail, and tow or jack up"),
    Changed(
        table="conditions",
        row="Each role has a vessel that can do it",
        column="value",
        was={"formula": _SPREAD_COMPLETE},
    ),
]
