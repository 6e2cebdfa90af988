"""workbook-builder revise"""

from typing import Annotated

import typer

from .terminal import reporting_errors


def revise(
    model: Annotated[str, typer.Argument(help="The key of the model.")],
    amend: Annotated[
        bool, typer.Option("--amend", help="Add the changes to the latest revision, if nobody has a workbook of it.")
    ] = False,
) -> None:
    """Record a change to a model, so that its older workbooks stay readable."""
    from ..authoring.revise import revise as record
    from ..returned.identify import model_named

    with reporting_errors():
        typer.echo(record(model_named(model, "revise"), amend))
