"""Standing approvals, findings and the work list, through the API. Every bridge here is made up."""

import io
import json
import zipfile
from datetime import date, timedelta

import pytest

from tests.builders import DUAL_LANE, LONE_AXLES, MARGINAL, nbi_text, rated

TRUSS = {"008": "T", "043A": "3", "043B": "10"}


def truck(kip):
    return LONE_AXLES | {"axle_weights_lb": [1000 * kip] * 2}


def screen(api, kip=60, bridges=("T",), **more):
    return api.post("/v1/screenings", json={"vehicle": truck(kip), "route": {"bridges": bridges}} | more).json()


def review(api, permit):
    return api.get(f"/v1/reviews/{permit['id']}").json()


def decide(api, permit, action="approve", bridge="T", **more):
    decisions = [{"bridge": bridge, "action": action, "reason": "Checked by hand"} | more]
    body = {"version": review(api, permit)["version"], "decisions": decisions}
    return api.post(f"/v1/reviews/{permit['id']}/decisions", json=body)


def record(api, *rows):
    return api.post("/v1/imports", content=nbi_text(*rows)).json()


def approvals(api):
    return api.get("/v1/bridges/T/approvals").json()["approvals"]


def find(api, fact, bridge="T", **more):
    return api.post(f"/v1/bridges/{bridge}/findings", json={"fact": fact, "reason": "From the plans"} | more)


@pytest.fixture
def first(api):
    record(api, TRUSS)
    permit = screen(api)
    assert decide(api, permit, standing=True).json()["outcome"] == "approved"
    return permit


def test_a_later_truck_is_granted_by_name_and_replays_after_the_approval_is_withdrawn(api, first):
    later, (approval,) = screen(api, 50), approvals(api)
    assert (later["verdict"], later["in_review"]) == ("pass", False)
    assert later["bridges"][0]["approval"] == {name: approval[name] for name in ("id", "screening_id", "by", "at")}
    assert approval["expires_on"] == str(date.today() + timedelta(days=730))

    assert api.delete(f"/v1/bridges/T/approvals/{approval['id']}").json() == {"approvals": []}
    assert api.delete(f"/v1/bridges/T/approvals/{approval['id']}").status_code == 404
    assert (review(api, later)["outcome"], review(api, first)["outcome"]) == ("superseded", "approved")
    assert api.get(f"/v1/screenings/{later['id']}/replay").json()["identical"]
    sheet = api.get(f"/v1/screenings/{later['id']}/bridges/T/calculation").json()
    live_load = later["bridges"][0]["controlling"]["live_load"]
    assert sum(axle["effect"] for axle in sheet["axles"]) == pytest.approx(live_load, abs=0.01)
    assert (approval["id"] in sheet["clause"], sheet["checks"][0]["rating_factor"]) == (True, 1.2)


def test_it_settles_the_permits_in_the_queue_that_it_covers(api):
    record(api, TRUSS)
    light, heavy, asked = screen(api, 50), screen(api, 70), screen(api, 60)
    decide(api, asked, standing=True)
    assert [item["id"] for item in api.get("/v1/reviews").json()["items"]] == [heavy["id"]]
    (settlement,) = review(api, light)["history"]
    assert (settlement["automatic"], settlement["approval_id"]) == (True, approvals(api)[0]["id"])
    assert api.get("/v1/events").json()["items"][-1]["screening_id"] == light["id"]
    api.delete(f"/v1/bridges/T/approvals/{settlement['approval_id']}")
    assert review(api, light)["outcome"] == "superseded"


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("change", "lapses"),
    [
        ({"064": "48"}, True),
        ({"060": "4"}, True),
        ({"027": "2020"}, True),
        ({"064": "55"}, False),
        ({"053": "5"}, False),
    ],
)
def test_it_lapses_for_good_when_the_bridge_weakens(api, first, change, lapses):
    later = screen(api, 50)
    assert bool(record(api, TRUSS | change)["approvals_lapsed"]) == lapses
    assert (review(api, later)["outcome"] == "superseded", approvals(api) == []) == (lapses, lapses)
    if lapses:
        record(api, TRUSS)
        assert screen(api, 50)["verdict"] == "fail"


def test_an_agency_can_switch_it_off(api, first, start):
    later = screen(api, 50)
    with start(standing_approvals=False) as strict:
        assert (review(strict, later)["outcome"], approvals(strict)) == ("superseded", [])
        assert "switched" in decide(strict, screen(strict, 50), standing=True).json()["detail"]


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("more", "says"),
    [
        ({"rating_factor": 0.9}, "1 or more"),
        ({"rating_factor": 12}, "outside the range 1 to 5"),
        ({"expires_on": "2001-01-01"}, "Give a day from"),
        ({"action": "reject"}, "Only an approval"),
    ],
)
def test_a_faulty_standing_approval_stores_nothing(api, more, says):
    record(api, TRUSS)
    permit = screen(api)
    assert says in decide(api, permit, standing=True, **more).json()["detail"]
    assert (approvals(api), review(api, permit)["history"]) == ([], [])


def test_it_cannot_be_given_on_facts_that_have_changed(api):
    record(api, TRUSS, {"008": "U", "043B": "10"})
    permit = screen(api, bridges=["T", "U"])
    decide(api, permit, "return", "U")
    record(api, TRUSS | {"059": "4"})
    assert (decide(api, permit, standing=True).status_code, approvals(api)) == (409, [])


@pytest.mark.one_database
def test_an_accepted_gage_analysis_holds_for_its_own_permit_alone(api):
    api.put("/v1/bridges/T", json=MARGINAL)
    (made,) = decide(api, screen(api, vehicle=DUAL_LANE), "accept_gage", standing=True).json()["history"]
    assert (made["standing"], "this permit alone" in made["note"], approvals(api)) == (False, True, [])


@pytest.mark.one_database
def test_only_a_decision_gives_one_and_an_export_keeps_it(api, first, start, tmp_path):
    copied = api.get("/v1/bridges/T").json()["approvals"]
    assert api.put("/v1/bridges/OTHER", json={"approvals": copied}).json()["approvals"] == []
    with start(database_url=f"sqlite:///{tmp_path / 'other.db'}") as other:
        other.post("/v1/imports", content=api.get("/v1/inventory").content)
        assert screen(other, 50)["verdict"] == "pass"


@pytest.mark.parametrize(
    ("row", "kip", "fact", "more"),
    [
        ({"041": "P"}, 30, "emergency_posting", {}),
        ({"043A": "3", "043B": "02"}, 85, "interior_beam_controls", {}),
        ({"063": "4"}, 30, "load_test_rating", {}),
        ({"049": "60"}, 30, "real_spans", {"spans_ft": [40, 40, 40, 40, 35]}),
    ],
)
def test_one_fact_settles_the_bridge_until_it_is_withdrawn(api, row, kip, fact, more):
    record(api, {"008": "T"} | row)
    permit = screen(api, kip)
    offered = api.get(f"/v1/screenings/{permit['id']}/bridges/T/remedies").json()["remedies"][0]
    assert (offered["kind"], offered["settles_this_truck"]) == (fact, None if more else True)
    (made,) = find(api, fact, **more).json()["findings"]
    assert (made["reason"], review(api, permit)["outcome"][:8]) == ("From the plans", "approved")
    api.delete(f"/v1/bridges/T/findings/{fact}")
    assert review(api, permit)["outcome"] == "superseded"


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("fact", "more", "says"),
    [
        ("load_test_rating", {}, "no question"),
        ("emergency_posting", {}, "no question"),
        ("real_spans", {"spans_ft": [30, 400, 30]}, "item 48"),
        ("real_spans", {"spans_ft": [3, 40, 30]}, "item 49"),
        ("real_spans", {"spans_ft": [20, 40, 20, 20]}, "item 45"),
        ("real_spans", {"spans_ft": [30, 40, 30], "hinges_ft": [35]}, "simple spans"),
        ("real_spans", {"spans_ft": [30, 40, 30], "reason": " "}, "needs a reason"),
        ("real_spans", {"spans_ft": [30, 40, 30], "revision": 9}, "revision"),
    ],
)
def test_a_finding_is_held_against_the_record(api, fact, more, says):
    record(api, {"008": "T", "045": "3", "049": "31"})
    assert says in find(api, fact, **more).json()["detail"]


@pytest.mark.one_database
def test_a_finding_lapses_with_the_rating_that_it_was_about(api):
    record(api, {"008": "T", "063": "4"})
    find(api, "load_test_rating")
    record(api, {"008": "T", "063": "4", "059": "4"})
    assert screen(api, 30)["bridges"][0]["reason"] == "no_rating"


def test_a_truss_gets_advice_and_no_verdict_from_it(api):
    record(api, TRUSS)
    offer = api.get(f"/v1/screenings/{screen(api, 16)['id']}/bridges/T/remedies").json()
    assert (offer["suggestion"]["rating_factor"] > 1, offer["may_stand"]) == (True, True)


def test_a_permit_that_is_refused_anyway_goes_to_the_end_of_the_queue(api):
    record(api, TRUSS, {"008": "SHUT", "041": "K"})
    refused, *others = screen(api, bridges=["T", "SHUT"]), screen(api), screen(api)
    items, more = [], {}
    while more is not None:
        page = api.get("/v1/reviews", params={"limit": 1} | more).json()
        items, more = items + page["items"], page["next_cursor"] and {"cursor": page["next_cursor"]}
    assert [item["id"] for item in items] == [each["id"] for each in (*others, refused)]
    assert items[-1]["refusal"] == review(api, refused)["refusal"] == "Bridge SHUT: Do not cross: the bridge is closed."


def test_the_work_list_and_the_weekly_share(api):
    record(api, TRUSS, {"008": "TESTED", "063": "4"}, {"008": "GOOD", "064": "99", "066": "60"})
    api.put("/v1/bridges/SHUT", json=rated(2, status="closed"))

    def listed():
        return [(each["id"], each["held_up"]) for each in api.get("/v1/bottlenecks").json()["bridges"]]

    assert listed() == [("T", 0), ("TESTED", 0)]
    for bridges in (["TESTED"], ["TESTED", "T"], ["T", "SHUT"], ["GOOD"]):
        screen(api, 30, bridges)
    assert listed() == [("TESTED", 2), ("T", 1)]
    assert api.get("/v1/bottlenecks").json()["bridges"][0]["remedies"][0]["kind"] == "load_test_rating"
    find(api, "load_test_rating", "TESTED")
    assert listed()[0] == ("T", 1)

    week = api.get("/v1/weekly-shares").json()["weeks"][-1]
    assert [week[name] for name in ("issued", "referred", "refused", "share_issued")] == [1, 2, 1, 0.3333]
    assert f'overload_issued_without_engineer_ratio{{week="{week["starts_on"]}"}} 0.3333' in api.get("/metrics").text


@pytest.mark.one_database
def test_the_same_from_the_command_line(api, overload):
    record(api, TRUSS, {"008": "TESTED", "063": "4"})
    options = ["--standing", "--rating-factor", 1.2, "--reason", "BrR", "--version", 1]
    assert "It stands as approval" in " ".join(
        overload("review", "decide", screen(api)["id"], "T", "approve", *options).stdout.split()
    )
    assert "120,000 lb on 2 axles at 1.2" in overload("approvals", "list", "T").stdout
    (approval,) = json.loads(overload("approvals", "list", "T", "--json").stdout)["approvals"]
    assert overload("approvals", "withdraw", "T", approval["id"]).exit_code == 0
    assert "load test's rating" in overload("work-list").stdout
    assert "load_test_rating" in overload("settle", "TESTED", "load_test_rating", "--reason", "Report").stdout


@pytest.mark.parametrize("second", [{"action": "reject"}, {}, {"standing": True, "rating_factor": 1.1}])
def test_a_later_decision_on_the_permit_ends_the_approval_that_an_earlier_one_gave(api, second):
    record(api, TRUSS)
    permit = screen(api)
    decide(api, permit, standing=True, rating_factor=2.1)
    heavy = screen(api, 120)
    assert heavy["verdict"] == "pass"
    assert decide(api, permit, **second).status_code == 200
    assert (screen(api, 120)["verdict"], review(api, heavy)["outcome"]) == ("fail", "superseded")


def test_a_copy_under_another_number_has_no_approvals(api, first):
    copy = api.get("/v1/bridges/T").json() | {"id": "U"}
    assert api.put("/v1/bridges/U", json=copy).json()["approvals"] == []


def test_a_lapsed_finding_of_an_emergency_posting_does_not_come_back(api):
    posted = {"008": "T", "041": "P"}
    record(api, posted)
    find(api, "emergency_posting")
    record(api, posted | {"070": "3"})
    record(api, posted)
    assert api.get("/v1/bridges/T").json()["status"] == "posting_unconfirmed"


def test_a_condition_that_falls_through_a_blank_ends_an_approval(api, first):
    record(api, TRUSS | {"059": "N"})
    assert record(api, TRUSS | {"059": "4"})["approvals_lapsed"].keys() == {"T"}


def test_construction_loading_is_never_covered(api, first):
    assert screen(api, 50, construction_loading=True)["verdict"] == "fail"


def test_a_second_approval_with_other_restrictions_leaves_a_permit_standing(api):
    record(api, TRUSS)
    one, other = screen(api), screen(api, 70)
    decide(api, one, "approve_with_restrictions", restrictions=["only_vehicle", "centerline"], standing=True)
    later = screen(api, 50)
    decide(api, other, "approve_with_restrictions", restrictions=["speed_5_mph"], standing=True)
    record(api, TRUSS | {"090": "723"})
    assert review(api, later)["outcome"] == "approved_with_restrictions"


def test_a_finding_about_a_load_test_lapses_with_a_higher_rating(api):
    tested = {"008": "T", "063": "4"}
    record(api, tested)
    assert find(api, "load_test_rating").is_success
    record(api, tested | {"064": "60", "066": "36"})
    assert api.get("/v1/bridges/T").json()["findings"] == []


def test_an_approval_lapses_within_one_import_of_an_export_and_a_weaker_record(api, first):
    copy = api.get("/v1/bridges/T").json() | {"id": "U"}
    copy["approvals"][0]["bridge_id"] = "U"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as files:
        files.writestr("export.json", json.dumps(copy))
        files.writestr("newer.txt", nbi_text(TRUSS | {"008": "U", "064": "40"}))
    assert api.post("/v1/imports", content=packed.getvalue()).json()["approvals_lapsed"].keys() == {"U"}
    assert screen(api, 50, ["U"])["verdict"] == "fail"


def queued(api, **query):
    items = api.get("/v1/reviews", params=query).json()["items"]
    return [(entry["reference"], entry["bridge_count"], entry["waiting_count"]) for entry in items]


def test_the_queue_counts_the_bridges_that_wait_and_lists_the_permits_that_wait_at_one(api):
    record(api, TRUSS, TRUSS | {"008": "U"}, {"008": "BEAM"}, {"008": "SHUT", "041": "K"})
    both = screen(api, 20, ("T", "U", "BEAM"), reference="both")  # only the trusses need an engineer
    screen(api, 20, ("U",), reference="one")
    screen(api, 20, ("T", "SHUT"), reference="refused")
    assert queued(api) == [("both", 3, 2), ("one", 1, 1), ("refused", 2, None)]
    assert queued(api, waiting_at="T") == [("both", 3, 2)]
    assert queued(api, waiting_at="BEAM") == []

    decide(api, both)
    assert queued(api, waiting_at="T") == []
    assert queued(api, waiting_at="U") == [("both", 3, 1), ("one", 1, 1)]
    decide(api, both, "reject", "U")
    heading, row = api.get("/v1/screenings.csv?reference=both").text.splitlines()
    assert heading.endswith(",bridge_count,exploratory,recheck_of,refusal,waiting_count")
    assert row.endswith(",0")


def test_a_bridge_lists_its_open_findings_until_they_are_recorded(api):
    record(api, TRUSS, {"008": "TESTED", "063": "4"})
    assert api.get("/v1/bridges/T/open-findings").json() == {"revision": 1, "facts": []}
    assert api.get("/v1/bridges/TESTED/open-findings").json() == {"revision": 1, "facts": ["load_test_rating"]}
    find(api, "load_test_rating", "TESTED")
    assert api.get("/v1/bridges/TESTED/open-findings").json() == {"revision": 2, "facts": []}
    assert api.get("/v1/bridges/NONE/open-findings").status_code == 404
