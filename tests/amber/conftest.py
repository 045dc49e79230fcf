import pytest

from tests.support.alert_client import Desk
from tests.support.servers import Gateway


@pytest.fixture(scope="module")
def busy_desk(tmp_path_factory):
    """One gateway for a table of cases, each of which must be another sender's or child's."""
    gateway = Gateway(tmp_path_factory.mktemp("alerts") / "store.db")
    yield Desk(gateway)
    gateway.stop()
