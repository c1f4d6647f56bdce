"""The glossary has every value that an answer can carry, in an order in which it can be found."""

import json
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SPECIFICATION = json.loads((ROOT / "openapi" / "openapi.json").read_text("utf-8"))
GLOSSARY = (ROOT / "docs" / "glossary.md").read_text("utf-8")


def objects_in(node):
    if isinstance(node, dict):
        yield node
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from objects_in(child)


def enumerations_in_answers():
    """The words that each schema allows, for the schemas that some response leads to."""
    operations = [operation for path in SPECIFICATION["paths"].values() for operation in path.values()]
    waiting = [(operation["operationId"], operation["responses"]) for operation in operations]
    seen, enumerations = set(), {}
    while waiting:
        name, schema = waiting.pop()
        for part in objects_in(schema):
            if words := [value for value in part.get("enum", [part.get("const")]) if isinstance(value, str)]:
                enumerations.setdefault(name, set()).update(words)
            target = part.get("$ref", "").rpartition("/")[2]
            if target and target not in seen:
                seen.add(target)
                waiting.append((target, SPECIFICATION["components"]["schemas"][target]))
    return enumerations


ENUMERATIONS = enumerations_in_answers()


def test_enumerations_are_found_however_deep_they_lie():
    assert ENUMERATIONS["Verdict"] == {"pass", "restrict", "fail"}
    assert "service_iii" in ENUMERATIONS["LimitState"]


@pytest.mark.parametrize("name", sorted(ENUMERATIONS))
def test_every_value_is_explained(name):
    """In one entry or table, since a word such as `closed` means something else in another set."""
    entries = re.split(r"^(?:- |## )", GLOSSARY, flags=re.MULTILINE)
    missing = [ENUMERATIONS[name] - set(re.findall(r"`(\w+)`", entry)) for entry in entries]
    assert min(missing, key=len) == set()


def test_the_terms_are_in_alphabetical_order():
    terms = [re.sub(r"[-.,]", "", term).lower() for term in re.findall(r"^- \*\*(.*?)\*\*", GLOSSARY, re.MULTILINE)]
    assert terms
    assert terms == sorted(terms)
