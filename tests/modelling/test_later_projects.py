"""A batch fills in the workbook of its first project. No later one may show it."""

from random import Random

from workbook_builder.authoring.random_inputs import random_cells
from workbook_builder.errors import InputError
from workbook_builder.jobs.loading import SettingsLayer, open_base
from workbook_builder.modelling import workbook as declarations
from workbook_builder.project import schema
from workbook_builder.verify.factory import WorkbookFactory

from ..support.models import every_model_in_ci


def projects_on_one_base(model, folder):
    """Yields projects with the same slots and sheets, and with other figures, notes and own keys."""
    (folder / "base.toml").write_text(f'model = "{model.key}"')
    base, rng, entries = open_base(folder / "base.toml", "--base"), Random(27), schema.entries(model.declaration)
    for number in range(100):
        settings = random_cells(rng, entries, share=0.1) | {"name": f"Farm {number}"}
        settings[f"notes.{rng.choice(list(entries))}"] = "a remark " * rng.choice((1, 30))
        for name, rows in model.database.items():
            for row in list(rows)[:1]:
                cells = random_cells(rng, schema.tables(model.declaration)[name].columns, share=0.2)
                settings |= {".".join((name, *row, key)): value for key, value in cells.items()}
        try:
            yield base.finish(SettingsLayer(settings, "row"), name="row").project
        except InputError:
            continue


@every_model_in_ci
def test_later_project_gives_the_bytes_of_a_build_from_scratch(model, tmp_path):
    factory, projects = WorkbookFactory(trusts_built_in=True), projects_on_one_base(model, tmp_path)
    for _ in range(4):
        project = next(projects)
        later = factory.make(declarations.declare(model, project), "later.xlsx")
    declarations._cached_parts.cache_clear()
    alone = WorkbookFactory(trusts_built_in=True).make(declarations.declare(model, project), "alone.xlsx")
    assert later.plan.book.tables["inputs"].declared is not later.plan.book.tables["inputs"]
    assert later.data == alone.data
