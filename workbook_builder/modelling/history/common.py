"""What earlier formats had otherwise on the sheets that every model shares."""

import re

from ...layout.changes import Added, Change, Changed

_ANY = re.compile(".*")
_STATUS_OF_FORMAT_1 = (
    'IF(COUNTIF(checks_status,"FAIL")>0,"FAIL: do not use these results. The Checks sheet says why",'
    'IF(COUNTIF(checks_status,"WARNING")>0,"WARNING: the Checks sheet has a warning about the inputs",'
    'IF(inputs_changed>0,"OK: all checks pass; inputs have changed since Python verified the results",'
    '"OK: all checks pass, and the results are the ones that Python verified")))'
)

AFTER_FORMAT_1: list[Change] = [
    Added(table="plausibility"),
    Changed(
        table="overall", row="Overall status", column="value", was={"formula": _STATUS_OF_FORMAT_1, "alarm": False}
    ),
    *(Added(table=name) for name in ("pointers", "changed_inputs", "contents", "table_index")),
    *(Added(table=name) for name in ("headline", "input_status", "first_changes", "wordings", "switches")),
    *(Added(table="inputs", column=key) for key in ("was", "state")),
    Added(table="watch", column="count"),
    Added(sheet="About", text=re.compile("A formula that is typed over.*")),
    Changed(table="inputs", row=_ANY, was={"detail": False}),
    Changed(table="inputs", row=_ANY, column="label", was={"look": "plain"}),
    Changed(table="summary_status", row=_ANY, column="value", was={"link": "", "alarm": False}),
    *(Changed(table=name, row=_ANY, column="label", was={"link": ""}) for name in ("checks", "watch")),
    Changed(
        table="checks",
        row="Every input is of the right kind and within its range",
        column="cure",
        was={
            "value": "Find the mark under Not allowed in the last table below, and correct that input. A name is "
            "marked if it has moved to another slot: always sort a table together with its Slot column."
        },
    ),
    Changed(sheet=_ANY, was={"pinned": 0, "home": "", "guarded": False, "highlights": ()}),
    Changed(sheet="Input", was={"subtitle": "Change the yellow cells; every other sheet follows."}),
    Changed(sheet="Checks", was={"subtitle": "These checks are live, and feed the status on Summary."}),
    Changed(sheet="About", was={"one_page": True}),
]
