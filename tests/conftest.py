import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where everything is installed, as in CI, a skipped test is a failed one."""
    report = yield
    if report.skipped and os.environ.get("SUBLINEAR_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipping is not allowed here. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Under xdist the browser tests go in two halves, each sharing a server and a tab."""
    for item in items:
        if item.path.parent.name == "browser":
            half = item.path.stem in ("test_algorithms", "test_stepping")
            item.add_marker(pytest.mark.xdist_group(f"browser-{half:d}"))
