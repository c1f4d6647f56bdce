from dataclasses import dataclass
from typing import Annotated

from fastapi import Query

from overload_engine import RatingVehicle
from overload_engine.vehicles.rating_vehicles import library
from overload_service.api.access import TheOffice, closed_router
from overload_service.api.problems import problems
from overload_service.errors import NotFoundError
from overload_service.permits.borrowed_rules import policy_warning, stored_state
from overload_service.permits.policies import PolicyVersion

router = closed_router("Policies")


@dataclass(frozen=True)
class ListedPolicy(PolicyVersion):
    is_default: bool
    """Whether a request that names no policy gets this one."""
    for_permits: bool
    """False where the agency allows it only for trials and advice."""
    warning: str | None
    """Where it was written for another state than the stored bridges'."""


@router.get("/policies")
def list_policies(office: TheOffice) -> list[ListedPolicy]:
    """The policies in force, with the agency's settings applied."""
    with office.database.reading() as connection:
        state_code = stored_state(connection)
    default = office.policies.named()
    for_permits = office.policies.listed_for_permits or office.policies.in_force
    return [
        ListedPolicy(
            digest=version.digest,
            policy=version.policy,
            is_default=version is default,
            for_permits=name in for_permits,
            warning=policy_warning(version.policy, state_code),
        )
        for name, version in office.policies.in_force.items()
    ]


@router.get("/policies/{name}", responses=problems(404))
def get_policy(
    name: str,
    office: TheOffice,
    digest: Annotated[str | None, Query(pattern="^[0-9a-f]{64}$", description="A screening's `policy_digest`.")] = None,
) -> PolicyVersion:
    """A policy as it is now, or as an earlier screening applied it."""
    if digest is not None:
        with office.database.reading() as connection:
            earlier = office.policies.version(connection, digest)
        if earlier.policy.name != name.lower():
            raise NotFoundError(f"That digest is of the policy {earlier.policy.name!r}, not {name[:40]!r}.")
        return earlier
    if (version := office.policies.in_force.get(name.lower())) is None:
        raise NotFoundError(
            f"There is no policy {name[:40]!r}. The policies are: {', '.join(office.policies.in_force)}."
        )
    return version


@router.get("/rating-vehicles")
def list_rating_vehicles(
    office: TheOffice, policy: Annotated[str | None, Query(max_length=40)] = None
) -> list[RatingVehicle]:
    """The policy's own vehicles, then the library's."""
    return [*office.policies.named(policy).policy.vehicles, *library()]
