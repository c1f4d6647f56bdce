"""What is stored, for how long, and how little is worked out again."""

from datetime import UTC, datetime, timedelta
from unittest import mock

import pytest
from sqlalchemy import func, select

from overload_engine import screen as rate
from overload_service import clock, upkeep
from overload_service.database import tables
from overload_service.permits import screener
from overload_service.reviews import rechecks, standing
from tests.builders import LONE_AXLES, nbi_text, rated


def screen(api, *bridges, **more):
    return api.post("/v1/screenings", json={"vehicle": LONE_AXLES, "route": {"bridges": bridges}} | more)


def found(api, **wanted):
    return [entry["reference"] for entry in api.get("/v1/screenings", params=wanted).json()["items"]]


@pytest.fixture
def api(api):
    api.post("/v1/imports", json=[rated(2) | {"id": number} for number in "ABC"]).raise_for_status()
    return api


@pytest.fixture
def bridges_rated(monkeypatch):
    numbers = []

    def noting(truck, bridges, *more):
        numbers.extend(each.bridge.id for each in bridges)
        return rate(truck, bridges, *more)

    for module in (rechecks, standing, screener):
        monkeypatch.setattr(module, "screen", noting)
    return numbers


@pytest.mark.parametrize(
    ("changes", "expected", "outcome"),
    [
        ([{"id": "B", "name": "Renamed"}], set(), "approved"),
        ([rated(1.5) | {"id": "B"}], {"B"}, "approved"),
        ([rated(1.5) | {"id": "B"}, rated(1.4) | {"id": "C"}], {"B", "C"}, "approved"),
        ([rated(1.5) | {"id": "B"}, rated(0.5) | {"id": "C"}], {"A", "B", "C"}, "superseded"),
    ],
)
def test_a_recheck_rates_only_what_changed(api, bridges_rated, changes, expected, outcome):
    permit = screen(api, "A", "B", "C").json()["id"]
    bridges_rated.clear()
    api.post("/v1/imports", json=changes).raise_for_status()
    assert (set(bridges_rated), api.get(f"/v1/reviews/{permit}").json()["outcome"]) == (expected, outcome)


@pytest.mark.parametrize("factors", [(0.5, 1.5), (1.5, 0.5)])
def test_two_changes_that_are_owed_together_are_both_seen(api, factors):
    permit = screen(api, "A", "B").json()["id"]
    with mock.patch.object(api.app.state.office.rechecks, "run"):
        for number, factor in zip("AB", factors, strict=True):
            api.put(f"/v1/bridges/{number}", json=rated(factor))
    assert api.get(f"/v1/reviews/{permit}").json()["outcome"] == "superseded"


def test_an_answer_is_stored_small_and_given_back_whole(api):
    api.post("/v1/imports", content=nbi_text(*({"008": f"N{n}", "048": f"{20 + n / 10}"} for n in range(54))))
    answer = screen(api, *(f"N{n}" for n in range(54)))
    with api.app.state.office.database.reading() as connection:
        stored = connection.scalar(select(func.length(tables.screenings.c.packed_answer)))
    assert stored < len(answer.content) / 6
    assert api.get(answer.headers["location"]).content == answer.content


def test_any_part_of_a_reference_finds_it(api):
    references = ["APPLICATION-2026-000123", "application-2026-000124", "50%_off"]
    for reference in references:
        screen(api, "A", reference=reference)
    assert found(api, reference="ation-2026-00012") == references[1::-1]
    assert found(api, reference="123") == references[:1]
    assert found(api, reference="%_") == references[2:]
    assert found(api, reference="OTHERATION-2026-000123") == []


def test_only_exploratory_screenings_expire_and_only_when_old(api, monkeypatch):
    trial = screen(api, "A", reference="trial", exploratory=True).headers["location"]
    screen(api, "A", reference="permit")
    upkeep.expire(api.app.state.office, days=30)
    assert found(api) == ["permit", "trial"]
    monkeypatch.setattr(upkeep, "now", lambda: datetime.now(UTC) + timedelta(days=31))
    upkeep.expire(api.app.state.office, days=30)
    assert (found(api), found(api, bridge="A"), api.get(trial).status_code) == (["permit"], ["permit"], 404)
    assert screen(api, "A", reference="trial").status_code == 201


@pytest.mark.one_database
@pytest.mark.parametrize(("settings", "days"), [({}, []), ({"exploratory_days": 30}, [30])])
def test_a_server_expires_them_only_if_asked(start, monkeypatch, settings, days):
    asked = []
    monkeypatch.setattr(upkeep, "expire", lambda _office, days, _stop: asked.append(days))
    with start(**settings):
        pass
    assert asked == days


@pytest.mark.one_database
@pytest.mark.parametrize(("prepare", "expected"), [("all", "BAC"), ("highways", "B"), ("none", "")])
def test_a_server_prepares_the_highways_bridges_first(api, start, monkeypatch, prepare, expected):
    api.put("/v1/bridges/B", json={"locations": [{"highway": "US85", "mrm": 5}]})
    numbers = []
    monkeypatch.setattr(
        upkeep, "screen", lambda _, bridges, _policy: numbers.extend(each.bridge.id for each in bridges)
    )
    with start(prepare=prepare):
        assert "".join(numbers) == expected


@pytest.mark.one_database
@pytest.mark.parametrize(("zone", "hours"), [("Pacific/Kiritimati", 14), ("Pacific/Pago_Pago", -11)])
def test_days_are_those_of_the_agencys_time_zone(api, start, monkeypatch, zone, hours):
    monkeypatch.setattr(clock, "_zone", None)
    with start(time_zone=zone) as there:
        answer = screen(there, "A", reference="R").json()
        day = (datetime.fromisoformat(answer["created_at"]) + timedelta(hours=hours)).date()
        assert answer["start_date"] == str(day)
        assert (found(there, from_date=day, to_date=day), found(there, to_date=day - timedelta(days=1))) == (["R"], [])


@pytest.mark.one_database
def test_an_unknown_time_zone_is_named(overload, monkeypatch):
    monkeypatch.setenv("OVERLOAD_TIME_ZONE", "Central")
    assert "OVERLOAD_TIME_ZONE: Give a time zone's IANA name" in overload("log").stderr


def test_a_waiting_permit_is_looked_at_again_whichever_of_its_bridges_changes(api, monkeypatch):
    today = clock.today()
    permit = screen(api, "A", "B", end_date=str(today + timedelta(days=30))).json()["id"]
    api.post("/v1/bridges/A/restrictions", json={"kind": "closed", "end_date": str(today + timedelta(days=1))})
    replacement = api.get(f"/v1/reviews/{permit}").json()["replaced_by"]
    monkeypatch.setattr(clock, "today", lambda: today + timedelta(days=5))
    api.put("/v1/bridges/B", json=rated(1.5))
    assert api.get(f"/v1/reviews/{replacement}").json()["outcome"] == "approved"


def test_a_permit_that_a_closure_held_is_cleared_once_the_closure_has_ended(api, monkeypatch):
    today = clock.today()
    permit = screen(api, "A", "B", end_date=str(today + timedelta(days=30))).json()["id"]
    api.post("/v1/bridges/A/restrictions", json={"kind": "closed", "end_date": str(today + timedelta(days=1))})
    replacement = api.get(f"/v1/reviews/{permit}").json()["replaced_by"]

    def outcome_after(days):
        monkeypatch.setattr(clock, "today", lambda: today + timedelta(days=days))
        upkeep.look_again_at_refusals(api.app.state.office)
        return api.get(f"/v1/reviews/{replacement}").json()["outcome"]

    assert [outcome_after(days) for days in (0, 1, 2)] == ["pending", "pending", "approved"]
