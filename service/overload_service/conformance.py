"""Checks a deployment against published cases. It stores nothing there."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

import httpx

from overload_engine import BridgeResult
from overload_service.client import Client, ClientError, InvalidError
from overload_service.demo.contents import demo_data


@dataclass(frozen=True)
class Result:
    name: str
    seconds: float
    failure: str | None


@dataclass(frozen=True)
class _Case:
    name: str
    ask: Callable[[Client], object]
    expected: object
    within: float = 0.0


def _beam(
    capacity: float, x_ft: float = 20, method: str = "LFR", lanes: tuple[float, float] = (0.5, 0.39)
) -> dict[str, Any]:
    """The 40 ft beam of Michigan's examples."""
    member = {
        "name": "Beam",
        "kind": "girder",
        "material": "steel",
        "spans_ft": [40],
        "distribution": {"moment": {"multi_lane": lanes[0], "single_lane": lanes[1]}},
        "checks": [{"span": 1, "x_ft": x_ft, "effect": "positive_moment", "capacity": capacity, "dc": 100}],
    }
    return {"rating_method": method, "members": [member]}


def _rated(client: Client, truck: object, bridge: object, policy: str = "sd", **more: str) -> BridgeResult:
    return client.trial({"vehicle": truck, "bridges": [bridge], "policy": policy, **more}).bridges[0]


def _refusal(client: Client, truck: object) -> str:
    try:
        client.trial({"vehicle": truck, "bridges": [_beam(1000)]})
    except InvalidError as error:
        return error.faults[0].field
    return "no refusal"


def _cases() -> list[_Case]:
    truck_e, truck_f = (each["vehicle"] for each in demo_data("trucks.json"))
    bridge_e = demo_data("bridges.json")[0]
    hs20 = {"axle_weights_lb": [8000, 32000, 32000], "axle_spacings_ft": [14, 14]}
    truck_1 = {"axle_weights_lb": [60000, 60000], "axle_spacings_ft": [50]}
    wide = {"axle_weights_lb": [21000, 21000], "axle_spacings_ft": [10], "axle_widths_ft": 10}

    def analysed(client: Client, truck: object) -> float:
        return client.trial({"vehicle": truck, "bridges": [_beam(1000)], "policy": "sd"}).vehicle.analysis_weights_lb[
            -1
        ]

    def peak(client: Client, vehicle: str, impact: float) -> float:
        return client.load_effects({"spans_ft": [40], "vehicle": vehicle, "impact": impact}).peak_moment_kipft

    lrfr = _beam(400, method="LRFR", lanes=(0.56, 0.44))
    return [
        _Case("The service is ready", lambda c: c.http.get("/readyz").status_code, 200),
        _Case("The log book can be read", lambda c: c.http.get("/v1/screenings?limit=1").status_code, 200),
        _Case("Michigan 9-1: HS20 on 40 ft", lambda c: peak(c, "HS20", 0), 450, 0.5),
        _Case("Michigan 9-3: HL-93 on 40 ft, within 1%", lambda c: peak(c, "HL-93", 0.33), 722, 7.22),
        _Case(
            "Michigan 9-1: operating rating", lambda c: _rated(c, hs20, _beam(1000, 17.667)).rating_factor, 2.29, 0.005
        ),
        _Case(
            "Michigan 9-2: overload truck 1",
            lambda c: _rated(c, truck_1, _beam(400), "mi").rating_factor,
            41 / 60,
            0.002,
        ),
        _Case(
            "Michigan 9-4: overload truck 1",
            lambda c: _rated(c, truck_1, lrfr, "mi", permit_type="annual").rating_factor,
            26.6 / 60,
            0.002,
        ),
        _Case("South Dakota D: a 10 ft axle", lambda c: analysed(c, wide), 17850, 0.5),
        _Case(
            "South Dakota D: a posted bridge",
            lambda c: _rated(c, hs20, _beam(9000) | {"status": "posted"}).verdict,
            "fail",
        ),
        _Case("South Dakota E: the verdict", lambda c: _rated(c, truck_e, bridge_e).verdict, "restrict"),
        _Case(
            "South Dakota E: single lane at 5 mph",
            lambda c: _rated(c, truck_e, bridge_e).rating_factor,
            1.118 / 1.1,
            0.002,
        ),
        _Case("South Dakota F: two trucks", lambda c: analysed(c, truck_f), 21500, 0.5),
        _Case("A bridge with no data fails", lambda c: _rated(c, hs20, {}).verdict, "fail"),
        _Case(
            "Kips typed as pounds are refused",
            lambda c: _refusal(c, hs20 | {"axle_weights_lb": [8, 32, 32]}),
            "vehicle.axle_weights_lb.0",
        ),
    ]


def check(client: Client, keyed: bool) -> Iterator[Result]:
    """With a key, it also checks that a wrong one is refused."""
    wrong = {"Authorization": "Bearer wrong"}
    closed = _Case("A wrong key is refused", lambda c: c.http.get("/v1/policies", headers=wrong).status_code, 401)
    for case in _cases() + [closed] * keyed:
        started = time.perf_counter()
        try:
            got, wanted = case.ask(client), case.expected
            near = isinstance(got, float) and isinstance(wanted, int | float) and abs(got - wanted) <= case.within
            failure = None if near or got == wanted else f"Expected {wanted}, got {got}."
        except (ClientError, httpx.HTTPError) as error:
            failure = str(error) or repr(error)
        yield Result(case.name, time.perf_counter() - started, failure)


def junit_xml(results: list[Result]) -> bytes:
    failures = sum(result.failure is not None for result in results)
    suite = ElementTree.Element("testsuite", name="overload check", tests=str(len(results)), failures=str(failures))
    for result in results:
        case = ElementTree.SubElement(
            suite, "testcase", classname="conformance", name=result.name, time=f"{result.seconds:.3f}"
        )
        if result.failure is not None:
            ElementTree.SubElement(case, "failure", message="".join(filter(str.isprintable, result.failure)))
    return bytes(ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True))
