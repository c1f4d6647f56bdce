"""Commands for an agency's own policy file."""

from importlib import resources
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from overload_engine import Fault, InputError, Policy
from overload_engine.policies.files import built_in_policies, extended_by
from overload_engine.policies.states import BY_POSTAL_CODE, State
from overload_service.cli.output import plain_errors, say
from overload_service.cli.policy_words import cautions, changes, rules_in_words
from overload_service.documents import decode
from overload_service.permits.policies import read_policy_file

app = typer.Typer(no_args_is_help=True, help="An agency's own rules.")


@app.command()
def new(
    file: Annotated[Path, typer.Argument(help="A new .toml file.")],
    state: Annotated[str, typer.Option(help="Your state's postal code, such as CO.")],
) -> None:
    """Write a commented policy file to start from."""
    with plain_errors():
        if (chosen := BY_POSTAL_CODE.get(state.upper())) is None:
            raise InputError(Fault("--state", f"Give a postal code, such as CO, not {state[:40]!r}."))
        text = _starter(chosen)
        with file.open("x", encoding="utf-8") as opened:
            opened.write(text)
    say(f"Wrote {file}. Have an engineer go through it, and then run: overload policy check {file}")


def _read_with_a_hint(file: Path) -> Policy:
    try:
        return read_policy_file(file)
    except InputError as error:
        if not any("Unknown key" in fault.message or "Cannot overwrite" in fault.message for fault in error.faults):
            raise
        hint = "A key belongs to the [heading] above it. If you switched a setting on, is its heading still behind a #?"
        raise InputError(*error.faults, Fault("", hint)) from None


def _starter(state: State) -> str:
    """A state that has a built-in policy starts from it, so that none of its rules is lost."""
    is_built_in = any(policy.state == state.postal_code for policy in built_in_policies())
    file = resources.files(__package__).joinpath("starter_from_built_in.toml" if is_built_in else "starter_policy.toml")
    template = Template(file.read_text("utf-8"))
    return template.substitute(name=state.postal_code.lower(), title=state.name, state=state.postal_code)


@app.command()
def check(file: Path) -> None:
    """Check a policy file, and say in words what it rules. Nothing is stored. The status is 1 if it has a fault."""
    with plain_errors():
        policy = _read_with_a_hint(file)
        base = extended_by(decode(file.read_bytes()))
    say(f"{file} is a valid policy, named {policy.name}: {policy.title}.")
    for rule in rules_in_words(policy):
        say(f"  {rule}")
    if changed := list(changes(policy, base)):
        say(f"It changes these from {base.name}:")
    for change in changed:
        say(f"  {change}")
    for caution in cautions(policy, base):
        say(f"Note: {caution}")
    say("To put it in force, set these for the server and for commands:")
    say(f"  OVERLOAD_POLICY_FILES={file.resolve()}")
    say(f"  OVERLOAD_DEFAULT_POLICY={policy.name}")
    say(f"  OVERLOAD_PERMIT_POLICIES={policy.name}")
