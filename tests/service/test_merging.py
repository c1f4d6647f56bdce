"""An engineer's entries and NBI imports, in every order that matters."""

import json
from datetime import date

import pytest

from tests.builders import LONE_AXLES, nbi_text, rated

PATH = "/v1/bridges/90001001"


@pytest.fixture
def reason(api):
    request = {"vehicle": LONE_AXLES, "route": {"bridges": ["90001001"]}}
    return lambda: api.post("/v1/screenings", json=request).json()["bridges"][0]["reason"]


def places(api):
    return [(place["highway"], place["mrm"]) for place in api.get(PATH).json()["locations"]]


def test_a_model_erases_no_posting_and_no_location(api, load, reason):
    load(nbi_text({"041": "P", "070": "3"}))
    api.put(PATH, json=rated(2, locations=[{"highway": "SD34", "mrm": 9}]))
    assert (reason(), places(api)) == ("posted", [("SD34", 9), ("US85", 56.24)])
    api.put(PATH, json={"locations": []})
    assert places(api) == [("US85", 56.24)]


def test_an_import_erases_no_model_flag_name_or_location(api, load):
    entered = rated(2, no_overloads=True, status="closed", locations=[{"highway": "US85", "mrm": 56.3}])
    before = api.put(PATH, json=entered).json()
    load(nbi_text())
    load(nbi_text({"064": "50", "011": "99"}))
    after = api.get(PATH).json()
    for field in ("members", "no_overloads", "status", "name", "locations"):
        assert after[field] == before[field]
    assert (after["revision"], after["stale_model"]) == (3, None)


def test_what_the_nbi_gave_follows_the_nbi(api, load, reason):
    load(nbi_text({"041": "P", "070": "3", "043B": "19"}))
    load(nbi_text({"011": "160.934", "007": "'US85 NB'"}))
    assert (reason(), places(api)) == ("adequate", [("US85", 100)])
    assert api.get(PATH).json()["name"] == "US85 NB over MADE-UP CREEK"


def test_an_engineers_word_on_a_posting_holds_until_the_nbi_says_something_new(api, load, reason):
    load(nbi_text({"041": "P"}))
    assert reason() == "posting_unconfirmed"
    api.put(PATH, json={"status": "posted_emergency_only"})
    load(nbi_text({"041": "P", "064": "50"}))
    assert reason() == "adequate"
    load(nbi_text({"041": "P", "070": "4"}))
    assert reason() == "posted"


def test_an_engineers_posting_outlasts_a_closure_in_the_nbi(api, load, reason):
    api.put(PATH, json={"status": "posted"})
    load(nbi_text({"041": "K"}))
    assert reason() == "closed"
    load(nbi_text())
    assert reason() == "posted"


def test_lifting_the_nbis_posting_is_shown_in_every_answer(api, load):
    load(nbi_text({"070": "3"}))
    api.put(PATH, json=rated(2, status="open", confirm_model=True))
    body = api.post("/v1/screenings", json={"vehicle": LONE_AXLES, "route": {"bridges": ["90001001"]}}).json()
    assert "NBI shows this bridge as posted" in body["bridges"][0]["warnings"][0]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"064": "48.9"}, "fell from 54.0 tons to 53.9 tons"),
        ({"064": "", "066": ""}, "fell"),
        ({"027": "2022"}, "year built"),
        ({"106": "2021"}, "reconstructed in 2021"),
        ({"043B": "19"}, "type or spans"),
        ({"048": "9"}, "type or spans"),
        ({"066": "29"}, "inventory rating fell"),
        ({"059": "4"}, "superstructure condition fell from 7 to 4"),
        ({"060": "2"}, "substructure condition fell from 7 to 2"),
    ],
)
def test_a_rebuilt_or_weaker_bridge_makes_its_model_stale(api, load, reason, change, says):
    load(nbi_text())
    api.put(PATH, json=rated(2))
    assert says in load(nbi_text(change)).stdout
    assert reason() == "stale_model"
    assert api.get("/v1/bridges", params={"stale": True}).json()["total"] == 1


def test_only_an_engineer_clears_the_mark(api, load, reason):
    load(nbi_text())
    api.put(PATH, json=rated(2))
    load(nbi_text({"064": "40"}))
    load(nbi_text({"064": "60"}))
    load(json.dumps(rated(2, id="90001001")))
    api.put(PATH, json=api.get(PATH).json() | {"name": "Renamed"})
    assert reason() == "stale_model"
    api.put(PATH, json={"confirm_model": True})
    assert reason() == "adequate"
    load(nbi_text({"064": "41"}))
    api.put(PATH, json=rated(1.5))
    assert reason() == "model_doubtful"  # no longer stale, but a steel girder has not been confirmed on this record


def test_a_first_record_of_a_bridge_built_after_its_model_makes_it_stale(api, load, reason):
    api.put(PATH, json=rated(2))
    load(nbi_text({"027": str(date.today().year + 1)}))
    assert reason() == "stale_model"


def test_a_culvert_flag_does_not_pass_the_bridge_that_replaced_it(api, load, reason):
    load(nbi_text({"043B": "19"}))
    api.put(PATH, json={"culvert": True})
    load(nbi_text({"027": "2022"}))
    assert reason() == "stale_model"


@pytest.mark.parametrize("change", [{"041": "P", "070": ""}, {"041": "D"}, {"041": "P", "027": "2025"}])
def test_a_confirmed_emergency_posting_does_not_cover_a_new_doubt(api, load, reason, change):
    load(nbi_text({"041": "P"}))
    api.put(PATH, json={"status": "posted_emergency_only"})
    load(nbi_text(change))
    assert reason() == "posting_unconfirmed"


def test_an_entry_cannot_carry_a_record_that_would_be_ignored(api, load):
    load(nbi_text())
    assert api.put(PATH, json={"nbi": {"open_posted_closed": "K"}}).status_code == 422
