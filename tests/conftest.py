import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_folder(tmp_path_factory, monkeypatch):
    """No test sees or changes the workspaces of whoever runs it."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("MECHSCHED_DATA", str(folder))
    return folder
