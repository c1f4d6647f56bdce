"""When approvals end, when they do not, and how re-checks survive a crash. Every bridge here is made up."""

import json
from contextlib import contextmanager
from unittest import mock

import pytest

from overload_service.reviews import desk, in_force, rechecks
from tests.builders import DUAL_LANE, LONE_AXLES, MARGINAL, nbi_text, rated

TRUSS = {"008": "T", "043B": "10"}
SEGMENT = {"segments": [{"highway": "US85", "from_mrm": 50, "to_mrm": 60}]}


def screen(api, route=None, vehicle=LONE_AXLES):
    request = {"vehicle": vehicle, "route": route or {"bridges": ["T"]}, "permit_type": "multi_trip"}
    return api.post("/v1/screenings", json=request).json()["id"]


def review(api, permit):
    return api.get(f"/v1/reviews/{permit}").json()


def decide(api, permit, action="approve", bridge="T"):
    decisions = [{"bridge": bridge, "action": action, "reason": "Checked by hand"}]
    body = {"version": review(api, permit)["version"], "decisions": decisions}
    return api.post(f"/v1/reviews/{permit}/decisions", json=body)


def record(api, *rows):
    return api.post("/v1/imports", content=nbi_text(*rows)).json()


@contextmanager
def dying_before_the_rechecks():
    with mock.patch.object(rechecks.Rechecks, "run"):
        yield


@pytest.fixture
def approved(api):
    record(api, TRUSS)
    permit = screen(api)
    assert decide(api, permit).json()["outcome"] == "approved"
    return permit


@pytest.fixture
def policy(tmp_path):
    def policy(text):
        (file := tmp_path / "own.toml").write_text(f'extends = "sd"\nname = "sd"\n{text}')
        return str(file)

    return policy


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"059": "5"}, "approved"),
        ({"064": "55", "090": "723"}, "approved"),
        ({"059": "4"}, "superseded"),
        ({"041": "D"}, "superseded"),
        ({"066": "29"}, "superseded"),
        ({"106": "2020"}, "superseded"),
        ({"051": "8"}, "approved"),
    ],
)
def test_an_approval_holds_until_the_record_weakens(api, approved, change, outcome):
    summary = record(api, TRUSS | change)
    assert (review(api, approved)["outcome"], bool(summary["permits_worsened"])) == (outcome, outcome == "superseded")


def test_reading_items_that_were_not_stored_before_ends_no_approval_and_no_model(api, approved):
    record(api, {"008": "M"})
    api.put("/v1/bridges/M", json=rated(2, confirm_model=True))
    header, *rows = nbi_text(TRUSS, {"008": "M"}).splitlines()
    fuller = [f"{header},HORR_CLR_MT_047,SCOUR_CRITICAL_113,DEGREES_SKEW_034", *(f"{row},7.9,3,30" for row in rows)]
    summary = api.post("/v1/imports", content="\n".join(fuller)).json()
    assert (summary["changed"], summary["newly_stale"], summary["permits_worsened"]) == (2, {}, [])
    assert review(api, screen(api, {"bridges": ["M"]}))["outcome"] == "approved"


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ('no_overloads = ["T"]', "superseded"),
        ('no_overloads = ["OTHER"]\ntitle = "Renamed"', "approved"),
        ("[lfr]\nlive = 1.5", "superseded"),
        ("[doubt]\nstructure_condition = 7", "superseded"),
    ],
)
def test_a_change_of_policy_rechecks(start, approved, policy, text, outcome):
    with start(policy_files=policy(text)) as later:
        assert later.get("/v1/screenings").json()["items"][-1]["outcome"] == outcome


def test_a_change_of_setting_rechecks(api, start):
    record(api, {"008": "T"})
    permit = screen(api, vehicle=LONE_AXLES | {"axle_weights_lb": [40000] * 2})
    with start(estimate_least_rating_factor=3) as later:
        (event,) = later.get("/v1/events", params={"type": "permit_worsened"}).json()["items"]
    assert (event["screening_id"], "3 is needed" in event["causes"][0]) == (permit, True)


def test_a_new_engine_rechecks(api, start, monkeypatch):
    record(api, {"008": "T", "059": "3"})
    with mock.patch("overload_engine.screening.bridge_facts.bridge_doubts", return_value=()):
        permit = screen(api, vehicle=LONE_AXLES | {"axle_weights_lb": [20000] * 2})
    assert review(api, permit)["outcome"] == "approved"
    monkeypatch.setattr(in_force, "__version__", "99")
    with start() as later:
        assert review(later, permit)["outcome"] == "superseded"


def test_a_command_without_the_servers_settings_neither_lifts_nor_dodges_its_ban(
    start, policy, overload, tmp_path, monkeypatch
):
    (truck := tmp_path / "truck.json").write_text(json.dumps(LONE_AXLES))
    with start(policy_files=policy('no_overloads = ["T"]')) as api:
        api.put("/v1/bridges/T", json=rated(2))
        result = overload("screen", truck, "--bridges", "T", "--json")
        assert json.loads(result.stdout)["bridges"][0]["reason"] == "no_overloads"
        overload("recheck")
        assert json.loads(overload("screen", truck, "--bridges", "T", "--json").stdout)["verdict"] == "fail"
        monkeypatch.setenv("OVERLOAD_DEFAULT_POLICY", "sd")  # which says that the built-in rules are meant
        overload("recheck")
        assert json.loads(overload("screen", truck, "--bridges", "T", "--json").stdout)["verdict"] == "pass"


def test_a_change_of_default_policy_reaches_the_permits_that_named_none(api, approved, start, tmp_path):
    (file := tmp_path / "next.toml").write_text('extends = "sd"\nname = "next"\nno_overloads = ["T"]')
    with start(policy_files=str(file), default_policy="next") as later:
        assert review(later, approved)["outcome"] == "superseded"


def test_a_thinner_file_lifts_no_doubt(api):
    header, row = nbi_text({"008": "T", "064": "99", "066": "60"}).splitlines()
    api.post("/v1/imports", content=f"{header},SCOUR_CRITICAL_113\n{row},1")
    permit = screen(api)
    for thinner in (f"{header}\n{row}", f"{header},SCOUR_CRITICAL_113\n{row},"):
        assert api.post("/v1/imports", content=thinner).json()["unchanged"] == 1
    assert review(api, permit)["outcome"] == "pending"


def test_a_settlement_keeps_an_engineers_earlier_restrictions(api):
    api.put("/v1/bridges/T", json=rated(2))
    slow = {"bridge": "T", "action": "approve_with_restrictions", "restrictions": ["speed_5_mph"], "reason": "Joints"}
    api.post(f"/v1/reviews/{(permit := screen(api))}/decisions", json={"version": 0, "decisions": [slow]})
    api.put("/v1/bridges/T", json={"status": "closed"})
    api.put("/v1/bridges/T", json={"status": "open"})
    assert review(api, review(api, permit)["replaced_by"])["bridges"][0]["restrictions"] == ["speed_5_mph"]


def test_a_bridge_that_is_opened_again_can_be_decided_again(api, approved):
    api.put("/v1/bridges/T", json={"status": "closed"})
    api.put("/v1/bridges/T", json={"status": "open"})
    (waiting,) = api.get("/v1/reviews").json()["items"]
    assert decide(api, waiting["id"]).json()["outcome"] == "approved"


def test_approving_an_unconfirmed_posting_keeps_the_restrictions_that_the_weight_needs(api):
    api.put("/v1/bridges/T", json=rated(0.9, status="posting_unconfirmed"))
    permit = api.post("/v1/screenings", json={"vehicle": LONE_AXLES, "route": {"bridges": ["T"]}}).json()["id"]
    assert len(decide(api, permit).json()["bridges"][0]["restrictions"]) == 3


def test_a_permit_that_is_owed_a_recheck_gets_it_before_it_is_read(api, approved):
    other = screen(api)
    with dying_before_the_rechecks():
        api.put("/v1/bridges/T", json={"status": "closed"})
    assert review(api, approved)["outcome"] == "superseded"
    assert decide(api, other).status_code == 409


def test_the_log_book_shows_no_stale_approval(api, approved):
    with dying_before_the_rechecks():
        api.put("/v1/bridges/T", json={"status": "closed"})
    assert api.get("/v1/screenings", params={"outcome": "approved"}).json()["items"] == []


def test_another_process_finishes_the_rechecks(api, approved, start):
    with dying_before_the_rechecks():
        api.put("/v1/bridges/T", json={"status": "closed"})
    with start() as other:
        assert len(other.get("/v1/events", params={"type": "permit_worsened"}).json()["items"]) == 1


def test_a_recheck_that_cannot_be_made_blocks_no_change_and_shows_no_approval(api, approved):
    with mock.patch.object(rechecks, "standing", side_effect=RuntimeError("broken")):
        assert api.put("/v1/bridges/T", json={"status": "closed"}).status_code == 200
        assert api.get("/v1/screenings").json()["items"][0]["outcome"] == "pending"
    assert review(api, approved)["outcome"] == "superseded"


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("route", "factor", "is_asked"),
    [(["A"], 1.5, False), (["A"], 0.9, True), (["A", "T"], 1.5, True)],
    ids=["passes outright", "no longer passes", "the permit waits elsewhere"],
)
def test_standing_is_asked_unless_the_one_changed_bridge_passes_outright(api, route, factor, is_asked):
    record(api, TRUSS)
    api.put("/v1/bridges/A", json=rated(2))
    screen(api, {"bridges": route})
    with mock.patch.object(rechecks, "standing", wraps=rechecks.standing) as standing:
        api.put("/v1/bridges/A", json=rated(factor))
    assert standing.called == is_asked


def test_a_bridge_closed_while_an_engineer_decides_is_not_approved(api, monkeypatch):
    record(api, TRUSS)
    permit, standing = screen(api), desk.standing

    def closed_meanwhile(*arguments):
        monkeypatch.setattr(desk, "standing", standing)
        stands = standing(*arguments)
        api.put("/v1/bridges/T", json={"status": "closed"})
        return stands

    monkeypatch.setattr(desk, "standing", closed_meanwhile)
    assert decide(api, permit).status_code == 409


def test_a_bridge_that_joined_a_route_harmlessly_is_watched_from_then_on(api):
    api.put("/v1/bridges/A", json=rated(2, locations=[{"highway": "US85", "mrm": 55}]))
    permit = screen(api, SEGMENT)
    api.put("/v1/bridges/NEW", json=rated(2, locations=[{"highway": "US85", "mrm": 56}]))
    assert review(api, permit)["outcome"] == "approved"
    api.put("/v1/bridges/NEW", json={"status": "closed"})
    assert review(api, permit)["outcome"] == "superseded"


@pytest.mark.parametrize(("status", "answer"), [("posted", 409), ("open", 200)])
def test_a_returned_permit_is_held_to_its_whole_route_when_it_is_approved(api, status, answer):
    record(api, TRUSS)
    permit = screen(api, SEGMENT)
    decide(api, permit, "return")
    api.put("/v1/bridges/NEW", json=rated(2, status=status, locations=[{"highway": "US85", "mrm": 57}]))
    assert decide(api, permit).status_code == answer


def test_a_bridge_to_avoid_cannot_be_approved_once_it_has_weakened(api):
    record(api, TRUSS)
    permit = screen(api, {"counties": ["019"]})
    decide(api, permit, "reject")
    record(api, TRUSS | {"060": "4"})
    assert "substructure condition fell" in decide(api, permit).json()["detail"]


def test_confirming_a_model_settles_the_queue_until_the_model_changes(api, overload):
    record(api, {"008": "T"})
    view = api.put("/v1/bridges/T", json=rated(9)).json()
    assert [doubt["kind"] for doubt in view["doubts"]] == ["model_structure", "model_rating"]
    permit = screen(api)
    assert "and the NBI 1.500" in overload("confirm", "T").stdout
    settled = review(api, permit)
    assert (settled["outcome"], settled["history"][0]["automatic"]) == ("approved", True)
    api.put("/v1/bridges/T", json=rated(90))
    assert review(api, permit)["outcome"] == "superseded"


def test_a_caller_cannot_send_a_confirmation(api):
    record(api, {"008": "T"})
    nbi = api.get("/v1/bridges/T").json()["nbi"]
    assert api.put("/v1/bridges/T", json=rated(9, confirmed_against=nbi)).json()["doubts"]


def test_an_entered_clearance_does_not_hide_a_later_fall(api):
    record(api, {"008": "T", "053": "6"})
    api.put("/v1/bridges/T", json={"vertical_clearance_ft": 19})
    assert "vertical_clearance_ft" in record(api, {"008": "T", "053": "4.5"})["changes"]["T"]
    request = {"vehicle": LONE_AXLES | {"axle_weights_lb": [9000] * 2, "height_ft": 15}, "route": {"bridges": ["T"]}}
    assert api.post("/v1/screenings", json=request).json()["bridges"][0]["reason"] == "too_tall"


def test_an_accepted_gage_analysis_is_made_again(api, start, policy):
    api.put("/v1/bridges/T", json=MARGINAL)
    permit = api.post("/v1/screenings", json={"vehicle": DUAL_LANE, "route": {"bridges": ["T"]}}).json()["id"]
    assert decide(api, permit, "accept_gage").json()["outcome"] == "approved_with_restrictions"
    with start(policy_files=policy("[gage]\nsteering_error_ft = 0.5")) as later:
        assert review(later, permit)["outcome"] == "approved_with_restrictions"
    with start(policy_files=policy("[gage]\nsteering_error_ft = 6")) as later:
        assert review(later, permit)["outcome"] == "superseded"


def test_the_work_limit_counts_gage_analyses(api, start, policy):
    api.put("/v1/bridges/T", json=MARGINAL)
    request = {"vehicle": DUAL_LANE, "route": {"bridges": ["T"] * 2500}, "exploratory": True}
    assert api.post("/v1/screenings", json=request).status_code == 201
    with start(policy_files=policy("[gage]\nautomatic = true")) as later:
        assert "most work" in later.post("/v1/screenings", json=request).text
