"""`overload import ADDRESS`, against a server on loopback."""

import gzip
import io
import re
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
from rich.console import Console

from benchmarks.servers import free_port
from overload_service.cli import downloading
from tests.builders import nbi_text

pytestmark = pytest.mark.one_database

FILE = nbi_text({"008": "A"}, {"008": "B"}).encode()
FIRST_ROW = nbi_text({"008": "A"}).encode()  # a valid file by itself


def reply(body, status="200 OK", length=None, **headers):
    headers = {"Content-Length": len(body) if length is None else length, "Connection": "close"} | headers
    lines = [f"HTTP/1.1 {status}", *(f"{name}: {value}" for name, value in headers.items()), "", ""]
    return "\r\n".join(lines).encode() + body


def chunked(body, ending):
    return b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n%s" % (len(body), body, ending)


def zipped(body):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("SD23.txt", body)
    return packed.getvalue()


@pytest.fixture
def site(monkeypatch):
    """Gives an address that answers with the bytes given and then hangs up. With None, it never answers."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    replies, finished = {}, threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            site.asked.append(self.path)
            if (answer := replies[self.path.split("?")[0]]) is None:
                finished.wait()
            else:
                self.wfile.write(answer)

    def site(answer, path="/SD23.txt"):
        replies[path] = answer
        return f"http://127.0.0.1:{server.server_port}{path}"

    site.asked = []
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield site
        finished.set()
        server.shutdown()


@pytest.mark.parametrize(
    "answer",
    [
        reply(FILE),
        reply(zipped(FILE)),
        chunked(FILE, b"0\r\n\r\n"),
        reply(gzip.compress(FILE), **{"Content-Encoding": "gzip"}),
        reply(b"", "301 Moved", Location="/moved.txt"),
    ],
    ids=["plain", "zip", "chunked", "gzip", "moved"],
)
def test_an_address_gives_what_its_file_would(overload, load, site, answer):
    site(reply(FILE), "/moved.txt")
    result = overload("import", site(answer))
    assert (result.exit_code, result.stderr) == (0, "")
    assert "2 added" in result.stdout
    assert "0 added, 0 changed, 2 unchanged" in load(FILE).stdout


@pytest.mark.parametrize(
    ("answer", "says"),
    [
        (reply(FIRST_ROW, length=len(FILE)), "broke off"),
        (chunked(FIRST_ROW, b""), "broke off"),
        (reply(gzip.compress(FILE)[:-8], **{"Content-Encoding": "gzip"}), "broke off"),
        (chunked(FIRST_ROW, b"0\r\n\r\n").replace(b"OK", b"OK\r\nContent-Length: %d" % len(FILE), 1), "broke off"),
        (reply(FIRST_ROW, **{"Content-Range": f"bytes 0-{len(FIRST_ROW) - 1}/{len(FILE)}"}), "only a range"),
        (reply(FIRST_ROW, "206 Partial Content"), "answered 206"),
        (reply(b"", "404 Not Found"), "no such file"),
        (reply(b"", "403 Forbidden"), "403 Forbidden. You can also download it in a browser"),
        (reply(b"\r\n<!DOCTYPE html><title>Download</title>"), "web page"),
        (reply(b"", "302 Found", Location="/SD23.txt"), "redirects"),
        (reply(b"", "302 Found", Location="file:///SD23.txt"), "cannot be fetched"),
        (reply(FILE, length=10**9), "over the limit of 600,000,000 bytes"),
    ],
    ids=["short", "chunks", "gzip", "few chunks", "range", "part", "404", "403", "page", "loop", "local", "large"],
)
def test_a_failed_download_stores_nothing_even_of_other_files(overload, load, site, answer, says):
    result = overload("import", site(reply(FILE), "/good.txt"), site(answer), "--partial")
    assert result.exit_code == 1
    assert says in result.stderr and "/SD23.txt: " in result.stderr
    assert "2 added" in load(FILE).stdout


def test_a_file_that_ends_within_a_row_is_refused(load):
    whole = FILE.replace(b"DECK_AREA", b"PARALLEL_STRUCTURE_101,SCOUR_CRITICAL_113").replace(b"120.5", b"N,1")
    cut = load(whole.removesuffix(b",1\r\n"))
    assert (cut.exit_code, "ends in the middle of line 3" in cut.stderr) == (1, True)
    assert "2 added" in load(whole.rstrip()).stdout


def test_a_silent_server_is_given_up(overload, site, monkeypatch):
    monkeypatch.setattr(downloading, "LONGEST_SILENCE_SECONDS", 0.2)
    assert "sent nothing" in overload("import", site(None)).stderr


def test_a_download_of_unknown_length_warns(overload, site):
    result = overload("import", site(b"HTTP/1.0 200 OK\r\n\r\n" + FILE))
    assert "2 added" in result.stdout and "gave no length" in result.stderr


@pytest.mark.usefixtures("site")
@pytest.mark.parametrize(
    ("address", "says"),
    [
        ("http://127.0.0.1:{}/a", "cannot be reached"),
        ("ftp://127.0.0.1:{}/a", "must start with http"),
        ("http://127.0.0.1:port/a", "cannot be fetched"),
    ],
)
def test_a_bad_address_is_named(overload, address, says):
    result = overload("import", address.format(free_port()))
    assert (result.exit_code, says in result.stderr) == (1, True)


@pytest.mark.parametrize("answer", [reply(b"", "404 Not Found"), reply(b"no inventory")])
def test_no_message_repeats_a_password_or_a_query(overload, site, answer):
    result = overload("import", site(answer).replace("//", "//me:secret@") + "?token=secret")
    assert "/SD23.txt" in result.stderr and "secret" not in result.output


def test_an_encrypted_address_may_not_lead_to_a_plain_one():
    def moved(onward):
        request = httpx.Request("GET", "https://127.0.0.1/a")
        downloading.refuse_leaving_https(httpx.Response(302, headers={"Location": onward}, request=request))

    moved("/b")
    with pytest.raises(Exception, match="not encrypted"):
        moved("http://127.0.0.1/b")


def test_a_terminal_shows_a_bar(overload, site, monkeypatch):
    terminal = Console(file=io.StringIO(), force_terminal=True, color_system=None, width=100)
    monkeypatch.setattr(downloading, "err", terminal)
    overload("import", site(reply(FILE)))
    size = f"{len(FILE) / 1000:.1f}"
    assert re.search(f"Downloading ━+ {size}/{size} kB", terminal.file.getvalue())


def test_the_server_fetches_nothing(api, site):
    assert api.post("/v1/imports", content=site(reply(FILE))).status_code == 422
    assert site.asked == []
