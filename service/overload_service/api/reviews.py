from typing import Annotated

from fastapi import Body, Query, Response

from overload_service.api.access import Engineer, TheOffice, closed_router
from overload_service.api.bodies import Cursor, PageSize, json_response, strictly
from overload_service.api.problems import problems
from overload_service.permits.events import EventPage, EventType, feed
from overload_service.reviews.logbook import LogPage
from overload_service.reviews.review import Decisions, Review

router = closed_router("Reviews")


@router.get("/reviews")
def list_review_queue(
    office: TheOffice,
    cursor: Cursor = None,
    limit: PageSize = 100,
    waiting_at: Annotated[
        str | None, Query(max_length=60, description="Only those that this bridge holds up, as in the work list.")
    ] = None,
) -> LogPage:
    """The screenings that await an engineer, oldest first. Those that are refused anyway come last."""
    return office.desk.queue(cursor, limit, waiting_at)


@router.get("/reviews/{id}", response_model=Review, responses=problems(404))
def get_review(id: str, office: TheOffice) -> Response:
    """Where a screening stands after the engineers' decisions. The id is the screening's."""
    return json_response(office.desk.review(id))


@router.post("/reviews/{id}/decisions", response_model=Review, responses=problems(404, 409, 413, 415))
def decide_review(
    id: str, decisions: Annotated[Decisions, Body(), strictly(Decisions)], office: TheOffice, caller: Engineer
) -> Response:
    """Decide one or more bridges. Needs the engineer role."""
    return json_response(office.desk.decide(id, decisions, caller.name))


@router.get("/events")
def list_events(
    office: TheOffice,
    after: Annotated[int, Query(ge=0, lt=2**31, description="The last page's `next_cursor`.")] = 0,
    type: Annotated[list[EventType] | None, Query()] = None,
    limit: PageSize = 100,
) -> EventPage:
    """What has happened, in order. A reader that keeps its cursor misses nothing."""
    with office.database.reading() as connection:
        return feed(connection, after, limit, type or ())
