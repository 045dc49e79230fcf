from itertools import count

import pytest
from click.testing import CliRunner
from hypothesis import settings

from gateway.cli import main
from tests.support.alert_client import Desk
from tests.support.channels import MailServer
from tests.support.engine import Ncic
from tests.support.peers import Target
from tests.support.public_feed import STATE
from tests.support.servers import Gateway, Process

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_stores"):
        metafunc.parametrize("store_kind", ["sqlite", "postgresql"])


@pytest.fixture(scope="session")
def postgres():
    from tests.support.postgres import Postgres

    server = Postgres()
    yield server
    server.stop()


@pytest.fixture
def store_kind():
    return "sqlite"


@pytest.fixture
def new_store(store_kind, tmp_path, request):
    """Makes the location of an empty store."""
    if store_kind == "postgresql":
        return request.getfixturevalue("postgres").new_store
    numbers = count()
    return lambda: str(tmp_path / f"store-{next(numbers)}.db")


@pytest.fixture
def start(new_store, tmp_path):
    """Starts a gateway: a sandbox, or one with this TOML as its configuration file."""
    started = []

    def start(toml=None, database=None, **options):
        config = None if toml is None else tmp_path / f"gateway-{len(started)}.toml"
        if config:
            config.write_text(toml)
        started.append(Gateway(database or new_store(), config, **options))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture
def gateway(start):
    return start()


@pytest.fixture
def serve(tmp_path):
    """Starts `nlets-gateway serve` as a process, with these arguments."""
    started = []

    def serve(*arguments, **options):
        started.append(Process(tmp_path / f"serve-{len(started)}.log", *arguments, **options))
        return started[-1]

    yield serve
    for each in started:
        each.stop()


@pytest.fixture
def ncic(tmp_path):
    file = Ncic(tmp_path / "ncic.db")
    yield file
    file.session.connection.close()


@pytest.fixture
def target(start):
    """Starts a peer that takes pushes. It closes first, so that no gateway waits for it."""
    started = []

    def target(*arguments, **options):
        started.append(Target(*arguments, **options))
        return started[-1]

    yield target
    for each in started:
        each.close()


@pytest.fixture
def command():
    """Runs `nlets-gateway` with these arguments, in this process."""
    return lambda *arguments: CliRunner().invoke(
        main, [str(each) for each in arguments], catch_exceptions=False
    )


@pytest.fixture
def state(start):
    """A configured gateway: `phoenix` sends, `arizona` receives, and `radio` is public."""
    return start(STATE)


@pytest.fixture
def desk(gateway):
    return Desk(gateway)


@pytest.fixture
def smtp():
    server = MailServer()
    yield server
    server.close()
