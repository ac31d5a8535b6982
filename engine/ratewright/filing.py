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
from ratewright.plan.files import files_behind, snapshot_side_files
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
    """Loads a filing, and checks its YAML. Its data is checked when a figure first needs it.

    The filing is a snapshot of its files as they are now. To see later changes to them, load it again.

    Args:
        filing: An id, such as "MD/CA-2021-RZR1", or the folder that has the filing.
        data: A folder in which each file replaces the input of the same name, as with `--data`.
        set: What-ifs by name, as with `--set`. A code with a dot or a comma in it can go in double quotes.
        root: The folder from which to look for the filing and its workspace. The default is the current folder.

    Example:
        >>> import ratewright
        >>> ratewright.load("MD/CA-2020-BRLA1", set={"tail_factor": "1.02"})
        <Filing MD/CA-2020-BRLA1>
    """
    workspace, path = locate(filing, None if root is None else Path(root))
    calculation = Loader(workspace).load(path, what_if_edits(set, data))
    snapshot_side_files(calculation.plan)
    return Filing(calculation)


class Filing:
    """A filing as `load` found it, with any what-ifs. It never changes, and threads may share it.

    Each figure is calculated when it is first needed, and then kept.

    Example:
        >>> import ratewright
        >>> filing = ratewright.load("MD/CA-2020-BRLA1")
        >>> filing.id, filing.title, "indication" in filing.exhibit_names
        ('MD/CA-2020-BRLA1', 'Commercial auto basic limits loss costs', True)
    """

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._candidates: CandidateResults | None = None

    def __repr__(self) -> str:
        return f"<Filing {self.id}>"

    @property
    def id(self) -> str:
        """The state and the folder's name, or the folder's name alone for a filing outside `states/`."""
        return self._calculation.plan.details.id

    @property
    def title(self) -> str:
        """The filing's own `title:`."""
        return self._calculation.plan.details.title

    @property
    def exhibit_names(self) -> list[str]:
        """The names that `exhibit` takes, in the order of the rules. Exhibits of candidates are not listed."""
        return [str(name) for name in self._calculation.plan.exhibits()]

    def with_changes(self, *, set: Mapping[str, object] | None = None, data: str | Path | None = None) -> Filing:
        """Gives a new filing with these what-ifs over this one's. Only what they reach is calculated again.

        Args:
            set: As for `load`. A name that is set again takes the new value, and a more specific name always wins.
            data: As for `load`. It is read as it is now, and takes the place of any earlier folder.

        Example:
            >>> import ratewright
            >>> filing = ratewright.load("MD/CA-2020-BRLA1")
            >>> changed = filing.with_changes(set={"tail_factor": "1.02"})
            >>> [f"{each.exhibit('summary')['filed_change'].iloc[-1]:+.1%}" for each in (filing, changed)]
            ['+6.0%', '+8.0%']
        """
        return Filing(self._calculation.with_edits(what_if_edits(set, data)))

    def exhibit(self, name: str) -> pd.DataFrame:
        """Gives an exhibit with the columns of its CSV file. Numbers are Decimal, dates are date, and blanks are None.

        Args:
            name: One of `exhibit_names`, or the name of an exhibit of candidates.

        Example:
            >>> import ratewright
            >>> list(ratewright.load("MD/CA-2020-BRLA1").exhibit("indication").columns[:2])
            ['class', 'coverage']
        """
        from ratewright.present.frames import data_frame  # pandas is slow to import

        return data_frame(flat_exhibit(*exhibit_named(self, name)))

    def failed_checks(self) -> list[Problem]:
        """Gives a problem for each row on which a check fails. Its severity is "error" or "warning".

        Example:
            >>> import ratewright
            >>> ratewright.load("MD/CA-2021-RZR1").failed_checks()
            []
        """
        return [failure for outcome in outcomes(self._calculation) for failure in outcome.failures]

    def warnings(self) -> list[Problem]:
        """Gives a problem for each thing that looks unlikely and is not accepted.

        Example:
            >>> import ratewright
            >>> filing = ratewright.load("MD/CA-2020-BRLA1", set={"pip_trend_after_cap": "20%"})
            >>> filing.warnings()[0].severity
            'warning'
        """
        self._calculation.ensure_all()
        return warnings_of(self._calculation).open

    def write(self, folder: str | Path, exhibits: Iterable[str] | None = None) -> list[Path]:
        """Saves exhibits as NAME.csv, and gives their paths. If any cannot be calculated, nothing is written.

        Args:
            folder: Where to put the files. It is made if need be.
            exhibits: The names of the exhibits. The default is all of them.

        Example:
            >>> import ratewright
            >>> [path.name for path in ratewright.load("MD/CA-2020-BRLA1").write("out", ["indication"])]
            ['indication.csv']
        """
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
        """Compares the filing with its printed and frozen figures, and runs its checks.

        Example:
            >>> import ratewright
            >>> ratewright.load("MD/CA-2021-RZR1").verify().passed
            True
        """
        from ratewright.verify.verification import verification_of

        return verification_of(self._calculation)

    def explain(self, name: str, *keys: object, column: str | None = None, depth: int | None = None) -> Explanation:
        """Explains where a row's figures come from. With no keys, it explains the table as a whole.

        Args:
            name: An exhibit, an input or a parameter.
            *keys: The row's code for each key, in order.
            column: The one column to explain. The default is all of them.
            depth: How many steps to go back toward the data. The default is all the way.

        Example:
            >>> import ratewright
            >>> filing = ratewright.load("MD/CA-2020-BRLA1")
            >>> print(filing.explain("summary", "total", column="filed_change", depth=1))
            Filed change (Statewide total): +6.0% ...
        """
        from ratewright.explain import explain

        return explain(self, name, *keys, column=column, depth=depth)

    def write_report(
        self, path: str | Path, *, parts: str | Sequence[str] = (), appendix: bool = True, separate: bool = False
    ) -> list[Path]:
        """Saves the filing as a report, and gives the paths of the files.

        Args:
            path: The file to write. Its ending, .html, .pdf or .xlsx, says which kind.
            parts: Only these parts of the report, as with `--part`. The default is all of them.
            appendix: Whether to include the appendixes.
            separate: Whether to write each part as a file of its own.

        Example:
            >>> import ratewright
            >>> [path.name for path in ratewright.load("MD/CA-2021-RZR1").write_report("memo.html", parts="memorandum")]
            ['memo.html']
        """
        from ratewright.report import write_report

        return write_report(self, path, parts=parts, appendix=appendix, separate=separate).paths


def candidates_for(filing: Filing) -> CandidateResults:
    from ratewright.analysis.candidates import CandidateResults

    filing._candidates = filing._candidates or CandidateResults(calculation_of(filing))
    return filing._candidates


def exhibit_named(filing: Filing, name: str) -> tuple[Calculation, Exhibit]:
    """Finds an exhibit and the calculation that holds it, which for candidates is not the filing's own."""
    calculation = calculation_of(filing)
    if name in (exhibits := calculation.plan.exhibits()):
        return calculation, exhibits[name]
    from ratewright.plan.candidates import candidates_of

    candidates = candidates_of(calculation.plan)
    with calculation.lock:
        if (name in candidates.choices or candidates.mistakes) and name in (found := candidates_for(filing)).exhibits:
            return found.calculation(name), found.exhibits[name]
    others = [each for each in candidates.choices if each != name]
    raise cannot_run(f"{filing.id} has no exhibit '{name}'", suggest(name, [*exhibits, *others]))
