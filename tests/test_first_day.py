"""Runs the commands of docs/first-day.md in one shell, as a reader would. A server on loopback stands for FHWA's."""

import os
import re
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import httpx
import pytest

from benchmarks.servers import free_port, wait_until_ready
from tests.builders import nbi_text, real_data

pytestmark = pytest.mark.skipif(os.name != "posix", reason="a Unix shell")

ROOT = Path(__file__).parents[1]
GUIDE = (ROOT / "docs" / "first-day.md").read_text("utf-8")
STEPS = re.findall(r"```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?", GUIDE, re.DOTALL)
FHWA = "https://www.fhwa.dot.gov/bridge/nbi/2023/delimited"
DONE = "The step has ended."

ON_US191 = {"001": "56", "005D": "00191"}
MADE_UP_WYOMING = nbi_text(
    ON_US191 | {"008": "BRK", "011": "64.0", "016": "42000000", "064": "70", "066": "42"},
    ON_US191 | {"008": "BRP", "011": "160.8", "016": "42500000", "043B": "07"},
    ON_US191
    | {"008": "BNQ", "011": "135.7", "016": "42370000", "027": "1957", "043A": "2", "043B": "01", "045": "5"}
    | {"048": "8.8", "049": "41.9", "051": "9.8", "064": "47", "066": "28"},
)


@pytest.fixture(params=["made up", "real"])
def inventory(request, tmp_path):
    """Whether it is real, and the address of its folder."""
    is_real = request.param == "real"
    content = real_data("WY23.txt").read_bytes() if is_real else MADE_UP_WYOMING.encode()
    (tmp_path / "WY23.txt").write_bytes(content)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as site:
        threading.Thread(target=site.serve_forever).start()
        yield is_real, f"http://127.0.0.1:{site.server_port}"
        site.shutdown()


@pytest.fixture
def shell(tmp_path):
    """Runs commands in a stand-in for a clone, whose installation is this one, and gives what they print."""
    (clone := tmp_path / "clone").mkdir()
    (clone / "docs").symlink_to(ROOT / "docs")
    (clone / ".venv" / "bin").mkdir(parents=True)
    (clone / ".venv" / "bin" / "activate").write_text(f'PATH="{Path(sys.executable).parent}:$PATH"')
    (clone / "Makefile").write_text(f"install:\n\t$(MAKE) --dry-run -C '{ROOT}' install\n")
    environment = os.environ | {"COLUMNS": "200", "no_proxy": "127.0.0.1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    bash = subprocess.Popen(["bash", "-e"], cwd=clone, env=environment, text=True, start_new_session=True, **pipes)

    def run(commands):
        print(f"{commands}echo {DONE}", file=bash.stdin, flush=True)
        printed = ""
        while not printed.endswith(f"{DONE}\n"):
            line = bash.stdout.readline()
            assert line, f"{commands}failed:\n{printed}"
            printed += line
        return printed

    yield run
    with suppress(ProcessLookupError):
        os.killpg(bash.pid, signal.SIGKILL)
    bash.communicate()


def expected_lines(shown, is_real):
    """Made-up bridges give the guide's outcomes, but not its figures."""
    lines = [" ".join(line.removesuffix("...").split()) for line in shown.splitlines()]
    return [line for line in lines if is_real or line.startswith(("PASS", "FAIL", "PENDING", "APPROVED", "0 "))]


def test_the_guide_prints_what_it_shows(inventory, shell):
    (is_real, site), port, waiting = inventory, free_port(), ""
    assert len(STEPS) == GUIDE.count("```sh") > 10
    for commands, shown in STEPS:
        printed = shell(commands.replace(FHWA, site).replace("8000", str(port)).replace("SCREENING_ID", waiting))
        if referred := re.search(r"Screening (\S+) awaits", printed):
            waiting = referred[1]
        for line in expected_lines(shown, is_real):
            assert line.replace("SCREENING_ID", waiting) in " ".join(printed.split()), commands
        if "overload serve" in commands:
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=60) as client:
                wait_until_ready(client)
                assert client.get("/v1/overview").json()["policy"] == {
                    "name": "wy",
                    "title": "Wyoming",
                    "warning": None,
                }
