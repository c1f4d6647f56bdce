import os
import signal
import sys
from contextlib import ExitStack
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
import uvicorn

from overload_engine import Fault, InputError
from overload_service.api.access import is_loopback
from overload_service.api.observing import LOG_CONFIG
from overload_service.cli.output import err, plain_errors, say
from overload_service.demo.contents import demonstration
from overload_service.office import Office
from overload_service.reviews.in_force import check_default_is_not_forgotten, recorded_rules
from overload_service.scratch import temporary_folder
from overload_service.settings import read_settings


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="How many processes.")] = 1,
    demo: Annotated[bool, typer.Option("--demo", help="Made-up bridges in a scratch database, without keys.")] = False,
    no_auth: Annotated[bool, typer.Option("--no-auth", help="Ask for no keys. This machine only.")] = False,
) -> None:
    """Run the REST service."""
    with plain_errors():
        settings = read_settings()
        keyless = demo or no_auth or settings.no_auth
        if keyless and not is_loopback(host):
            raise InputError(Fault("--host", f"--no-auth and --demo are for loopback only, and {host} is not."))
        # uvicorn repeats the signal after its own shutdown; leaving this way still deletes the scratch database.
        signal.signal(signal.SIGTERM, lambda _number, _frame: sys.exit(0))
        with ExitStack() as cleanup:
            if demo:
                settings = cleanup.enter_context(demonstration(settings))
            with Office(settings) as office:  # a bad database is reported here, once, and not by each worker
                with office.database.reading() as connection:
                    check_default_is_not_forgotten(connection, office.policies, recorded_rules(connection))
                if not keyless and all(key.revoked_at for key in office.keys.all()):
                    say("There is no API key yet. Make one: overload keys create NAME --role admin", err)
            if demo:
                say("Demonstration: the bridges are made up, and nothing is kept.", err)
            # Workers are new processes, so they take their settings from the environment.
            os.environ.update(OVERLOAD_DATABASE_URL=settings.database_url, OVERLOAD_NO_AUTH=str(keyless))
            if workers > 1 and "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
                counts = TemporaryDirectory(dir=temporary_folder())
                os.environ["PROMETHEUS_MULTIPROC_DIR"] = cleanup.enter_context(counts)
            uvicorn.run(
                "overload_service.api.app:create_app",
                factory=True,
                host=host,
                port=port,
                workers=workers,
                log_config=LOG_CONFIG,
                access_log=False,
                timeout_graceful_shutdown=30,
            )
