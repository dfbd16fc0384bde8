import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def samples():
    folder = os.environ.get("RADHAZ_GEO_SAMPLES")
    if not folder:
        pytest.skip("RADHAZ_GEO_SAMPLES does not name a folder of real sample files")
    return Path(folder)
