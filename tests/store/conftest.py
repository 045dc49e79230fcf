import pytest

from tests.support.proxy import Proxy


@pytest.fixture
def proxy(postgres):
    link = Proxy(postgres.new_store())
    yield link
    link.close()
