import pytest

from tests.public.outlets import STATE


@pytest.fixture
def state(start):
    """A configured gateway: `phoenix` sends, `arizona` receives, and `radio` is public."""
    return start(STATE)
