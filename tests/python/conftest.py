import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def published(request, tmp_path_factory):
    """The warehouse of the module's `cases`, built in a time zone far from the Dutch one."""
    return request.module.cases.refresh(tmp_path_factory.mktemp("cases"), env={"TZ": "America/New_York"})
