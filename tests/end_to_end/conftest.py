import pytest

from tests.support.states import two_states


@pytest.fixture
def states(start, tmp_path):
    return two_states(start, tmp_path)
