import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import exc, text

from overload_engine import __version__
from tests.builders import LONE_AXLES, nbi_text, rated

REQUEST = {"vehicle": LONE_AXLES, "route": {"bridges": ["A-1"]}}
JSON = {"Content-Type": "application/json"}


@pytest.fixture
def api(api):
    api.put("/v1/bridges/A1", json=rated(1.2))
    return api


def faults(response):
    assert (response.status_code, response.headers["content-type"]) == (422, "application/problem+json")
    return {fault["field"]: fault["message"] for fault in response.json()["errors"]}


def test_a_screening_names_what_it_used_and_never_changes(api):
    created = api.post("/v1/screenings", json=REQUEST | {"reference": "<b>7</b>"})
    body = created.json()
    assert (created.status_code, body["verdict"], body["reference"]) == (201, "pass", "<b>7</b>")
    assert (body["bridges"][0]["revision"], body["engine_version"]) == (1, __version__)

    api.put("/v1/bridges/A1", json={"status": "posted"})
    assert api.get(created.headers["location"]).content == created.content
    again = api.post("/v1/screenings", json=REQUEST).json()["bridges"][0]
    assert (again["reason"], again["revision"]) == ("posted", 2)


def test_the_policy_of_an_old_screening_outlasts_a_change_of_settings(api, start):
    old = api.post("/v1/screenings", json=REQUEST).json()["policy_digest"]
    with start(estimate_least_rating_factor=1.2) as later:
        now, then = (later.get("/v1/policies/sd", params=query).json() for query in ({}, {"digest": old}))
        assert now["digest"] != old
        assert [each["policy"]["estimates"]["least_rating_factor"] for each in (now, then)] == [1.2, 1]
        assert now | {"is_default": True, "for_permits": True, "warning": None} in later.get("/v1/policies").json()


def test_a_change_by_another_process_counts_at_once(api, load):
    request = {"vehicle": LONE_AXLES, "route": {"bridges": ["90001001"]}}
    for item_70, verdict in (("5", "pass"), ("3", "fail")):
        load(nbi_text({"070": item_70}))
        assert api.post("/v1/screenings", json=request).json()["verdict"] == verdict


@pytest.mark.parametrize("table", ["screenings", "bridge_revisions", "policies"])
def test_the_database_itself_refuses_to_alter_history(api, table):
    api.post("/v1/screenings", json=REQUEST)
    column = "answer" if table == "screenings" else "document"
    for statement in (f"UPDATE {table} SET {column} = ''", f"DELETE FROM {table}"):
        with (
            pytest.raises(exc.IntegrityError, match="never change"),
            api.app.state.office.database.writing() as connection,
        ):
            connection.execute(text(statement))


def test_an_idempotency_key_returns_the_first_screening_even_in_a_race(api):
    def post(body=REQUEST):
        return api.post("/v1/screenings", json=body, headers={"Idempotency-Key": "k"})

    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda _: post(), range(16)))
    assert {(each.status_code, each.content) for each in answers} == {(201, answers[0].content)}
    assert post(REQUEST | {"reference": "other"}).status_code == 409


def test_every_unknown_bridge_is_named(api):
    found = faults(api.post("/v1/screenings", json=REQUEST | {"route": {"bridges": ["9-9", "A1", "B2"]}}))
    assert list(found) == ["route.bridges.0", "route.bridges.2"]
    assert "9-9" in found["route.bridges.0"]


@pytest.mark.parametrize(
    ("vehicle", "field", "says"),
    [
        ({"axle_weights_lb": [True, 9000]}, "vehicle.axle_weights_lb.0", "Expected a number, not true"),
        ({"axle_weights_lb": ["9000", 9000]}, "vehicle.axle_weights_lb.0", "Expected a number"),
        ({"axle_weights_lb": [9, 9000]}, "vehicle.axle_weights_lb.0", "kips"),
        ({"axle_weights_lb": None}, "vehicle.axle_weights_lb", "Expected a list"),
        ({"axle_spacings_ft": [None]}, "vehicle.axle_spacings_ft.0", "Expected a number or text"),
        ({"axle_widths_ft": [8, False]}, "vehicle.axle_widths_ft.1", "Expected a number or text"),
        ({"axle_width_ft": 12}, "vehicle.axle_width_ft", "Did you mean axle_widths_ft"),
    ],
)
def test_a_bad_vehicle_gets_one_plain_fault(api, vehicle, field, says):
    found = faults(api.post("/v1/screenings", json=REQUEST | {"vehicle": LONE_AXLES | vehicle}))
    assert list(found) == [field]
    assert says in found[field]


def test_faults_in_several_parts_are_all_listed(api):
    found = faults(api.post("/v1/screenings", json={"route": {"bridges": []}, "permit_type": "daily", "colour": 1}))
    assert set(found) == {"vehicle", "route.bridges", "permit_type", "colour"}


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("{", "line 1, column 2"),
        ("", "needs a JSON body"),
        ("[]", "Expected an object"),
        ('{"vehicle": NaN}', "NaN"),
        ('{"route": 1, "route": 2}', "twice"),
        ("[" * 100_000, "nested too deeply"),
        ("9" * 5000, "too many digits"),
        (json.dumps(REQUEST).replace("120", "1e999"), "outside the range"),
        (json.dumps(REQUEST | {"reference": "\ud800"}), "Unicode"),
        (json.dumps(REQUEST | {"reference": "a\0b"}), "control character"),
        (json.dumps(REQUEST | {"policy": "zz"}), "sd"),
    ],
    ids=lambda value: value[:20],
)
def test_unreadable_bodies_are_refused_with_the_cause(api, content, says):
    assert says in " ".join(faults(api.post("/v1/screenings", content=content, headers=JSON)).values())


@pytest.mark.parametrize(
    ("method", "path", "more", "status"),
    [
        ("GET", "/v1/screenings/none", {}, 404),
        ("GET", "/v1/policies/zz", {}, 404),
        ("GET", "/nowhere", {}, 404),
        ("DELETE", "/v1/screenings/x", {}, 405),
        ("GET", "/v1/bridges?limit=0", {}, 422),
        ("POST", "/v1/screenings", {"content": json.dumps(REQUEST)}, 415),
        ("POST", "/v1/screenings", {"content": " " * 10_000_001, "headers": JSON}, 413),
    ],
)
def test_every_error_is_a_problem(api, method, path, more, status):
    response = api.request(method, path, **more)
    assert (response.status_code, response.headers["content-type"]) == (status, "application/problem+json")
    assert response.json()["status"] == status


def test_load_effects(api):
    body = api.post("/v1/load-effects", json={"spans_ft": [40], "vehicle": LONE_AXLES, "impact": 0.1}).json()
    assert [section["x_ft"] for section in body["sections"]] == list(range(0, 41, 4))
    assert body["peak_moment_kipft"] == body["sections"][5]["moment_max_kipft"] == pytest.approx(660)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"hinges_ft": [20]}, "hinges_ft"),
        ({"vehicle": "HS99"}, "vehicle"),
        ({"vehicle": LONE_AXLES | {"axle_spacings_ft": []}}, "vehicle.axle_spacings_ft"),
        ({"vehicle": {"axle_weights_lb": [9000, 9000]}}, "vehicle.axle_spacings_ft"),
        ({"sections": [{"span": 1, "x_ft": 41}]}, "sections.0.x_ft"),
        ({"impact": 33}, "impact"),
    ],
)
def test_load_effects_refusals(api, change, field):
    assert list(faults(api.post("/v1/load-effects", json={"spans_ft": [40], "vehicle": "HS20"} | change))) == [field]
