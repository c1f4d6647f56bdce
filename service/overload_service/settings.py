"""Settings, each read from an environment variable `OVERLOAD_<NAME>`."""

import os
from typing import Literal
from zoneinfo import available_timezones

from pydantic import Field, ValidationError, field_validator
from pydantic_core import PydanticCustomError
from pydantic_settings import BaseSettings, SettingsConfigDict

from overload_engine import Fault, InputError

_OF_THE_RULES = (
    "policy_files",
    "default_policy",
    "permit_policies",
    "advice",
    "standing_approvals",
    "estimate_least_rating_factor",
    "estimate_grant_single_lane_gain",
)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="OVERLOAD_", env_ignore_empty=True, frozen=True)

    database_url: str = "sqlite:///overload.db"
    no_auth: bool = False
    """Serve without keys, to this machine only."""
    policy_files: str = ""
    """The agency's own policies, separated as in PATH. One with a built-in policy's name replaces it."""
    default_policy: str = "sd"
    permit_policies: str = ""
    """The names of those that a permit may be screened under, with commas between. Any, if left out."""
    advice: bool = True
    """False switches advice off in every policy."""
    standing_approvals: bool = True
    """False switches standing approvals off in every policy."""
    estimate_least_rating_factor: float | None = Field(default=None, ge=1, le=10)
    """Replaces `estimates.least_rating_factor` in every policy."""
    estimate_grant_single_lane_gain: bool | None = None
    """Replaces `estimates.grant_single_lane_gain` in every policy."""
    time_zone: str | None = None
    """Such as `America/Chicago`. The machine's if left out."""
    exploratory_days: int | None = Field(default=None, ge=1, le=36_500)
    """After which a server deletes an exploratory screening. None does if left out."""
    prepare: Literal["all", "highways", "none"] = "all"
    """Which bridges a server prepares after a start, before they are asked for."""

    @property
    def change_the_rules(self) -> bool:
        """Whether any is given that bears on a policy."""
        return not self.model_fields_set.isdisjoint(_OF_THE_RULES)

    @property
    def named_time_zone(self) -> str | None:
        """The setting, or else the process's own where `TZ` gives its name."""
        own = os.environ.get("TZ")
        return self.time_zone or (own if own and own in available_timezones() else None)

    @field_validator("time_zone")
    @classmethod
    def _is_a_zone(cls, name: str | None) -> str | None:
        if name is not None and name not in available_timezones():
            raise PydanticCustomError("time_zone", "Give a time zone's IANA name, such as America/Chicago")
        return name


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        faults = (Fault(f"OVERLOAD_{str(item['loc'][0]).upper()}", f"{item['msg']}.") for item in error.errors())
        raise InputError(*faults) from None
