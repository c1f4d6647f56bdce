"""Real Chromium, and for each module a real server that asks for keys."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.servers import COMMAND, server
from overload_service.demo.contents import demo_data
from tests.builders import nbi_text, rated
from tests.page.steps import MARKUP


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The page's tests need Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def imported_files():
    """What the server starts with, by file name."""
    return {
        "bridges.json": json.dumps([*demo_data("bridges.json"), rated(0.7, id="WIDE", name=MARKUP)]),
        "nbi.txt": nbi_text(*({"008": f"N{n}", "016": f"44{n:02}0000"} for n in range(30))),
    }


@pytest.fixture(scope="module")
def service(browser, imported_files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    environment = os.environ | {"OVERLOAD_DATABASE_URL": f"sqlite:///{folder / 'page.db'}"}
    for name, text in imported_files.items():
        Path(folder, name).write_text(text)

    def run(*arguments):
        return subprocess.run(
            [COMMAND, *arguments], env=environment, cwd=folder, check=True, capture_output=True, text=True
        ).stdout

    if imported_files:
        run("import", *imported_files)
    with server(env=environment, stderr=subprocess.DEVNULL) as (_, client):
        key = run("keys", "create", "admin", "--role", "admin").strip()
        client.headers["Authorization"] = f"Bearer {key}"
        client.keys = {
            role: client.post("/v1/keys", json={"name": role, "role": role}).json()["key"]
            for role in ("screener", "engineer")
        }
        yield client


@pytest.fixture
def signed_in(browser, service):
    """Opens the page as a role. Any console error or outside request fails the test."""
    context, troubles = browser.new_context(permissions=["clipboard-read", "clipboard-write"]), []
    page = context.new_page()
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("dialog", lambda dialog: troubles.append(dialog.message))
    page.on(
        "request",
        lambda request: request.url.startswith((str(service.base_url), "blob:")) or troubles.append(request.url),
    )

    def signed_in(role, address=""):
        page.goto(f"{service.base_url}/#/{address}")
        page.get_by_label("API key").fill(service.keys[role])
        page.keyboard.press("Enter")
        page.troubles = troubles
        return page

    yield signed_in
    context.close()
    assert troubles == []
