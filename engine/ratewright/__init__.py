"""Ratewright turns YAML and data into a filing. The names in `__all__` are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ratewright.filing import Filing, load
    from ratewright.problems import CannotRun, Problem, RatewrightError
    from ratewright.verify.verification import Verification

# Imported on first use, so that each command loads only what it needs.
_MODULES = {
    "CannotRun": "problems",
    "Filing": "filing",
    "Problem": "problems",
    "RatewrightError": "problems",
    "Verification": "verify.verification",
    "load": "filing",
}
__all__ = ["CannotRun", "Filing", "Problem", "RatewrightError", "Verification", "load"]


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'ratewright' has no attribute '{name}'")
    return getattr(import_module(f"ratewright.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
