"""A filing, loaded and ready to calculate."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.checks import outcomes
from ratewright.calculate.loaded import calculation_of as calculation_of
from ratewright.calculate.loader import Loader
from ratewright.plan.edits import what_if_edits
from ratewright.plan.files import files_behind
from ratewright.plan.model import Exhibit
from ratewright.present.atomic_files import refuse_replacing, write_all
from ratewright.present.csv_files import csv_text
from ratewright.present.flat import flat_exhibit
from ratewright.problems import Problem, cannot_run, suggest
from ratewright.project.workspace import locate
from ratewright.warnings.collect import warnings_of

if TYPE_CHECKING:
    import pandas as pd

    from ratewright.analysis.candidates import CandidateResults
    from ratewright.explain import Explanation
    from ratewright.verify.verification import Verification


def load(
    filing: str | Path,
    *,
    data: str | Path | None = None,
    set: Mapping[str, object] | None = None,
    root: str | Path | None = None,
) -> Filing:
    """The filing with this id, or in this folder. Its YAML is checked now, and its data when it is needed.

    A file in the folder `data` replaces the input of the same name. `set` holds what-ifs, such as
    `{"price.large": "7%"}`.
    """
    workspace, path = locate(filing, None if root is None else Path(root))
    return Filing(Loader(workspace).load(path, what_if_edits(set, data)))


class Filing:
    """Made by `load`. Each exhibit is calculated when first asked for, and then kept."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._weighing: CandidateResults | None = None

    def __repr__(self) -> str:
        return f"<Filing {self.id}>"

    @property
    def id(self) -> str:
        return self._calculation.plan.details.id

    @property
    def title(self) -> str:
        return self._calculation.plan.details.title

    @property
    def exhibit_names(self) -> list[str]:
        return [str(name) for name in self._calculation.plan.exhibits()]

    def with_changes(self, *, set: Mapping[str, object] | None = None, data: str | Path | None = None) -> Filing:
        return Filing(self._calculation.with_edits(what_if_edits(set, data)))

    def exhibit(self, name: str) -> pd.DataFrame:
        """The exhibit as `write` would save it: numbers as Decimal, dates as date, and blanks as None."""
        from ratewright.present.frames import data_frame  # pandas is slow to import

        return data_frame(flat_exhibit(*exhibit_named(self, name)))

    def failed_checks(self) -> list[Problem]:
        """One problem for each row on which a check fails. Its severity is `error` or `warning`."""
        return [failure for outcome in outcomes(self._calculation) for failure in outcome.failures]

    def warnings(self) -> list[Problem]:
        """All that looks unlikely and is not accepted, with one problem for each cause."""
        self._calculation.ensure_all()
        return warnings_of(self._calculation).open

    def write(self, folder: str | Path, exhibits: Iterable[str] | None = None) -> list[Path]:
        """Saves these exhibits, or all, as NAME.csv. If any cannot be calculated, nothing is written."""
        names = self.exhibit_names if exhibits is None else [exhibits] if isinstance(exhibits, str) else exhibits
        chosen = [exhibit_named(self, name) for name in names]
        self._calculation.ensure_tables(exhibit.id for holder, exhibit in chosen if holder is self._calculation)
        files = {
            Path(folder) / f"{exhibit.name}.csv": csv_text(flat_exhibit(holder, exhibit)).encode()
            for holder, exhibit in chosen
        }
        refuse_replacing(files, files_behind(self._calculation.plan))
        write_all(files)
        return list(files)

    def verify(self) -> Verification:
        """Compares with the figures expected of the filing, and runs its checks."""
        from ratewright.verify.verification import verification_of

        return verification_of(self._calculation)

    def explain(self, name: str, *keys: object, column: str | None = None, depth: int | None = None) -> Explanation:
        """Where a row's figures come from. With no keys, the exhibit's rule, or what depends on the parameter."""
        from ratewright.explain import explain

        return explain(self, name, *keys, column=column, depth=depth)

    def write_report(
        self, path: str | Path, *, parts: str | Sequence[str] = (), appendix: bool = True, separate: bool = False
    ) -> list[Path]:
        """Saves the filing as .html, .pdf or .xlsx: whole, or only some `parts`, or with a `separate` file for each."""
        from ratewright.report import write_report

        return write_report(self, path, parts=parts, appendix=appendix, separate=separate).paths


def candidates_for(filing: Filing) -> CandidateResults:
    from ratewright.analysis.candidates import CandidateResults

    filing._weighing = filing._weighing or CandidateResults(calculation_of(filing))
    return filing._weighing


def exhibit_named(filing: Filing, name: str) -> tuple[Calculation, Exhibit]:
    """With the calculation that holds it, which for an exhibit of candidates is not the filing's own."""
    calculation = calculation_of(filing)
    if name in (exhibits := calculation.plan.exhibits()):
        return calculation, exhibits[name]
    from ratewright.plan.candidates import candidates_of

    candidates = candidates_of(calculation.plan)
    if (name in candidates.choices or candidates.mistakes) and name in (weighing := candidates_for(filing)).exhibits:
        return weighing.calculation(name), weighing.exhibits[name]
    others = [each for each in candidates.choices if each != name]
    raise cannot_run(f"{filing.id} has no exhibit '{name}'", suggest(name, [*exhibits, *others]))
