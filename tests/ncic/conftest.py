import pytest

from gateway.ncic.profiles import default_settings
from tests.support.engine import Ncic
from tests.support.servers import NOW


@pytest.fixture(scope="session")
def one_file(tmp_path_factory):
    file = Ncic(tmp_path_factory.mktemp("ncic") / "ncic.db")
    yield file
    file.session.connection.close()


@pytest.fixture
def ncic(one_file):
    """Emptied for each test, which is far quicker than a new store for each of hundreds."""
    with one_file.session.writing():
        for table in ("records", "record_keys", "inquiries", "codes"):
            one_file.session.run(f"DELETE FROM {table}")
        for name in ("serial", "codes"):
            one_file.session.set(name, "")
    one_file.session.forget()
    one_file.now, one_file.settings, one_file.notices = NOW, default_settings(), []
    return one_file
