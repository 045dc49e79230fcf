"""Two gateways, each the other's upstream."""

from tests.support.messages import peer
from tests.support.peers import (
    QUICK,
    config,
    free_port,
    identity,
    own,
    rows,
    table,
)
from tests.support.servers import eventually

FILES = {"AZ": "a", "NM": "b"}


def two_states(start, tmp_path):
    """Starts both. Each has one agency, whose token is `agency`."""

    def states(push_format="xml", databases=(None, None), now=None, **neighbor):
        ports = {"AZ": free_port(), "NM": free_port()}
        certificates = {state: identity(tmp_path, name)[0] for state, name in FILES.items()}

        def state(here, there):
            pinned = [f"{FILES[there]}.pem"]
            keys = {
                "token_sha256": "",
                "client_certificates": pinned,
                "signing_certificates": pinned,
                "require_signature": True,
                "sends_as": [f"{there}*"],
                "receives": [f"{there}*"],
                "push_url": f"https://127.0.0.1:{ports[there]}/"
                + ("soap" if push_format == "soap" else "nlets"),
                "push_format": push_format,
                "push_ca": pinned[0],
            }
            toml = config(
                own("tls", FILES[here]),
                own("signing", FILES[here]),
                table("delivery", **QUICK),
                peer("agency", sends_as=[f"{here}*"], receives=[f"{here}*"]),
                peer("neighbor", **keys | neighbor),
                ori=f"{here}GATEWAY",
                upstream="neighbor",
            )
            return start(
                toml, databases[here == "NM"], now=now, ca=certificates[here], port=ports[here]
            )

        return state("AZ", "NM"), state("NM", "AZ")

    return states


def settle(*gateways):
    sql = "SELECT id FROM deliveries WHERE peer = 'neighbor' AND state = 'waiting'"
    for gateway in gateways * 2:
        eventually(lambda gateway=gateway: not rows(gateway.database, sql))
