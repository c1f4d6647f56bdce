"""The replay's own rules. `make try-image` runs it on the real Dockerfile."""

import inspect
import os
from pathlib import Path

import pytest

from overload_service.cli.serving import serve
from scripts.image.building import Image
from scripts.image.dockerfile import Instruction, ReplayError, read_instructions
from scripts.image.running import try_serving
from scripts.image.tree import Tree

pytestmark = pytest.mark.skipif(os.name != "posix", reason="a Unix shell")


@pytest.fixture
def build(public_folder, tmp_path):
    def build(dockerfile):
        (root := public_folder / "root").mkdir(0o755)
        image = Image(Tree(root), tmp_path)
        image.build(read_instructions(dockerfile))
        return image

    return build


def test_steps_run_beneath_the_scratch_folder_and_never_as_root(build, tmp_path):
    (tmp_path / "code").mkdir()
    for name in ("kept", "secret"):
        (tmp_path / "code" / name).touch()
    (tmp_path / ".dockerignore").write_text("**/secret\n", "utf-8")
    image = build(
        "ENV OUT=/uid \\\n# why\n URL=sqlite:////data/a.db\nCOPY code /src\nRUN id -u >$OUT && ls /src >/seen"
    )
    root = image.tree.root
    assert int((root / "uid").read_text()) != 0
    assert (root / "uid").stat().st_uid == os.geteuid()
    assert (root / "seen").read_text() == "kept\n"
    assert image.environment["URL"] == f"sqlite:///{root}/data/a.db"
    assert image.tree.mapped("get('http://127.0.0.1:8000/readyz')") == "get('http://127.0.0.1:8000/readyz')"


@pytest.mark.parametrize(
    ("dockerfile", "says"),
    [
        ("ADD a /a", "does not know the instruction ADD"),
        ("FROM alpine", "from a python image"),
        ("COPY --chown=1 a /a", "does not know this form"),
        ("COPY absent /a", "absent is missing"),
        ("RUN --mount=type=cache true", "does not know the option"),
        ("RUN exit 3", "status 3"),
        ("ENV A=$B", "does not expand"),
        ("WORKDIR /../out", "plain absolute path"),
        ("USER overload", "needs a number"),
    ],
)
def test_what_it_cannot_follow_is_an_error(build, dockerfile, says):
    with pytest.raises(ReplayError, match=says):
        build(dockerfile)


SERVED = 'USER 5\nEXPOSE 8000\nCMD ["true", "0.0.0.0"]\n'


@pytest.mark.parametrize(
    ("dockerfile", "says"),
    [
        ('CMD ["true"]', "as root"),
        ('USER 5\nCMD ["true"]', "must listen on"),
        (SERVED + "HEALTHCHECK CMD false 127.0.0.1:9000/", "port of EXPOSE"),
        (SERVED + "HEALTHCHECK CMD false 127.0.0.1:8000/", "ended by itself"),
    ],
)
def test_an_image_that_would_not_serve_is_an_error(build, dockerfile, says):
    with pytest.raises(ReplayError, match=says):
        try_serving(build(dockerfile))


def test_the_exposed_port_is_the_servers_own():
    """The replay moves the server to a free port, so it cannot see this."""
    port = inspect.signature(serve).parameters["port"].default
    dockerfile = (Path(__file__).parents[2] / "Dockerfile").read_text("utf-8")
    assert Instruction("EXPOSE", str(port)) in read_instructions(dockerfile)
