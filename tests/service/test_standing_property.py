"""Any order of screenings, decisions and changes leaves no permit standing that should not.

The judge here knows nothing of how the service compares results. It keeps its own account of the made-up world, and
asks the service only for fresh screenings.
"""

import random
from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass, replace
from datetime import date, timedelta
from unittest import mock

import pytest

from overload_service.reviews.rechecks import Rechecks
from tests.builders import LONE_AXLES, nbi_text, rated

STEPS, PERMITS_WATCHED = 130, 8
RESTRICTIONS = ["speed_5_mph", "only_vehicle", "centerline"]
CLOSURE = {"kind": "closed", "start_date": str(date.today() + timedelta(days=2))}


@dataclass(frozen=True)
class Facts:
    """What an engineer's decision on one bridge rests on."""

    kind: str
    tonnes: int = 49
    condition: int = 7
    item_41: str = "A"
    model: float | None = None
    live_load_factor: float = 1.3

    def no_worse_than(self, then):
        fell = self.condition < then.condition and self.condition <= 4
        same = (self.model, self.live_load_factor) == (then.model, then.live_load_factor)
        return same and self.tonnes >= then.tonnes and not fell and self.item_41 in ("A", then.item_41)


class World:
    def __init__(self, seed, start, folder):
        self.rng, self.start, self.policy_file = random.Random(seed), start, folder / "policy.toml"
        self.server, self.banned, self.least, self.live_load_factor = ExitStack(), [], None, 1.3
        self.bridges, self.permits, self.screened_on, self.approved_on = {}, {}, {}, {}
        self.given_on, self.seen = {}, Counter()
        self.restart()
        for number, kind in enumerate(("10", "10", "04", "04"), 1):
            self.record(f"B{number}", Facts(kind))

    def facts(self):
        return {id: replace(each, live_load_factor=self.live_load_factor) for id, each in self.bridges.items()}

    def restart(self):
        self.server.close()
        self.policy_file.write_text(
            f'extends = "sd"\nname = "sd"\nno_overloads = {self.banned}\n[lfr]\nlive = {self.live_load_factor}'
        )
        settings = {"policy_files": str(self.policy_file), "estimate_least_rating_factor": self.least}
        self.api = self.server.enter_context(self.start(**settings))

    def record(self, number, facts):
        self.bridges[number] = facts
        row = {"008": number, "011": number[1:], "043B": facts.kind, "041": facts.item_41, "059": str(facts.condition)}
        text = nbi_text(row | {"064": str(facts.tonnes), "066": str(0.6 * facts.tonnes)})
        assert self.api.post("/v1/imports", content=text).status_code == 200

    def put(self, number, body):
        assert self.api.put(f"/v1/bridges/{number}", json=body).is_success

    def any_bridge(self):
        return self.rng.choice(sorted(self.bridges))

    def review(self, permit):
        return self.api.get(f"/v1/reviews/{permit}").json()

    def screen(self):
        segment = {"highway": "US85", "from_mrm": 0, "to_mrm": self.rng.choice([1, 2, 9])}
        route = self.rng.choice([{"bridges": [self.any_bridge()]}, {"segments": [segment]}, {"counties": ["019"]}])
        truck = LONE_AXLES | {"axle_weights_lb": [self.rng.choice([30000, 60000, 75000])] * 2}
        request = {"vehicle": truck, "route": route, "end_date": str(date.today() + timedelta(days=5))}
        permit = self.api.post("/v1/screenings", json=request).json()["id"]
        self.permits[permit], self.screened_on[permit] = request, self.facts()
        if len(self.permits) > PERMITS_WATCHED:
            del self.permits[self.rng.choice(list(self.permits))]

    def decide(self):
        undecided = [permit for permit in self.permits if self.review(permit)["bridges"]]
        if not undecided:
            return
        permit = self.rng.choice(undecided[-6:])
        for bridge in self.review(permit)["bridges"]:
            action = self.rng.choices(["approve", "approve_with_restrictions", "reject", "return"], [6, 3, 1, 1])[0]
            decision = {"bridge": bridge["id"], "action": action, "reason": "A test"}
            decision["restrictions"] = RESTRICTIONS if action == "approve_with_restrictions" else []
            decision["standing"] = action.startswith("approve") and self.rng.random() < 0.4
            body = {"version": self.review(permit)["version"], "decisions": [decision]}
            status = self.api.post(f"/v1/reviews/{permit}/decisions", json=body).status_code
            assert status in (200, 409, 422)
            if status == 200 and action.startswith("approve"):
                shown = self.screened_on[permit][bridge["id"]]
                self.approved_on[permit, bridge["id"]] = (shown, self.facts()[bridge["id"]])
                if approval := self.review(permit)["history"][-1]["approval_id"]:
                    self.given_on[approval] = self.approved_on[permit, bridge["id"]]

    def withdraw(self):
        number = self.any_bridge()
        for approval in self.api.get(f"/v1/bridges/{number}/approvals").json()["approvals"][:1]:
            assert self.api.delete(f"/v1/bridges/{number}/approvals/{approval['id']}").status_code == 200

    def inspect(self):
        item, values = self.rng.choice(
            [("tonnes", [35, 49, 60]), ("condition", [3, 4, 5, 7, 7]), ("item_41", "AAAPDK")]
        )
        number = self.any_bridge()
        self.record(number, replace(self.bridges[number], **{item: self.rng.choice(values)}))

    def add_bridge(self):
        if len(self.bridges) < 7:
            self.record(f"B{len(self.bridges) + 1}", Facts("04", item_41=self.rng.choice("AAK")))

    def remodel(self):
        number, factor = self.any_bridge(), self.rng.choice([0.8, 1.2, 3, None])
        self.bridges[number] = replace(self.bridges[number], model=factor)
        self.put(number, (rated(factor) if factor else {"members": []}) | {"confirm_model": self.rng.random() < 0.6})

    def set_status(self):
        self.put(self.any_bridge(), {"status": self.rng.choice(["open"] * 4 + ["posted", "posted_emergency_only"])})

    def restrict(self):
        lift = self.rng.random() < 0.7
        self.api.post(f"/v1/bridges/{self.any_bridge()}/restrictions", json=CLOSURE, params={"lift": lift})

    def change_rules(self):
        self.banned = self.rng.choice([[], [], [self.any_bridge()]])
        self.least, self.live_load_factor = self.rng.choice([None, 1.3]), self.rng.choice([1.3, 1.3, 1.5])
        self.restart()

    def change_and_die_before_the_rechecks(self):
        with mock.patch.object(Rechecks, "run"):
            self.rng.choice([self.inspect, self.set_status])()

    def change_nothing_that_matters(self):
        before = {permit: self.review(permit)["outcome"] for permit in self.permits}
        self.put(self.any_bridge(), {"name": f"Renamed {self.rng.random()}"})
        self.put(self.any_bridge(), {"locations": [{"highway": "SD9", "mrm": self.rng.random()}]})
        assert {permit: self.review(permit)["outcome"] for permit in self.permits} == before

    def follow_replacements(self):
        for permit in list(self.permits):
            if not (replacement := self.review(permit)["replaced_by"]):
                continue
            self.seen["superseded"] += 1
            self.permits[replacement], self.screened_on[replacement] = self.permits.pop(permit), self.facts()
            for bridge in self.review(replacement)["bridges"]:
                if bridge["decision"] and (permit, bridge["id"]) in self.approved_on:
                    self.approved_on[replacement, bridge["id"]] = self.approved_on[permit, bridge["id"]]

    def judge(self):
        self.follow_replacements()
        for permit, request in self.permits.items():
            review = self.review(permit)
            if not review["outcome"].startswith("approved"):
                continue
            told = {bridge["id"]: bridge for bridge in review["bridges"]}
            for fresh in self.api.post("/v1/screenings", json=request | {"exploratory": True}).json()["bridges"]:
                number = fresh["id"]
                if number in (review["avoid"] or ()):
                    continue
                assert set(fresh["restrictions"]) <= set(told[number]["restrictions"] if number in told else ())
                if fresh["approval"]:
                    assert all(map(self.facts()[number].no_worse_than, self.given_on[fresh["approval"]["id"]]))
                if fresh["verdict"] == "fail":
                    assert fresh["needs_review"], fresh["message"]
                    assert all(map(self.facts()[number].no_worse_than, self.approved_on[permit, number]))
                    self.seen["stands on a decision"] += 1


@pytest.fixture
def skipped_rechecks(monkeypatch):
    """What each re-check that was skipped would have changed, had it been made."""
    would_change, may_be_affected = [], Rechecks._may_be_affected

    def asking_anyway(rechecks, connection, rules, debt, bridge):
        must_ask = may_be_affected(rechecks, connection, rules, debt, bridge)
        if not must_ask:
            would_change.append(rechecks._recheck(connection, debt))
        return must_ask

    monkeypatch.setattr(Rechecks, "_may_be_affected", asking_anyway)
    return would_change


@pytest.mark.parametrize("seed", range(3))
def test_no_permit_stands_that_a_fresh_screening_with_its_valid_decisions_would_not_grant(
    start, tmp_path, seed, skipped_rechecks
):
    world = World(seed, start, tmp_path)
    weights = {
        world.screen: 8,
        world.decide: 12,
        world.inspect: 6,
        world.remodel: 2,
        world.set_status: 2,
        world.restrict: 2,
        world.withdraw: 2,
        world.add_bridge: 1,
        world.change_rules: 2,
        world.change_and_die_before_the_rechecks: 2,
        world.change_nothing_that_matters: 1,
    }
    with world.server:
        for step in world.rng.choices(list(weights), list(weights.values()), k=STEPS):
            step()
            world.judge()
    assert world.seen["superseded"] and world.seen["stands on a decision"], "the run proved nothing"
    assert not any(skipped_rechecks)
