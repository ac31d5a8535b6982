"""A use is expanded once for as long as its files stay the same, and the cache changes no result."""

import pytest

import ratewright
from ratewright import RatewrightError, limits
from ratewright.filing import calculation_of
from ratewright.plan.methods import expansion
from support import ROOT, cell, small_filing, write_files

INNER = "format: 1\ntitle: Inner\ntakes: {}\nformulas: {base: {formula: %s}}\n"
OUTER = """format: 1
title: Outer
takes: {}
uses: [{method: inner}]
exhibits: {size: {title: Size, columns: {size: base() * 2}}}
"""
USES = "uses: [{method: outer, as: one}, {method: outer, as: two}]\n"


@pytest.fixture
def folder(tmp_path):
    write_files(tmp_path, {"rules/small/v1/inner.yaml": INNER % 1, "rules/small/v1/outer.yaml": OUTER})
    return small_filing(tmp_path, USES)


def expanded(filing):
    return [layer.document for layer in calculation_of(ratewright.load(filing)).plan.layers if layer.used_by]


def problems_of(folder):
    with pytest.raises(RatewrightError) as caught:
        ratewright.load(folder)
    return str(caught.value)


def test_a_use_is_expanded_again_only_when_a_file_changes(folder, tmp_path):
    first = expanded(folder)[-1]
    assert expanded(folder)[-1] is first
    write_files(tmp_path, {"rules/small/v1/inner.yaml": INNER % 4})
    assert cell(ratewright.load(folder), "two_size", "size") == "8"
    part = tmp_path / "rules/small/v1/main.yaml"
    part.write_text(part.read_text(encoding="utf-8").replace("as: two", "as: six"), encoding="utf-8")
    assert cell(ratewright.load(folder), "six_size", "size") == "8"


def test_a_method_that_is_removed_is_missed(folder, tmp_path):
    ratewright.load(folder)
    (tmp_path / "rules/small/v1/inner.yaml").unlink()
    assert "has no method 'inner'" in problems_of(folder)


def test_a_mistake_in_a_cached_method_is_reported_every_time(folder, tmp_path):
    write_files(tmp_path, {"rules/small/v1/inner.yaml": INNER % 1 + "abuot: It is misspelled.\n"})
    first = problems_of(folder)
    assert "unknown key 'abuot'" in first
    assert problems_of(folder) == first


@pytest.mark.parametrize(("module", "limit", "most"), [(expansion, "MOST_USES", 3), (limits, "YAML_VALUES", 60)])
def test_cached_uses_count_toward_the_limits(folder, monkeypatch, module, limit, most):
    ratewright.load(folder)
    monkeypatch.setattr(module, limit, most)
    cached = problems_of(folder)
    assert "the uses expand past the limit" in cached
    expansion._cache_for.cache_clear()
    assert problems_of(folder) == cached


@pytest.mark.parametrize("filing", ["MD/CA-2020-BRLA1", "examples/commercial-auto-indication", "examples/rating-plan"])
def test_planning_leaves_the_cached_documents_as_they_were_made(filing, monkeypatch):
    made, expand = [], expansion.Expansion._cached_documents

    def recording(*arguments):
        documents = expand(*arguments)
        made.append((documents, repr(documents)))
        return documents

    expansion._cache_for.cache_clear()
    monkeypatch.setattr(expansion.Expansion, "_cached_documents", recording)
    ratewright.load(ROOT / filing if filing.startswith("examples") else filing).warnings()
    assert made
    assert [repr(documents) for documents, _ in made] == [text for _, text in made]
