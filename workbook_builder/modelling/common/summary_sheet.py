"""What stands at the top of every Summary, and the whole sheet for a model that declares none."""

from ...layout.blocks import SheetLayout, Table
from ...layout.value_lists import Value, banner, value_list
from ..model import Model


def summary_of_results(model: Model) -> SheetLayout:
    values = [
        Value(
            f"{result.name}_on_summary",
            result.label,
            result.name,
            result.unit,
            result.format,
            shows=result.name,
            look="total" if result.name == model.total else "plain",
        )
        for result in model.results
    ]
    blocks = [
        _project_name(across=5),
        status_banner("summary_status", across=5),
        value_list("summary_results", "Results", values, spans=(2, 1)),
    ]
    return SheetLayout("Summary", blocks, widths=(18, 30, 18, 16, 16))


def _project_name(across: int) -> Table:
    return banner("summary_name", "Project name", "name", "title", across, shows="name")


def headline(farm: str, verdict: str, across: int) -> list[Table]:
    """Return the lines for the project's name, the formulas `farm` and `verdict`, and the status of the checks.

    Join no fraction into such a text: its decimal mark would depend on Excel's language.
    """
    return [
        _project_name(across),
        banner("farm", "Wind farm", farm, "muted", across),
        banner("verdict", "The answer", verdict, "answer", across),
        status_banner("summary_status", across),
    ]


def status_banner(name: str, across: int) -> Table:
    status = "check_status"
    return banner(name, "Status of the checks", status, "status", across, status, link=status, alarm=True)
