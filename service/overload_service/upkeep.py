"""What a server does between requests. Each chore has a thread, so that one that waits holds no other up."""

import gc
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial

from overload_engine import Truck, screen
from overload_service.database.connection import batches
from overload_service.database.tables import now
from overload_service.errors import UnavailableError
from overload_service.inventory.store import all_numbers, numbers_on_highways
from overload_service.office import Office
from overload_service.permits.store import delete_some_exploratory
from overload_service.reviews import owed

Stop = Callable[[], bool]

# How long a server puts off reporting ready for each. What is left then goes on in the background.
_RECHECKS_BEFORE_READY_S, _PREPARING_BEFORE_READY_S = 10, 10
_RECHECKS_EVERY_S, _STALLS_EVERY_S, _EXPIRY_EVERY_S, _REFUSALS_EVERY_S = 5, 2, 3600, 3600
_PREPARED_AT_ONCE, _PAUSE_S = 100, 0.1
_ANY_TRUCK = Truck(axle_weights_lb=(9000, 9000), axle_spacings_ft=(9,))
_DAYS_PASSED = "(passing of days)"
_log = logging.getLogger(__name__)


@contextmanager
def upkeep(office: Office) -> Iterator[None]:
    stopping, threads = threading.Event(), []

    def start(chore: Callable[[], object], every_s: float | None, first_after_s: float = 0) -> threading.Thread:
        threads.append(threading.Thread(target=_repeat, args=(chore, every_s, first_after_s, stopping), daemon=True))
        threads[-1].start()
        return threads[-1]

    try:
        start(partial(_end_stalls, office), _STALLS_EVERY_S, _STALLS_EVERY_S)
        deadline = time.monotonic() + _RECHECKS_BEFORE_READY_S
        office.rechecks.run_all(lambda: time.monotonic() > deadline)
        start(partial(office.rechecks.run_all, stopping.is_set), _RECHECKS_EVERY_S, _RECHECKS_EVERY_S)
        start(partial(look_again_at_refusals, office), _REFUSALS_EVERY_S, _RECHECKS_EVERY_S)
        if office.settings.exploratory_days is not None:
            start(partial(expire, office, office.settings.exploratory_days, stopping.is_set), _EXPIRY_EVERY_S)
        if office.settings.prepare != "none":
            start(partial(_prepare, office, stopping.is_set), None).join(_PREPARING_BEFORE_READY_S)
        yield
    finally:
        stopping.set()
        for thread in threads:
            thread.join()
        gc.unfreeze()


def _repeat(chore: Callable[[], object], every_s: float | None, wait_s: float, stopping: threading.Event) -> None:
    while not stopping.wait(wait_s):
        try:
            chore()
        except UnavailableError as error:
            _log.warning("Upkeep waits for the database. %s", error)
        except Exception:
            _log.exception("A chore of upkeep failed.")
        if every_s is None:
            return
        wait_s = every_s


def _end_stalls(office: Office) -> None:
    if ended := office.database.end_stalled_connections():
        _log.warning("Ended %d connection(s) that had stalled while holding a lock.", ended)


def look_again_at_refusals(office: Office) -> None:
    """A dated restriction ends with no change to its bridge, so nothing else re-checks the permits that it held."""
    with office.database.reading() as connection:
        permits = owed.refused_and_under_way(connection)
    if permits:
        with office.database.writing() as connection:
            owed.owe_these(connection, permits, _DAYS_PASSED)
        office.rechecks.run(permits)


def expire(office: Office, days: int, stop: Stop = lambda: False) -> None:
    """Deletes the exploratory screenings that are older than that."""
    while not stop():
        with office.database.storing(is_a_permit=False) as connection:
            if not delete_some_exploratory(connection, now() - timedelta(days=days)):
                return
        time.sleep(_PAUSE_S)  # on SQLite, another process gets the lock only while it is free


def _prepare(office: Office, stop: Stop) -> None:
    """Under the default policy: the highways' bridges, the atlas, and then the other bridges."""
    with office.database.reading() as connection:
        on_highways = numbers_on_highways(connection)
        others = sorted(set(all_numbers(connection)) - set(on_highways)) if office.settings.prepare == "all" else []
    _prepare_each(office, on_highways, stop)
    if on_highways and not stop():
        office.atlas()
    _prepare_each(office, others, stop)
    if len(on_highways) + len(others) > _PREPARED_AT_ONCE:
        gc.freeze()  # the collector would otherwise stop a request to walk them all


def _prepare_each(office: Office, numbers: list[str], stop: Stop) -> None:
    for batch in batches(numbers, _PREPARED_AT_ONCE):
        if stop():
            return
        with office.database.reading() as connection:
            bridges = office.prepared.current(connection, batch)
        screen(_ANY_TRUCK, bridges.values(), office.policies.named().policy)
