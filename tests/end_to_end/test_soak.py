import sys

import pytest

from gateway.store.session import opened
from tests.end_to_end.soak import Sent, Soak

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it fills the disk with prlimit")


@pytest.mark.both_stores
def test_nothing_is_lost_doubled_or_half_applied_under_faults(tmp_path, store_kind, request):
    postgres = request.getfixturevalue("postgres") if store_kind == "postgresql" else None
    soak = Soak(tmp_path, seed=7, postgres=postgres)

    assert soak.run(kills=3) == []
    assert {sent.kind for sent in soak.sent if sent.acknowledged} == {"alert", "message", "entry"}
    assert soak.statuses[503] > 0
    assert soak.statuses["no answer"] > 0

    # The reconciliation itself must be able to fail.
    soak.sent.append(Sent("message", "S0-999999", acknowledged=True))
    with opened(soak.database) as session, session.writing():
        session.run("DELETE FROM records WHERE nic = 'M120000013'")
        session.run("UPDATE log SET actor = 'someone else' WHERE id = 2")
    assert len(list(soak.reconcile())) == 3
