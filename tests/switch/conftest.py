import pytest
from click.testing import CliRunner

from gateway.cli import main
from tests.switch.kit import Target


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
