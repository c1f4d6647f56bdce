"""Fetches a file for `overload import`. Only the command line fetches: the server never opens an address."""

import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO

import httpx
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TimeRemainingColumn, TransferSpeedColumn

from overload_engine import Fault, InputError, __version__
from overload_service.cli.output import err, say
from overload_service.files.bridges import LARGEST_STREAMED_BYTES
from overload_service.scratch import temporary_folder

LONGEST_SILENCE_SECONDS = 60.0
_HEADERS = {"User-Agent": f"overload-screening/{__version__}", "Accept-Encoding": "identity"}
_WEB_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<(!doctype html|html|head|!--)", re.IGNORECASE)
_GZIP_WBITS = 16 + zlib.MAX_WBITS
_BY_HAND = "You can also download it in a browser, and import the file."


class _DownloadError(Exception):
    """Its message is fit to show."""


def is_an_address(source: str) -> bool:
    return re.match(r"[A-Za-z]{2,}://", source) is not None


def without_secrets(address: str) -> str:
    """For messages. A password or a signed query would otherwise end up in logs."""
    return re.sub(r"//[^/]*@", "//", re.split(r"[?#]", address)[0], count=1)


@contextmanager
def downloaded(address: str) -> Iterator[IO[bytes]]:
    """The whole file, or an error: part of an inventory would leave bridges off their routes."""
    name = without_secrets(address)
    with TemporaryFile(dir=temporary_folder()) as file:
        try:
            _fetch(address, file)
        except _DownloadError as error:
            raise InputError(Fault(name, f"{error} Nothing was stored.")) from None
        except (httpx.HTTPError, httpx.InvalidURL, OSError, UnicodeError, zlib.error) as error:
            raise InputError(Fault(name, f"{_cause(error)} Nothing was stored.")) from None
        file.seek(0)
        yield file


def _fetch(address: str, file: IO[bytes]) -> None:
    if not address.lower().startswith(("http://", "https://")):
        raise _DownloadError("An address must start with http:// or https://.")
    with (
        httpx.Client(
            headers=_HEADERS,
            timeout=LONGEST_SILENCE_SECONDS,
            follow_redirects=True,
            event_hooks={"response": [refuse_leaving_https]},
        ) as client,
        client.stream("GET", address) as response,
    ):
        _check_status(response)
        _copy(response, file)
    file.seek(0)
    if _WEB_PAGE.match(file.read(1_000)):
        raise _DownloadError("This is a web page. Give the address of the file itself, such as one that it links to.")
    if not {"content-length", "transfer-encoding"} & set(response.headers):
        say("Warning: the server gave no length, so a file cut short would not show. Check the count of bridges.", err)


def refuse_leaving_https(response: httpx.Response) -> None:
    """Anyone on the way could change the ratings in a file that came without encryption."""
    if response.has_redirect_location and response.url.scheme == "https":
        onward = response.url.join(response.headers["location"])
        if onward.scheme != "https":
            raise _DownloadError(f"It leads on to {without_secrets(str(onward))}, which is not encrypted.")


def _check_status(response: httpx.Response) -> None:
    if response.status_code == httpx.codes.NOT_FOUND:
        raise _DownloadError("The server has no such file (404). Check the state and the year in the address.")
    if response.status_code != httpx.codes.OK:
        raise _DownloadError(f"The server answered {response.status_code} {response.reason_phrase}. {_BY_HAND}")
    if "content-range" in response.headers:
        raise _DownloadError(f"The server sent only a range of the file. {_BY_HAND}")


def _copy(response: httpx.Response, file: IO[bytes]) -> None:
    announced = int(response.headers["content-length"]) if "content-length" in response.headers else None
    columns = (TextColumn("Downloading"), BarColumn(), DownloadColumn(), TransferSpeedColumn(), TimeRemainingColumn())
    with Progress(*columns, console=err, disable=not err.is_terminal) as progress:
        bar = progress.add_task("", total=announced)
        for chunk in _content(response):
            file.write(chunk)
            if max(file.tell(), announced or 0) > LARGEST_STREAMED_BYTES:
                raise _DownloadError(f"The file is over the limit of {LARGEST_STREAMED_BYTES:,} bytes.")
            progress.update(bar, completed=response.num_bytes_downloaded)
    if announced not in (None, response.num_bytes_downloaded):  # httpx checks this only where there are no chunks
        raise _DownloadError(f"The download broke off before its {announced:,} bytes. Try again.")


def _content(response: httpx.Response) -> Iterator[bytes]:
    """A server may compress it unasked, and httpx does not check that compressed content is whole."""
    encoding = response.headers.get("content-encoding", "identity").lower()
    if encoding == "identity":
        yield from response.iter_raw()
        return
    if encoding != "gzip":
        raise _DownloadError(f"The server compressed it as {encoding[:20]}, which is not read. {_BY_HAND}")
    unpacker = zlib.decompressobj(wbits=_GZIP_WBITS)
    for chunk in response.iter_raw():
        yield unpacker.decompress(chunk)
    if not unpacker.eof or unpacker.unused_data:
        raise _DownloadError(f"The download broke off, or is damaged. {_BY_HAND}")


def _cause(error: Exception) -> str:
    if isinstance(error, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError):
        return f"The server cannot be reached ({error}). Behind a proxy, set HTTPS_PROXY. {_BY_HAND}"
    if isinstance(error, httpx.TimeoutException):
        return f"The server sent nothing for {LONGEST_SILENCE_SECONDS:g} seconds. Try again."
    if isinstance(error, httpx.RemoteProtocolError | httpx.ReadError):
        return f"The download broke off ({error}). Try again."
    return f"It cannot be fetched ({error})."
