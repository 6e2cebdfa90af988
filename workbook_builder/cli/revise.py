"""workbook-builder revise"""

import click

from .terminal import reporting_errors


@click.command
@click.argument("model", help="The key of the model.")
@click.option("--amend", is_flag=True, help="Add the changes to the latest revision, if nobody has a workbook of it.")
def revise(model: str, amend: bool) -> None:
    """Record a change to a model, so that its older workbooks stay readable."""
    from ..authoring.revise import revise as record
    from ..returned.identify import model_named

    with reporting_errors():
        click.echo(record(model_named(model, "revise"), amend))
