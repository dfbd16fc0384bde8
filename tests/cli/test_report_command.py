from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.paths import MILWAUKEE


@pytest.mark.parametrize(
    ("arguments", "stem", "figure"),
    [
        (["rantec-18-ku"], "rantec-18-ku", "12.61"),
        (
            ["--frequency", "14.25 GHz", "--eirp", "54.3 dBW", "--paper", "letter"],
            "antenna",
            "46.29",
        ),
        ([MILWAUKEE], "milwaukee", "N100RF"),
    ],
)
def test_a_model_flags_or_a_scenario(cli, arguments, stem, figure):
    result = cli("report", *arguments, "-o", "filing")
    assert Path(result.out.strip()) == Path("filing", f"{stem}-analysis.pdf")
    assert figure in PdfReader(result.out.strip()).pages[0].extract_text()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([MILWAUKEE, "--eirp", "40 dBW"], "do not apply to a scenario"),
        (["gone.toml"], "no such file"),
        (["rantec"], "rantec-18-ku"),
        (["rantec-18-ku", "--layout", "site.geojson"], "need a scenario"),
    ],
)
def test_refusals(cli, arguments, words):
    result = cli("report", *arguments)
    assert result.status == 2
    assert words in result.err
