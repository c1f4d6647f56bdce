"""Input that is huge or damaged gets a short refusal, in bounded time and memory."""

import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from overload_engine import Fault, InputError
from overload_service.api import bodies
from overload_service.api.problems import refused
from overload_service.documents import load_json, parse
from overload_service.files.bridges import read_items
from overload_service.inventory.stored import BridgeInput

oversized = pytest.importorskip("tests.oversized", reason="a system that can limit memory")
pytestmark = pytest.mark.one_database


def test_the_readers_neither_crash_nor_hang_nor_fill_the_memory():
    """The time allowed is a guard against a hang, many times what is needed."""
    run = subprocess.run(
        [sys.executable, "-m", "tests.oversized"],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # each thread's buffers would count against the limit
        capture_output=True,
        text=True,
        timeout=180,
    )
    assert run.returncode == 0, run.stderr[-4000:]


def test_every_route_with_a_json_body_refuses_unknown_keys_briefly(api):
    body, tried = oversized.as_json({"vehicle": oversized.unknown_keys(20_000)}), 0
    for path, methods in api.get("/openapi.json").json()["paths"].items():
        for method, operation in methods.items():
            if "application/json" in operation.get("requestBody", {}).get("content", {}):
                url = path.replace("{", "").replace("}", "")
                answer = api.request(method, url, content=body, headers={"Content-Type": "application/json"})
                assert (answer.status_code, answer.json()["errors"][0]["field"]) == (422, "vehicle"), path
                tried += 1
    assert tried > 10


def test_only_a_large_body_is_read_on_a_thread_of_its_own(api, monkeypatch):
    threads = []

    def noting_the_thread(kind, data):
        threads.append(threading.current_thread().name)
        return parse(kind, data)

    monkeypatch.setattr(bodies, "parse", noting_the_thread)
    body = oversized.as_json({"spans_ft": [60], "vehicle": "HS20"})
    small, large = (
        api.post("/v1/load-effects", content=content, headers={"Content-Type": "application/json"})
        for content in (body, body + b" " * 50_000)
    )
    assert (small.status_code, small.json()) == (200, large.json())
    assert [name.startswith("large-bodies") for name in threads] == [False, True]


def test_a_large_body_without_a_key_learns_nothing_of_its_faults(start):
    with start(no_auth=False) as api:
        assert api.post("/v1/screenings", json=oversized.unknown_keys(5_000)).status_code == 401


def test_a_problem_lists_the_first_faults_and_counts_the_rest():
    problem = load_json(refused([Fault(str(number), "Wrong.") for number in range(1_250)]).body.decode())
    assert len(problem["errors"]) == 101 and "1,150 more" in problem["errors"][-1]["message"]
    assert len(refused([Fault("x" * 10**5, "y" * 10**6)] * 500).body) < 50_000


def test_a_large_model_is_still_read_whole_and_as_strictly():
    def bridge(last_check):
        member = oversized.BRIDGE["members"][0] | {"checks": [*[oversized.CHECK] * 1_999, last_check]}
        return parse(BridgeInput, oversized.BRIDGE | {"members": [member]})

    assert len(bridge(oversized.CHECK).members[0].checks) == 2_000
    for wrong in ({"dc": "250"}, {"dw_": 40}, {"capacity": -1}):
        with pytest.raises(InputError, match=r"members\.0\.checks\.1999"):
            bridge(oversized.CHECK | wrong)


def test_a_little_stray_formatting_is_passed_over():
    rows = "".join(f'<row r="{line}"><c r="XFD{line}" s="0"/></row>' for line in (*range(5, 2_000), 1_048_576))
    assert [item.number for item in read_items("file", oversized.workbook(rows))] == ["EXAMPLE1", "EXAMPLE2"]


def test_a_workbook_cannot_declare_entities():
    parts = oversized.unzipped(oversized.workbook())
    parts[oversized.SHEET] = b'<!DOCTYPE a [<!ENTITY b "c">]>' + parts[oversized.SHEET]
    assert "document type" in oversized.refusals("imports", oversized.zipped(parts))[0]
