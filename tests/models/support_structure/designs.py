"""Designs for the tests: made once, or not made at all where the pile is given."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.jobs.loading import load
from workbook_builder.modelling.workbook import declare
from workbook_builder.registry import MODELS

from ...support.built import Built
from ...support.scenarios import typing_in

MODEL = MODELS["support-structure"]
AT_SITE = {"model": "support-structure", "mass_source": "design", "design_over_depth": False}
SIZES = ("known_pile_diameter_m", "known_pile_wall_mm", "known_embedment_m")
LOADS = ("known_mudline_shear_mn", "known_mudline_moment_mnm")


def read_cases(name):
    return tomllib.loads(Path(__file__).with_name(name).read_text("utf-8"))


def designed(settings=None, **more):
    return MODEL.workings(load({**AT_SITE, **(settings or {}), **more}, needs_result=False).project)


@cache
def workbook():
    return Built.from_project(AT_SITE)


def edited(settings):
    """The workbook's project once an engineer has typed these in. Nothing is designed again."""
    fits = load(workbook().plan.project, {**settings, "mass_source": "curve fits"}, needs_result=False).project
    return replace(fits, mass_source="design")


def warnings_of(settings):
    return " ".join(declare(MODEL, edited(settings)).warnings())


class Typist:
    """Types one project after another into the same loaded workbook."""

    def __init__(self):
        self.built, self.session, self._typed = workbook(), EngineSession(workbook().data), {}

    def enter(self, settings):
        edits = typing_in(self.built, project := edited(settings))
        for key in self._typed.keys() | edits.keys():
            self.session.put(self.built.at(key), edits.get(key, self.built.book.cells[key].value))
        self._typed = edits
        return project

    def read(self, cell):
        return self.session.value(self.built.at(cell))

    def expected(self, project):
        cells, plan = self.built.book.cells, self.built.plan
        typed = {key: cell.value for key, cell in cells.items() if cell.recorded or cell.entry} | self._typed
        return replace(plan, project=project, workings=MODEL.workings(project)).expected(typed)


def layers(rows):
    """Each row has a kind, a thickness, a weight, and then the figures of clay or of sand."""
    settings = {"soil": "layers"}
    for number, row in enumerate(rows, 1):
        own = ("top_strength_kpa", "bottom_strength_kpa", "strain")
        own = own if row[0] == "clay" else ("friction_angle_deg", "modulus_mn_per_m3")
        keys = ("kind", "thickness_m", "weight_kn_per_m3", *own)
        settings |= {f"soil_layers.{number}.{key}": value for key, value in zip(keys, row, strict=True)}
    return settings
