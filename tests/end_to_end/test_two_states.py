"""Arizona and New Mexico, each the other's upstream, over mutual TLS with signatures."""

import pytest

from gateway.store.session import opened
from tests.support.messages import GIF, alert, at, child, entry, envelope, mail
from tests.support.peers import (
    assert_signed,
    caller,
    controls,
    rows,
)
from tests.support.servers import eventually
from tests.support.states import settle


@pytest.mark.parametrize("push_format", ["xml", "soap"])
def test_alerts_sent_while_the_receiver_is_down_arrive_once_and_in_order(
    states, tmp_path, push_format
):
    arizona, new_mexico = states(push_format)
    new_mexico.stop()
    names = ["Oda Wrenfield", "Ilo Varnish", "Tam Quillon", "Bex Harrowgate", "Yuna Pellworth"]
    for n, name in enumerate(names):
        message = alert(child(name, f"201{n}-06-07", photo=GIF), id=f"26-{n}", to=["NM"])
        assert caller(arizona, "agency").nlets(message).status == 200
    eventually(lambda: rows(arizona.database, "SELECT id FROM deliveries WHERE attempts > 1"))
    arizona.restart(None)

    new_mexico.start(None)
    settle(arizona, new_mexico)
    agency = caller(new_mexico, "agency")
    arrived = agency.mail("NM")
    assert [each.value("nc:PersonFullName") for each in arrived] == names
    for each in arrived:
        assert_signed(each.body, tmp_path / "b.pem")
        assert GIF in each.text
    assert "MNP/AA" in agency.ncic("1N01HEADER.QW.NM0010100.NAM/VARNISH,ILO.DOB/20110607").text
    assert caller(arizona, "agency").mail("agency") == []


def test_a_push_whose_answer_was_lost_has_no_second_effect(states):
    arizona, new_mexico = states()
    caller(arizona, "agency").nlets(mail(to=["NM"]))
    settle(arizona)
    arizona.stop()
    with opened(arizona.database) as session, session.writing():
        session.run("UPDATE deliveries SET state = 'waiting'")
    arizona.start(None)
    settle(arizona)
    assert len(caller(new_mexico, "agency").mail("NM")) == 1


def test_nothing_loops_and_nothing_is_lost_in_silence(states):
    arizona, new_mexico = states(receives=["*"])
    agency = caller(arizona, "agency")
    for message in (
        mail(to=["AP"], control="ALL"),
        mail(to=["NM0010100", "NM0020200"], control="TWO"),
        mail(to=["TX"], control="NOWHERE"),
        alert(child(), to=["TX"], control="ALERT"),
    ):
        assert agency.nlets(message).status == 200
    settle(arizona, new_mexico)

    arrived = caller(new_mexico, "agency").mail("agency")
    assert controls(arrived) == ["ALL", "TWO"]
    assert arrived[1].values("nh2:DestinationORIID") == ["NM0010100", "NM0020200"]
    assert controls(agency.mail("AZ")) == ["ALL"]
    assert sorted(controls(agency.mail("AZ0072300"))) == ["ALERT", "NOWHERE"]


def test_a_message_that_has_been_here_before_is_refused(gateway):
    assert gateway.nlets(mail(), Nlets_Via="NLGATEWAY,NMGATEWAY").status == 422
    assert gateway.mail("AZ") == []


def test_another_states_answer_to_an_mpq_comes_back_to_the_asker(states):
    arizona, new_mexico = states()
    assert caller(new_mexico, "agency").ncic(entry(ori="NM0010100")).status == 200
    person = at("nc2:PersonBirthDate/nc2:Date", "2015-06-07")
    person += at("nc2:PersonName/nc2:PersonFullName", "WRENFIELD,ODA")
    agency = caller(arizona, "agency")
    reply = agency.nlets(
        envelope("MPQ", f"<nc2:Person>{person}</nc2:Person>", "Inquiry", to=["NM"])
    )
    assert reply.status == 200, reply.text
    settle(arizona)
    [answer] = agency.mail("AZ0072300")
    assert (answer.value("nh2:MessageKeyCodeText"), "OCA/26-100" in answer.text) == ("MPR", True)
