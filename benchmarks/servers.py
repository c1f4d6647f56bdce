"""Real server processes on loopback, for tests and measurements."""

import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import httpx

COMMAND = str(Path(sys.executable).with_name("overload"))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def server(*options: str, **popen: Any) -> Iterator[tuple["subprocess.Popen[bytes]", httpx.Client]]:
    """Yields the process and a client, once the service is ready."""
    port = free_port()
    process = subprocess.Popen([COMMAND, "serve", "--port", str(port), *options], **popen)
    try:
        with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client:
            wait_until_ready(client, process)
            yield process, client
    finally:
        process.terminate()
        process.wait(60)


def wait_until_ready(client: httpx.Client, process: "subprocess.Popen[bytes] | None" = None) -> None:
    deadline = time.monotonic() + 180
    while not _ready(client):
        if (process and process.poll() is not None) or time.monotonic() > deadline:
            raise RuntimeError("The server did not become ready.")
        time.sleep(0.05)


def _ready(client: httpx.Client) -> bool:
    try:
        return client.get("/readyz").status_code == 200
    except httpx.TransportError:
        return False
