"""The ways in which an agency reaches its database."""

import os
import shutil
import socket
import subprocess
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import psutil
import psycopg
import pytest
from sqlalchemy import make_url

from benchmarks.servers import free_port
from overload_service.database.connection import Database
from overload_service.database.engines import is_on_a_network_share
from overload_service.errors import UnavailableError
from tests.builders import LONE_AXLES, rated

REQUEST = {"vehicle": LONE_AXLES, "route": {"bridges": ["A"]}}
on_postgresql = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


@pytest.fixture
def pgbouncer(database_url, tmp_path):
    """In transaction mode, with fewer connections to PostgreSQL than it has clients."""
    if not (program := shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PgBouncer")
    url, port = make_url(database_url), free_port()
    schema = url.query["options"].partition("=")[2]
    target = f"host={url.host} port={url.port or 5432} dbname={url.database} user={url.username}"
    if url.password:
        target += f" password={url.password}"
    (tmp_path / "pgbouncer.ini").write_text(
        f"[databases]\npooled = {target} connect_query='SET search_path = {schema}'\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
        "pool_mode = transaction\ndefault_pool_size = 3\n"
    )
    user = ["--user", "nobody"] if os.geteuid() == 0 else []
    process = subprocess.Popen([program, "--quiet", *user, tmp_path / "pgbouncer.ini"])
    try:
        while process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.05)
        yield f"postgresql://{url.username}@127.0.0.1:{port}/pooled"
    finally:
        process.terminate()
        process.wait()


@on_postgresql
def test_behind_pgbouncer(pgbouncer, start):
    with start(database_url=pgbouncer) as api, ThreadPoolExecutor(8) as pool:
        api.put("/v1/bridges/A", json=rated(2))
        answers = list(pool.map(lambda _: api.post("/v1/screenings", json=REQUEST).status_code, range(200)))
        assert answers == [201] * 200
        assert api.put("/v1/bridges/A", json={"status": "closed"}).status_code == 200
        assert api.get("/v1/screenings", params={"outcome": "superseded"}).json()["total"] == 200
        assert api.get("/readyz").status_code == 200


@on_postgresql
def test_of_several_hosts_the_one_that_answers_is_used(database_url, start):
    url = make_url(database_url)
    several = database_url.replace(f"@{url.host}", f"@127.0.0.1:{free_port()},{url.host}")
    with start(database_url=several) as api:
        assert api.put("/v1/bridges/A", json=rated(2)).status_code == 201


def test_a_faulty_list_of_hosts_does_not_show_the_password():
    with pytest.raises(UnavailableError, match="libpq cannot read") as refusal:
        Database("postgresql://user:se%zzcret@127.0.0.1:1,127.0.0.1:2/overload")
    assert "cret" not in str(refusal.value)


@on_postgresql
def test_a_database_that_is_not_in_utf8_is_refused(database_url):
    name, url = f"latin_{uuid.uuid4().hex}", make_url(database_url)
    with psycopg.connect(database_url, autocommit=True) as server:
        try:
            server.execute(f"CREATE DATABASE {name} ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0")
        except psycopg.errors.InsufficientPrivilege:
            pytest.skip("a role that can create databases")
        database = Database(url.set(database=name).render_as_string(hide_password=False))
        try:
            with pytest.raises(UnavailableError, match="encoding is LATIN1"):
                database.migrate()
        finally:
            database.close()
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def test_sqlite_on_a_network_share_is_warned_of(tmp_path, monkeypatch, caplog):
    mounts = [("/", "ext4"), (str(tmp_path), "nfs4"), (str(tmp_path / "local"), "tmpfs")]
    partitions = [SimpleNamespace(mountpoint=place, fstype=kind, opts="rw") for place, kind in mounts]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: partitions)
    assert not is_on_a_network_share(tmp_path / "local" / "a.db") and not is_on_a_network_share(Path("/a.db"))
    assert is_on_a_network_share(PureWindowsPath(r"\\files\permits\a.db"))
    Database(f"sqlite:///{tmp_path / 'a.db'}").close()
    assert "network share" in caplog.text
