import socket

import pytest

from tests.support.console_client import busy_day


@pytest.fixture
def busy(start):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        yield busy_day(start, closed.getsockname()[1])
