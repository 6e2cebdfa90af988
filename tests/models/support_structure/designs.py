"""Designs for the tests: made once, or not made at all where the pile is given."""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

from workbook_builder.jobs.loading import load
from workbook_builder.modelling.workbook import declare
from workbook_builder.registry import MODELS

from ...support.built import Built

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


def layers(rows):
    """Each row has a kind, a thickness, a weight, and then the figures of clay or of sand."""
    settings = {"soil": "layers"}
    for number, row in enumerate(rows, 1):
        own = ("top_strength_kpa", "bottom_strength_kpa", "strain")
        own = own if row[0] == "clay" else ("friction_angle_deg", "modulus_mn_per_m3")
        keys = ("kind", "thickness_m", "weight_kn_per_m3", *own)
        settings |= {f"soil_layers.{number}.{key}": value for key, value in zip(keys, row, strict=True)}
    return settings
