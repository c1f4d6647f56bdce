"""Commands for an agency's own policy file."""

from importlib import resources
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from overload_engine import Fault, InputError
from overload_engine.policies.states import BY_POSTAL_CODE
from overload_service.cli.output import plain_errors, say
from overload_service.cli.policy_words import cautions, rules_in_words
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
        starter = Template(resources.files(__package__).joinpath("starter_policy.toml").read_text("utf-8"))
        text = starter.substitute(name=chosen.postal_code.lower(), title=chosen.name, state=chosen.postal_code)
        with file.open("x", encoding="utf-8") as opened:
            opened.write(text)
    say(f"Wrote {file}. Have an engineer go through it, and then run: overload policy check {file}")


@app.command()
def check(file: Path) -> None:
    """Check a policy file, and say in words what it rules. Nothing is stored. The status is 1 if it has a fault."""
    with plain_errors():
        policy = read_policy_file(file)
    say(f"{file} is a valid policy, named {policy.name}: {policy.title}.")
    for rule in rules_in_words(policy):
        say(f"  {rule}")
    for caution in cautions(policy):
        say(f"Note: {caution}")
    say("To put it in force, set these for the server and for commands:")
    say(f"  OVERLOAD_POLICY_FILES={file.resolve()}")
    say(f"  OVERLOAD_DEFAULT_POLICY={policy.name}")
