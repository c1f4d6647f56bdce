"""Starting, previewing, copying and comparing models."""

import json
from datetime import date, timedelta

import pytest

from tests.builders import LONE_AXLES, nbi_text, rated
from tests.engine.test_members_from_sections import SLAB, slab

# A 20 ft slab that the NBI rates at 1.714 for HS20. Its model rates 2.079, and 1.109 for LONE_AXLES.
ROW = {"043B": "01", "048": "6.1", "049": "6.4", "064": "56", "066": "34"}
MODEL = {"members": [slab()]}


@pytest.fixture
def api(api):
    rows = [
        ROW | {"008": "A", "005E": "1"},
        ROW | {"008": "TWIN", "005E": "3"},
        ROW | {"008": "WORN", "016": "44000000", "011": "20", "059": "5"},
        ROW | {"008": "LONGER", "016": "44100000", "011": "40", "048": "6.6"},
        {"008": "THREE", "016": "44200000", "043A": "2", "043B": "01", "045": "3", "048": "12.2", "049": "30.5"},
    ]
    assert api.post("/v1/imports", content=nbi_text(*rows)).is_success
    return api


def permit(api, *bridges, lb=60000):
    request = {"vehicle": LONE_AXLES | {"axle_weights_lb": [lb] * 2}, "route": {"bridges": list(bridges)}}
    return api.post("/v1/screenings", json=request | {"end_date": str(date.today() + timedelta(days=3))}).json()


@pytest.mark.one_database
def test_capacities_say_why_one_is_null(api):
    section = {
        "shape": "steel_i",
        "top_flange_in": [14, 1],
        "web_in": [42, 0.4375],
        "bottom_flange_in": [14, 1],
        "fy_ksi": 50,
    }
    found = api.post("/v1/capacities", json={"method": "LRFR", "section": section}).json()
    # Z = 14 x 43 + 0.4375 x 42^2 / 4 = 794.94 in^3
    assert (found["plastic_moment_kipft"], found["positive_moment_kipft"]) == (pytest.approx(3312.2, abs=0.1), None)
    assert "unbraced" in found["why"]["positive_moment_kipft"]
    refused = api.post("/v1/capacities", json={"method": "LRFR", "section": section | {"web": 1}}).json()
    assert [fault["field"] for fault in refused["errors"]] == ["section.web"]


@pytest.mark.one_database
def test_a_draft_has_what_the_record_knows(api):
    draft = api.get("/v1/bridges/THREE/draft").json()
    assert (draft["kind"], draft["material"], draft["is_continuous"], draft["year_built"]) == (
        "slab",
        "concrete",
        True,
        1970,
    )
    assert draft["spans_ft"] == [30, 40, 30] and "guess" in draft["notes"][0]


def test_a_preview_says_which_permits_it_clears_and_stores_nothing(api):
    alone, also_elsewhere, too_heavy = (
        permit(api, "A", lb=70000),
        permit(api, "A", "LONGER", lb=70000),
        permit(api, "A", lb=90000),
    )
    preview = api.post("/v1/bridges/A/preview", json=MODEL).json()
    cleared = {each["screening_id"]: each["waits_elsewhere"] for each in preview["cleared"]}
    assert cleared == {alone["id"]: False, also_elsewhere["id"]: True}
    assert [each["screening_id"] for each in preview["still_waiting"]] == [too_heavy["id"]]
    # HS20 on 20 ft is 160 kip-ft, so 1.3 x 160 / 10.4 x 1.3 = 26.0, and (68.691 - 14.625) / 26 = 2.079.
    assert preview["design_ratings"] == {"vehicle": "HS20", "model": 2.079, "record": 1.714}
    (midspan,) = (point for point in preview["profiles"][0]["points"] if point["at_ft"] == 10)
    assert [midspan[name] for name in ("capacity", "dead_load", "live_load")] == pytest.approx(
        [68.691, 14.625, 26], abs=0.002
    )
    assert api.get("/v1/bridges/A").json()["revision"] == 1

    api.put("/v1/bridges/A", json=MODEL)
    assert api.get(f"/v1/reviews/{alone['id']}").json()["outcome"] == "approved_with_restrictions"


@pytest.mark.one_database
def test_a_preview_says_which_issued_permits_it_would_stop(api):
    issued = permit(api, "A", lb=40000)
    weak = {"members": [slab(SLAB | {"bars": [{"area_in2": 0.5, "depth_in": 16, "fy_ksi": 60}]})]}
    assert [each["screening_id"] for each in api.post("/v1/bridges/A/preview", json=weak).json()["worsened"]] == [
        issued["id"]
    ]


@pytest.mark.one_database
def test_a_preview_names_a_permit_that_would_need_more_restrictions_than_it_was_given(api):
    issued = permit(api, "A", lb=70000)["id"]
    slowly = {
        "bridge": "A",
        "action": "approve_with_restrictions",
        "restrictions": ["speed_5_mph"],
        "reason": "By hand",
    }
    api.post(f"/v1/reviews/{issued}/decisions", json={"version": 1, "decisions": [slowly]}).raise_for_status()
    worsened = api.post("/v1/bridges/A/preview", json=MODEL).json()["worsened"]
    assert [(each["screening_id"], each["verdict"]) for each in worsened] == [(issued, "restrict")]
    assert api.get(f"/v1/reviews/{issued}").json()["outcome"] == "approved_with_restrictions"
    api.put("/v1/bridges/A", json=MODEL)
    assert api.get(f"/v1/reviews/{issued}").json()["outcome"] == "superseded"


@pytest.mark.one_database
def test_the_calculation_shows_how_the_capacity_was_reached(api):
    api.put("/v1/bridges/A", json={"members": [slab(SLAB | {"fc_ksi": None}, year_built=1970)]})
    sheet = api.get(f"/v1/screenings/{permit(api, 'A', lb=40000)['id']}/bridges/A/calculation").json()
    # a = 60 / (0.85 x 3 x 12) = 1.961 in, and Mn = 60 x (16 - 0.980) / 12
    assert pytest.approx(75.098, abs=0.001) in [step["value"] for step in sheet["capacity"]]
    assert (sheet["dead_loads"][0]["klf"], "taken as 3 ksi" in sheet["notes"][0]) == (0.225, True)


def test_a_copy_passes_only_where_the_records_agree(api):
    api.put("/v1/bridges/A", json=MODEL)
    listed = api.get("/v1/bridges/A/alike").json()["bridges"]
    assert [(each["id"], each["is_twin"], len(each["differences"])) for each in listed] == [
        ("TWIN", True, 0),
        ("WORN", False, 1),
    ]
    copies = api.post("/v1/bridges/A/copies", json={"to": ["TWIN", "WORN", "LONGER"], "revision": 2}).json()["copies"]
    assert [bool(each["doubts"]) for each in copies] == [False, True, True]
    assert [each["reason"] for each in permit(api, "TWIN", "WORN", "LONGER")["bridges"]] == [
        "adequate",
        "stale_model",
        "stale_model",
    ]


@pytest.mark.one_database
def test_a_copy_is_made_to_all_or_none(api):
    assert "no model to copy" in api.post("/v1/bridges/A/copies", json={"to": ["TWIN"]}).json()["detail"]
    api.put("/v1/bridges/A", json=MODEL)
    api.put("/v1/bridges/WORN", json=rated(1))
    assert api.post("/v1/bridges/A/copies", json={"to": ["TWIN"], "revision": 1}).status_code == 409
    refused = api.post("/v1/bridges/A/copies", json={"to": ["TWIN", "WORN", "NONE"]}).json()
    assert [fault["field"] for fault in refused["errors"]] == ["to.1", "to.2"]
    assert api.get("/v1/bridges/TWIN").json()["members"] == []
    assert "Confirm the model" in api.post("/v1/bridges/WORN/copies", json={"to": ["TWIN"]}).json()["detail"]


@pytest.mark.one_database
def test_two_revisions_are_compared(api):
    api.put("/v1/bridges/A", json=MODEL)
    api.put("/v1/bridges/A", json={"members": [slab(SLAB | {"fc_ksi": 3})], "name": "Renamed"})
    compared = api.get("/v1/bridges/A/comparison", params={"from_revision": 2, "to_revision": 3}).json()
    changes = {each["field"]: (each["before"], each["after"]) for each in compared["changes"]}
    assert changes.keys() == {"name", "members.0.sections.0.section.fc_ksi"}
    assert changes["members.0.sections.0.section.fc_ksi"] == ("4.0", "3.0")
    assert compared["from_ratings"]["model"] > compared["to_ratings"]["model"]


@pytest.mark.one_database
def test_a_client_that_knows_no_sections_does_not_erase_them(api):
    api.put("/v1/bridges/A", json={"members": [slab(year_built=1970, dead_loads=[{"klf": 0.02, "after_deck": True}])]})
    stored = api.get("/v1/bridges/A").json()
    copy = json.loads(json.dumps(stored)) | {"name": "Renamed"}
    for name in ("sections", "year_built", "strength_table", "self_weight"):
        del copy["members"][0][name]
    del copy["members"][0]["dead_loads"][0]["after_deck"]
    assert api.put("/v1/bridges/A", json=copy).json()["members"] == stored["members"]


@pytest.mark.one_database
def test_a_client_that_knows_no_sections_cannot_erase_them_by_editing(api):
    api.put("/v1/bridges/A", json=MODEL)
    member = {name: value for name, value in slab().items() if name != "sections"}
    member["checks"] = [{"span": 1, "x_ft": 10, "effect": "positive_moment", "capacity": 70}]
    assert api.put("/v1/bridges/A", json={"members": [member]}).status_code == 409
    assert api.put("/v1/bridges/A", json={"members": [member | {"name": "New"}], "revision": 2}).status_code == 409
    assert api.put("/v1/bridges/A", json={"members": [member | {"sections": []}]}).status_code == 200


@pytest.mark.one_database
def test_only_a_confirmation_lifts_a_copys_referral_or_its_targets_own(api):
    api.put("/v1/bridges/A", json=MODEL)
    api.put("/v1/bridges/TWIN", json={"stale_model": "a truck struck it"})
    api.post("/v1/bridges/A/copies", json={"to": ["TWIN"]})
    assert "struck" in api.put("/v1/bridges/TWIN", json={"members": [slab(name="Renamed")]}).json()["stale_model"]
    assert api.put("/v1/bridges/TWIN", json={"confirm_model": True}).json()["stale_model"] is None


@pytest.mark.one_database
def test_a_doubtful_copy_keeps_its_mark_until_it_is_confirmed(api):
    def mark_after_remodelling(name):
        return api.put("/v1/bridges/WORN", json={"members": [slab(name=name)]}).json()["stale_model"]

    api.put("/v1/bridges/A", json=MODEL)
    api.post("/v1/bridges/A/copies", json={"to": ["TWIN", "WORN"]})
    twin, worn = (api.get(f"/v1/bridges/{number}").json() for number in ("TWIN", "WORN"))
    assert (twin["doubtful_copy_of"], worn["doubtful_copy_of"]) == (None, "A")
    api.put("/v1/bridges/WORN", json={"stale_model": worn["stale_model"], "doubtful_copy_of": None})
    assert mark_after_remodelling("First") == worn["stale_model"]

    assert api.put("/v1/bridges/WORN", json={"confirm_model": True}).json()["doubtful_copy_of"] is None
    api.put("/v1/bridges/WORN", json={"stale_model": "an inspector doubts it"})
    assert mark_after_remodelling("Second") is None
    api.put("/v1/bridges/WORN", json={"stale_model": worn["stale_model"]})  # as an export without the field has it
    assert mark_after_remodelling("Third") == worn["stale_model"]
