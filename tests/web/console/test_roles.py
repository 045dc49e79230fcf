"""Roles, the second factor and the idle lock."""

import json
import re
from datetime import timedelta

import pytest
from pyotp import TOTP

from gateway.resources import SCHEMAS
from tests.support.console_client import PASSWORD, STAFF, TOTP_KEY, Visitor, signed_in
from tests.support.servers import NOW

# D is a dispatcher, C a coordinator, A an administrator, and V an operator with no roles.
ALLOWED = {
    "DCAV": "/ /alerts /alerts/{number} /alerts/{number}/photos/{digest} /inbox/urgent /{rest} "
    "/second-factor /agency",
    "D": "/inquiry /inbox /confirmations /confirmations/{id} /records/new "
    "/records/{nic}/{action} /validation",
    "C": "/alerts/new /alerts/{number}/edit /alerts/{number}/decline /alerts/{number}/cancel",
    "DCV": "/records /records/{nic} /images/{number}",
    "AV": "/messages /messages/{id} /parked /parked/{id}/retry /parked/discard /parked/retry "
    "/peers",
    "CAV": "/workbench",
}
EXAMPLES = {"{nic}": "M000000001", "{action}": "clear", "images/{number}": "images/I000000001"}


@pytest.fixture
def gateway(start):
    return start(STAFF)


@pytest.mark.parametrize("name", ["dispatcher", "coordinator", "administrator", "dispatch"])
def test_each_role_is_refused_where_it_does_not_belong(gateway, name):
    visitor, letter = signed_in(gateway, name), "V" if name == "dispatch" else name[0].upper()
    allowed = {path: who for who, paths in ALLOWED.items() for path in paths.split()}
    visitor.get()
    for path, item in json.loads((SCHEMAS / "openapi.json").read_bytes())["paths"].items():
        if not path.startswith("/console/") or "/sign-" in path:
            continue
        url = path
        for placeholder, example in EXAMPLES.items():
            url = url.replace(placeholder, example)
        for method in item.keys() & {"get", "post"}:
            who = "A" if (method, path) == ("post", "/console/peers") else allowed[path[8:]]
            status = getattr(visitor, method)(re.sub(r"\{\w+}", "1", url)).status
            assert (status == 403, status < 500) == (letter not in who, True), (method, path)


def test_a_role_needs_a_second_factor_and_each_code_works_once(gateway):
    visitor = Visitor(gateway)
    visitor.sign_in("coordinator")
    assert visitor.get().headers["location"] == "/console/second-factor"
    [key] = visitor.get("/console/second-factor").texts("#key")
    other = Visitor(gateway)
    other.sign_in("coordinator")

    def enroll(code, password=PASSWORD):
        return visitor.post("/console/second-factor", secret=key, code=code, password=password)

    code, later = (TOTP(key).at(NOW + timedelta(seconds=n)) for n in (0, 30))
    assert (enroll("12345").status, enroll(code, "wrong").status) == (400, 400)
    recovery = enroll(code).texts("pre")[0].split()
    assert (visitor.get().status, other.get().status, len(recovery)) == (200, 401, 8)
    tries = "", code, later, later, recovery[0].lower(), recovery[0]
    statuses = [Visitor(gateway).sign_in("coordinator", code=each).status for each in tries]
    assert statuses == [401, 401, 303, 401, 303, 401]


def test_a_stranger_cannot_lock_a_name_but_one_who_has_its_password_can(gateway, command):
    signed_in(gateway, "coordinator")

    def after_five(seconds, **form):
        for _ in range(5):
            Visitor(gateway).sign_in("coordinator", code="12345", **form)
        code = TOTP(TOTP_KEY).at(NOW + timedelta(seconds=seconds))
        return Visitor(gateway).sign_in("coordinator", code=code).status

    assert (after_five(0, password="wrong"), after_five(30)) == (303, 401)
    command("unlock", "coordinator", "--second-factor", "--db", gateway.database)
    assert Visitor(gateway).sign_in("coordinator").status == 303


def test_thirty_idle_minutes_lock_all_but_a_dispatch_terminal(gateway):
    names = "coordinator", "administrator", "terminal", "dispatch"
    watching, working, *exempt = (signed_in(gateway, name) for name in names)
    gateway.restart(NOW + timedelta(minutes=20))
    assert watching.get(X_Refresh="1").status == watching.get("/console?refresh").status == 200
    assert working.get().status == 200
    gateway.restart(NOW + timedelta(minutes=31))
    assert [each.get().status for each in (watching, working, *exempt)] == [401, 200, 200, 200]
