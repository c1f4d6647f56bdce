"""The examples of docs/integrating.md do what the page says, on the demonstration's bridges."""

import re
from pathlib import Path

import httpx
import pytest

from overload_service.demo.contents import demonstration
from overload_service.settings import Settings

PAGE = (Path(__file__).parents[1] / "docs" / "integrating.md").read_text("utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)

pytestmark = pytest.mark.one_database


@pytest.fixture
def session(start, monkeypatch):
    """The names that the first example defines. Its client reaches the service without a socket."""
    with demonstration(Settings()) as settings, start(database_url=settings.database_url) as service:

        def connect(base_url, headers, timeout):
            service.headers.update(headers)
            return service

        monkeypatch.setattr(httpx, "Client", connect)
        names = {}
        exec(EXAMPLES[0], names)
        yield names


def test_each_example_prints_what_it_says(session, capsys):
    for example in EXAMPLES[1:]:
        promised = re.findall(r"^print\(.*\)  # (.*)", example, re.MULTILINE)
        exec(example, session)
        assert promised
        assert capsys.readouterr().out.splitlines() == promised


def test_the_demonstration_gives_each_first_answer(session):
    exec(EXAMPLES[1], session)
    call = session["call"]
    rows = re.findall(r"^\| `(DEMO\d+)` \| `(\w+)` \| `(\w+)` \|", PAGE, re.MULTILINE)
    assert len(rows) == 3
    for bridge, verdict, outcome in rows:
        screening = call("POST", "/v1/screenings", json=session["application"] | {"route": {"bridges": [bridge]}})
        review = call("GET", f"/v1/reviews/{screening['id']}")
        assert (screening["verdict"], review["outcome"]) == (verdict, outcome)
