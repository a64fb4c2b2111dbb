import json
from dataclasses import fields, replace
from decimal import Decimal

import pytest

from stowage_app import Pin, StowageError, VoyageFile, check_plan, slots_on_leaving
from stowage_app.files.json_text import format_json
from stowage_app.files.voyage_encoding import encode_file
from stowage_app.files.voyage_file import parse_voyage_file
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Locks
from tests.samples import DATA, sample

TEXT = (DATA / "version-2.json").read_text(encoding="utf-8")
OLD_TEXT = (DATA / "version-1.json").read_text(encoding="utf-8")


def written(file):
    return format_json(encode_file(file))


def opened(text, old="", new=""):
    assert old in text
    return parse_voyage_file(text.replace(old, new, 1).encode())


def test_a_file_with_every_key_opens_and_is_written_back_whole():
    file = sample("version-2")
    assert check_plan(file.voyage, file.plan) == [] and file.warnings == ()
    assert slots_on_leaving(file.voyage, file.plan, 2) == {"A": "0030002", "D": "0050198"}
    assert file.voyage.blocked == (Slot(2, 1),)
    assert [saved.revision for saved in file.history] == [None, 1]
    assert list(file.history[1].voyage.by_id) == ["X", "Y"]
    assert json.loads(written(file)) == json.loads(TEXT)


def test_the_fixture_uses_every_field_of_the_model():
    file = sample("version-2")
    voyage, details = file.voyage, file.voyage.by_id["C"].details
    groups = [
        voyage.ports,
        voyage.containers,
        voyage.layout.stacks,
        voyage.ship.bays,
        details.dangerous_goods,
    ]
    for values in [*groups, [voyage.ship], [voyage.rules], [voyage.locks], [details], file.history]:
        for field in fields(values[0]):
            assert any(getattr(value, field.name) not in (field.default, {}) for value in values), field.name


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"A": "0030002"', '"A": "0090002"', '"arrival", box A: the ship has no slot 0090002'),
        ('"A": "0030002"', '"A": 30002', "must be a slot in quotes"),
        ('"length": 45, ', "", 'container 3 (C): "length" is missing'),
        ('"fore": [6]', '"front": [6]', '"barred" must be "fore", "aft" or "whole", not "front"'),
        ('"stow": "hold"', '"stow": "below"', '"deck" or "hold"'),
        ('"steps": [1, 0]', '"steps": [1]', 'stack 1: "steps" must have two numbers'),
        ("[[20], [10]]", "[[20.5], [10]]", '"ballast" must be a whole number'),
        ('"min_gm"', '"Min_GM"', '"min_gm" is missing; is "Min_GM" meant'),
        ('"bays": [\n', '"bays": [' + "{}," * 60, "the limit is 60 bays"),
        (
            '"stacks": [{"row": 1',
            '"stacks": [' + '{"row":1,"first_tier":2,"tiers":1},' * 1999 + '{"row": 1',
            "2,000 stacks",
        ),
        ('"stack": 2, "slot"', '"stack": 1, "slot"', "is not in stack 1"),
    ],
    ids=range(11),
)
def test_a_fault_is_named_with_its_place(old, new, words):
    flat = json.dumps(json.loads(TEXT)).replace('"bays": [{', '"bays": [\n{', 1)
    with pytest.raises(StowageError) as refusal:
        opened(flat, old, new)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            '"max_weight": 12.3',
            '"Max_Weight": 12.3',
            'stack 1: "Max_Weight" has no effect. Is "max_weight" meant?',
        ),
        ('"reefer"', '"Reefer"', 'Is "reefer" meant?'),
        ('"max_moment"', '"maxMomnet"', 'Is "max_moment" meant?'),
        ('"terminal"', '"cover_fee"', 'It needs "version": 2.'),
    ],
)
def test_a_key_that_nearly_names_a_rule_is_warned_of(old, new, words):
    (warning,) = opened(OLD_TEXT, old, new).warnings
    assert words in warning and opened(OLD_TEXT).warnings == ()


@pytest.mark.parametrize(
    "change", [{"locks": Locks(until_call=1)}, {"blocked": (Slot(1, 2),)}, {"pins": (Pin("A", 1, 0, 0),)}]
)
def test_a_bay_with_a_rule_that_version_1_lacks_is_version_2_and_opens_as_the_same_bay(change):
    file = sample("version-1")
    assert json.loads(written(file))["version"] == 1
    locked = replace(file, voyage=replace(file.voyage, **change))
    assert json.loads(written(locked))["version"] == 2
    assert opened(written(locked)) == locked


def test_a_users_own_keys_in_version_1_do_not_become_version_2s():
    file = opened(OLD_TEXT, '"id": "A"', '"id": "A", "length": "40ft", "height": 8.6, "details": "none"')
    assert file.voyage.by_id["A"].extra == {"length": "40ft", "height": Decimal("8.6"), "details": "none"}
    voyage = replace(file.voyage, locks=Locks(until_call=1), extra={"ship": "Coral Star"})
    again = opened(written(VoyageFile(voyage))).voyage
    assert again.extra == {"ship (kept)": "Coral Star"}
    assert again.by_id["A"].extra["height (kept)"] == Decimal("8.6")


def test_a_plan_with_a_slot_that_the_ship_lacks_opens_as_a_draft():
    value = json.loads(TEXT)
    stows = value["plan"]["stows"][0]
    stows[box := next(iter(stows))] = "0990002"
    file = parse_voyage_file(json.dumps(value).encode())
    assert file.plan is None and file.draft.total_fee_cents == sample("version-2").plan.total_fee_cents
    assert f"call 1, box {box}: the ship has no slot 0990002, so the plan is only a draft" in file.warnings[0]
