"""The package as users get it: outside the checkout, from a wheel or from a git address."""

import os
import shutil
import subprocess
import sys

import pytest

from workbook_builder.studies.code_digest import code_digest

from .support.built import ROOT


def run(*arguments, folder, **environment):
    done = subprocess.run(
        list(map(str, arguments)), cwd=folder, env=os.environ | environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.thorough
def test_new_then_build(source, tmp_path):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT, folder=tmp_path)
        (requirement,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        requirement = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    site, work = tmp_path / "site", tmp_path / "work"
    work.mkdir()
    options = ("--no-deps", "--no-build-isolation", "--no-index", "--target", site)
    run(sys.executable, "-m", "pip", "install", *options, requirement, folder=tmp_path)

    def python(*arguments):
        return run(sys.executable, *arguments, folder=work, PYTHONPATH=str(site))

    assert str(site) in python("-c", "from workbook_builder.templates_folder import TEMPLATES; print(TEMPLATES)")
    python("-m", "workbook_builder", "new", "-o", "site.toml")
    assert "64,987," in python("-m", "workbook_builder", "build", "site.toml")
    assert (work / "site.xlsx").exists()
    assert "1635" in python("-c", "import workbook_builder as wb; print(wb.load_project({'base': 'north_sea_prices'}))")
    python("-m", "workbook_builder", "new", "--model", "boat-hire")
    assert (work / "boat-hire" / "boat_hire" / "boats.csv").exists()
    if source == "wheel":  # Or else a Dask worker that has it would refuse work from a checkout.
        digest = python("-c", "from workbook_builder.studies.code_digest import code_digest; print(code_digest())")
        assert digest.strip() == code_digest()
    assert list(site.glob("*/workbook-builder*"))
