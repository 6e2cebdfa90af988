import click
import pytest

from workbook_builder.cli.options import whole_number


@pytest.mark.parametrize("typed", ["10000", "10 000", "10_000", "1e4", "10000.0", "10'000"])
def test_a_count_takes_the_spellings_of_an_input(typed):
    assert whole_number(typed) == 10_000


def test_a_count_that_is_not_whole_is_refused(cli):
    with pytest.raises(click.BadParameter, match="not a whole number"):
        whole_number("2.5")
    assert "is not a number" in cli("risk", "p.toml", "-n", "many").output
