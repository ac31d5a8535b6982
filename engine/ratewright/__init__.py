"""Ratewright turns YAML and data into a filing. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ratewright.book.api import impact, rate
    from ratewright.book.frames import rate_frame
    from ratewright.differences.api import Difference, diff
    from ratewright.explain import Explanation
    from ratewright.filing import Filing, load
    from ratewright.problems import CannotRun, Problem, RatewrightError
    from ratewright.sweeps.api import sweep
    from ratewright.validation.validator import Validation, validate
    from ratewright.verify.verification import Verification

# Imported on first use, so that each command loads only what it needs.
_MODULES = {
    "CannotRun": "problems",
    "Difference": "differences.api",
    "Explanation": "explain",
    "Filing": "filing",
    "Problem": "problems",
    "RatewrightError": "problems",
    "Validation": "validation.validator",
    "Verification": "verify.verification",
    "diff": "differences.api",
    "impact": "book.api",
    "load": "filing",
    "rate": "book.api",
    "rate_frame": "book.frames",
    "sweep": "sweeps.api",
    "validate": "validation.validator",
}
__all__ = [
    "CannotRun",
    "Difference",
    "Explanation",
    "Filing",
    "Problem",
    "RatewrightError",
    "Validation",
    "Verification",
    "diff",
    "impact",
    "load",
    "rate",
    "rate_frame",
    "sweep",
    "validate",
]


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'ratewright' has no attribute '{name}'")
    return getattr(import_module(f"ratewright.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
