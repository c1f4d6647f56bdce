"""What release 0.1 stored still opens, and what was written against it still works. Its code comes from git."""

import io
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import overload_engine
from benchmarks.servers import COMMAND, server
from overload_engine import read_policy
from tests.builders import nbi_text

FIRST_RELEASE = "cea5ee3"
ROOT = Path(__file__).parents[2]
PROGRAM = Path(__file__).with_name("first_release_program.py")
ROWS = ({"008": "BEAM"}, {"008": "TRUSS", "043B": "10"}, {"008": "SERIOUS", "059": "3"})


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"a clone that has commit {FIRST_RELEASE}")
    folder = tmp_path_factory.mktemp("first-release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def environment_of(release):
    packages = os.pathsep.join(str(release / each) for each in ("engine", "service", "migrations", "."))
    return os.environ | {"PYTHONPATH": packages, "NUMBA_DISABLE_JIT": "1"}  # it rates too little to compile


def run(release, *command):
    done = subprocess.run(list(map(str, command)), env=environment_of(release), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def keeps(old, new):
    """Whether an answer has all that an older one had, unchanged."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(name in new and keeps(value, new[name]) for name, value in old.items())
    if isinstance(old, list):
        return isinstance(new, list) and len(new) >= len(old) and all(map(keeps, old, new))
    return old == new


def test_its_database_opens_whole_and_its_client_works(release, database_url, tmp_path):
    header, *rows = nbi_text(*ROWS).splitlines()
    text = "\n".join([f"{header},HORR_CLR_MT_047,SCOUR_CRITICAL_113", *(f"{row},7.9,8" for row in rows)])
    (nbi := tmp_path / "nbi.txt").write_text(text)
    run(release, COMMAND, "import", nbi)
    with server("--no-auth", env=environment_of(release), stderr=subprocess.DEVNULL) as (_, old):
        run(release, sys.executable, PROGRAM, "make", old.base_url, tmp_path / "made.json")
    permits, answers = json.loads((tmp_path / "made.json").read_text()).values()

    with server("--no-auth", stderr=subprocess.DEVNULL) as (_, new):
        stricter = f"reviews/{permits['SERIOUS']}"
        assert new.get(f"/v1/{stricter}").json()["outcome"] == "superseded"
        for path, text in answers.items():
            now = new.get(f"/v1/{path}")
            if path.startswith("screenings"):
                assert now.text == text
            elif path == "events":
                assert keeps(json.loads(text)["items"], now.json()["items"])
            elif path != stricter:
                assert keeps(json.loads(text), now.json()), path
        assert new.get(f"/v1/screenings/{permits['BEAM']}/replay").json()["identical"]

        assert [(each["id"], each["waiting"]) for each in new.get("/v1/bottlenecks").json()["bridges"][:1]] == [
            ("TRUSS", 1)
        ]
        week = new.get("/v1/weekly-shares").json()["weeks"]
        assert [sum(each[name] for each in week) for name in ("issued", "referred", "refused")] == [3, 3, 0]

        wide = {"axle_weights_lb": [9000] * 2, "axle_spacings_ft": [9], "overall_width_ft": 28}
        trial = {"vehicle": wide, "route": {"bridges": ["BEAM"]}, "exploratory": True}
        before = new.post("/v1/screenings", json=trial).json()
        assert "item 47" in before["bridges"][0]["warnings"][0] and "item 113" in " ".join(before["warnings"])
        summary = new.post("/v1/imports", content=nbi.read_bytes()).json()
        assert (summary["changed"], summary["newly_stale"], summary["permits_worsened"]) == (3, {}, [])
        assert new.post("/v1/screenings", json=trial).json()["bridges"][0]["reason"] == "roadway_too_narrow"

        new.put("/v1/bridges/ONALINE", json={"latitude": 44, "longitude": -100})
        by_path = new.post("/v1/screenings", json=trial | {"route": {"path": [[-100.01, 44], [-99.99, 44]]}}).json()
        run(release, sys.executable, PROGRAM, "use", new.base_url, by_path["id"])


@pytest.mark.one_database
def test_its_export_and_its_bridge_file_import(release, database_url, start, tmp_path):
    (nbi := tmp_path / "nbi.txt").write_text(nbi_text(*ROWS))
    run(release, COMMAND, "import", nbi, release / "docs" / "example-bridge.json")
    run(release, COMMAND, "export", exported := tmp_path / "export.json")
    with start(database_url=f"sqlite:///{tmp_path / 'other.db'}") as api:
        assert api.post("/v1/imports", content=exported.read_bytes()).json()["added"] == 4
        assert api.post("/v1/imports", content=(release / "docs" / "example-bridge.json").read_bytes()).is_success
        stored = api.get("/v1/inventory").json()
    for old, new in zip(json.loads(exported.read_text()), stored, strict=True):
        assert keeps({name: value for name, value in old.items() if not name.startswith("stored_")}, new)


@pytest.mark.parametrize("state", ["sd", "wa", "ak", "mi"])
def test_its_policy_files_are_read(release, state):
    assert read_policy((release / "engine/overload_engine/policies" / f"{state}.toml").read_text()).name == state


def test_its_migration_is_unedited(release):
    path = "migrations/overload_migrations/versions/v0001_initial.py"
    assert (ROOT / path).read_text() == (release / path).read_text()


def test_its_python_names_remain(release):
    names = run(release, sys.executable, "-c", "import overload_engine; print(*overload_engine.__all__)").split()
    assert set(names) <= set(overload_engine.__all__)


def test_its_routes_and_fields_remain_and_no_enumeration_has_grown(release):
    old, new = (json.loads((folder / "openapi/openapi.json").read_text()) for folder in (release, ROOT))
    for path, operations in old["paths"].items():
        assert set(operations) <= set(new["paths"][path])
    for name, schema in old["components"]["schemas"].items():
        now = new["components"]["schemas"][name]
        assert now.get("enum") == schema.get("enum"), name
        for field, described in schema.get("properties", {}).items():
            shape = {key: value for key, value in described.items() if key not in ("description", "default")}
            assert keeps(shape, now["properties"][field]), (name, field)
            assert len(now["properties"][field].get("anyOf", ())) == len(described.get("anyOf", ())), (name, field)
