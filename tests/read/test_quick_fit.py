"""The quick check of shipped files never passes what jsonschema would refuse."""

import random
from copy import deepcopy

import yaml

from ratewright.project.documents.fast_schema_check import surely_fits
from ratewright.project.documents.schemas import _validator
from support import ROOT

WRONG = ["", "Not a name!", [], ["a", ""], {}, {"unheard_of": "1"}, [{"a": "b"}]]


def places(value):
    for place in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, place
        yield from places(value[place])


def test_it_agrees_with_jsonschema_on_spoilt_rules():
    chance, validator, refused = random.Random(1), _validator("rules"), 0
    for name in ("methods/v1/off-balance", "commercial-auto/v1/statewide/wind-water", "methods/v1/change-checks"):
        sound = yaml.load((ROOT / f"rules/{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
        assert surely_fits(sound, validator.schema)
        for _ in range(70):
            spoilt = deepcopy(sound)
            holder, place = chance.choice(list(places(spoilt)))
            if isinstance(holder, dict) and chance.random() < 0.4:
                value = holder.pop(place)
                holder.update({"Not a name!": value} if chance.random() < 0.5 else {})
            else:
                holder[place] = chance.choice(WRONG)
            fits = validator.is_valid(spoilt)
            assert fits or not surely_fits(spoilt, validator.schema), spoilt
            refused += not fits
    assert refused > 100


def test_a_keyword_that_it_does_not_know_is_left_to_jsonschema():
    assert not surely_fits("a", {"type": "string", "maxLength": 5})
