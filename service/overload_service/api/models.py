from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from fastapi import Body, Query, Response

from overload_engine import Capacities, Fault, RatingMethod, StrengthTable, capacities
from overload_engine.sections.shapes import AnySection
from overload_engine.values import Value, outside
from overload_service.api.access import Engineer, TheOffice, closed_router
from overload_service.api.bodies import json_response, strictly
from overload_service.api.problems import problems
from overload_service.inventory import store
from overload_service.models.comparisons import Comparison, compare
from overload_service.models.copies import AlikeBridges, Copies, CopyRequest
from overload_service.models.drafts import Draft, draft
from overload_service.models.previews import ModelTrial, Preview, preview

router = closed_router("Models")

_Revision = Annotated[int, Query(ge=1, le=10**9)]


@dataclass(frozen=True, kw_only=True)
class CapacityRequest(Value):
    method: RatingMethod
    section: AnySection
    year_built: int | None = None
    """Gives the section the strengths that it leaves out."""
    strength_table: StrengthTable = StrengthTable.MBE

    def faults(self) -> Iterator[Fault]:
        yield from outside("year_built", self.year_built, 1800, 2200)


@router.post("/capacities", response_model=Capacities, responses=problems(413, 415))
def compute_capacities(request: Annotated[CapacityRequest, Body(), strictly(CapacityRequest)]) -> Response:
    """The nominal capacities of one section, with their workings. One that cannot be given is null, with why."""
    return json_response(capacities(request.section, request.method, request.year_built, request.strength_table))


@router.get("/bridges/{id}/draft", response_model=Draft, responses=problems(404))
def get_draft(id: str, office: TheOffice) -> Response:
    """What the bridge's record knows of a model."""
    with office.database.reading() as connection:
        return json_response(draft(store.load(connection, id)))


@router.post("/bridges/{id}/preview", response_model=Preview, responses=problems(404, 413, 415))
def preview_model(
    id: str, trial: Annotated[ModelTrial, Body(), strictly(ModelTrial)], office: TheOffice, _caller: Engineer
) -> Response:
    """What a model would rate, leave unchecked, and do to open permits. Nothing is stored. Needs the engineer role."""
    with office.database.reading() as connection:
        return json_response(preview(connection, office.policies, office.journeys, id, trial))


@router.get("/bridges/{id}/alike", response_model=AlikeBridges, responses=problems(404))
def list_alike_bridges(id: str, office: TheOffice) -> Response:
    """Its twin, and the bridges that may have been built from the same standard plan."""
    return json_response(office.alike(id))


@router.post("/bridges/{id}/copies", response_model=Copies, responses=problems(404, 409, 413, 415))
def copy_model(
    id: str, request: Annotated[CopyRequest, Body(), strictly(CopyRequest)], office: TheOffice, caller: Engineer
) -> Response:
    """Gives its model to all of these bridges, or to none. Needs the engineer role."""
    return json_response(office.copy_model(id, request, caller.name))


@router.get("/bridges/{id}/comparison", response_model=Comparison, responses=problems(404))
def compare_revisions(id: str, from_revision: _Revision, to_revision: _Revision, office: TheOffice) -> Response:
    with office.database.reading() as connection:
        before, after = (store.load(connection, id, revision) for revision in (from_revision, to_revision))
    return json_response(compare(before, after, office.policies.named().policy))
