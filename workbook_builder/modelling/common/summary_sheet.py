"""What stands at the top of every Summary."""

from ...layout.blocks import Table
from ...layout.value_lists import banner


def headline(farm: str, verdict: str, across: int) -> list[Table]:
    """The project's name, the formulas `farm` and `verdict`, and the status of the checks.

    Join no fraction into such a text: its decimal mark would depend on Excel's language.
    """
    return [
        banner("summary_name", "Project name", "name", "title", across, shows="name"),
        banner("farm", "Wind farm", farm, "muted", across),
        banner("verdict", "The answer", verdict, "answer", across),
        status_banner("summary_status", across),
    ]


def status_banner(name: str, across: int) -> Table:
    status = "check_status"
    return banner(name, "Status of the checks", status, "status", across, status, link=status, alarm=True)
