import os
import uuid

import psycopg
import pytest
from fastapi.testclient import TestClient
from hypothesis import settings
from sqlalchemy import make_url
from typer.testing import CliRunner

from overload_service.api.app import create_app
from overload_service.cli.main import app
from overload_service.settings import Settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_ambient_settings(monkeypatch):
    for name in os.environ:
        if name.startswith("OVERLOAD_") and not name.startswith("OVERLOAD_TEST_"):
            monkeypatch.delenv(name)


def pytest_generate_tests(metafunc):
    chosen = any("database_url" in mark.args[0] for mark in metafunc.definition.iter_markers("parametrize"))
    if "database_url" in metafunc.fixturenames and not chosen:
        kinds = ["sqlite"] if metafunc.definition.get_closest_marker("one_database") else ["sqlite", "postgresql"]
        metafunc.parametrize("database_url", kinds, indirect=True)


@pytest.fixture
def database_url(request, tmp_path, monkeypatch, _no_ambient_settings):
    """An empty database: a SQLite file, or a new schema in the PostgreSQL that OVERLOAD_TEST_POSTGRES names."""
    if request.param == "sqlite":
        monkeypatch.setenv("OVERLOAD_DATABASE_URL", url := f"sqlite:///{tmp_path / 'test.db'}")
        yield url
        return
    if not (server := os.environ.get("OVERLOAD_TEST_POSTGRES")):
        pytest.skip("PostgreSQL (OVERLOAD_TEST_POSTGRES)")
    schema = f"test_{uuid.uuid4().hex}"
    url = (
        make_url(server).update_query_dict({"options": f"-csearch_path={schema}"}).render_as_string(hide_password=False)
    )
    monkeypatch.setenv("OVERLOAD_DATABASE_URL", url)
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        yield url
        connection.execute(f"DROP SCHEMA {schema} CASCADE")


_stopped = []  # applications to start again, since building one's routes takes longer than most tests


class _Client(TestClient):
    def __exit__(self, *error):
        super().__exit__(*error)
        _stopped.append(self.app)


@pytest.fixture
def start(database_url):
    """Builds a client of a service on the test's database. Use it as a context manager."""

    def start(no_auth=True, **more):
        service = _stopped.pop() if _stopped else create_app()
        service.state.settings = Settings(no_auth=no_auth, **more)
        return _Client(service, base_url="http://127.0.0.1", client=("127.0.0.1", 50000))

    return start


@pytest.fixture
def api(start):
    with start() as client:
        yield client


@pytest.fixture
def overload(database_url):
    """Runs the command on the test's database."""
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def load(overload, tmp_path):
    """Imports text or bytes as a file."""

    def load(content, *options, name="file.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return overload("import", path, *options)

    return load
