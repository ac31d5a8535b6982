"""Every public function and class says what it does, describes its arguments, and has an example that runs."""

import doctest
import inspect

import pytest

import ratewright
from support import ROOT

PUBLIC = {name: getattr(ratewright, name) for name in ratewright.__all__}
MEMBERS = {
    f"{name}.{member}": inner.fget if isinstance(inner, property) else inner
    for name, kind in PUBLIC.items()
    if inspect.isclass(kind)
    for member, inner in vars(kind).items()
    if not member.startswith("_") and (isinstance(inner, property) or inspect.isfunction(inner))
}
EVERYTHING = PUBLIC | MEMBERS


@pytest.mark.parametrize("name", EVERYTHING)
def test_it_is_described_with_each_of_its_arguments(name):
    text = EVERYTHING[name].__doc__
    assert text and text.split("\n")[0].endswith(".")
    if inspect.isfunction(EVERYTHING[name]):
        arguments = set(inspect.signature(EVERYTHING[name]).parameters) - {"self"}
        assert {each for each in arguments if f"{each}: " not in text} == set()


@pytest.mark.parametrize(
    "name", [name for name, each in EVERYTHING.items() if name in PUBLIC or ">>>" in (each.__doc__ or "")]
)
def test_its_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(
        EVERYTHING[name].__doc__, {"EXAMPLES": ROOT / "examples"}, name, None, 0
    )
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert outcome.attempted and not outcome.failed
