"""Finds where a figure that was rolled forward came from in the prior filing."""

from __future__ import annotations

from ratewright.calculate.calculation import Calculation
from ratewright.calculate.trace import Address
from ratewright.explain.naming import keys_at
from ratewright.plan.model import Exhibit, Input, Parameter
from ratewright.plan.rollforward.inheritance import EARLIER, InForce
from ratewright.values.formatting import plain


def in_force_at(calculation: Calculation, address: Address) -> InForce | None:
    """Returns how the prior filing put this figure into force, or None if it did not."""
    plan = calculation.plan
    table, keys = plan.tables[address.table], calculation.keys_of(address.table, address.row)
    found = None
    if isinstance(table, Input) and table.inheritance:
        found = table.inheritance.in_force.get(address.column)
    elif isinstance(table, Parameter) and plan.prior_filing and keys in table.entries:
        is_carried = table.entries[keys].layer.kind == EARLIER
        found = plan.prior_filing.in_force.get((table.whole or table).id) if is_carried else None
    value = calculation.column(table.id, address.column)[address.row]
    return found if found and value is not None and found.values.get(keys) == value else None


def earlier_cell(calculation: Calculation, address: Address, in_force: InForce) -> tuple[Address, str] | None:
    """Returns the prior filing's cell that a figure copies, with the command that explains it, if there is one."""
    followed = calculation.plan.prior_filing
    name, _, column = in_force.formula.partition(".")
    if not followed or followed.plan.details.id != in_force.origin:
        return None
    exhibit, own = followed.plan.tables.get(name), keys_at(calculation, address)
    if not isinstance(exhibit, Exhibit) or column not in exhibit.columns or not set(exhibit.key_names) <= set(own):
        return None
    keys = tuple(own[key] for key in exhibit.key_names)
    calculation.prior.column(exhibit.id, column)
    if (rows := calculation.prior.groups(exhibit.id, tuple(exhibit.key_names)).get(keys)) is None:
        return None
    codes = [f'"{code}"' if " " in code else code for code in map(plain, keys)]
    command = " ".join(["ratewright explain", in_force.origin, name, *codes, "--column", column])
    return Address(exhibit.id, column, int(rows[0])), command


def carried_from(calculation: Calculation, address: Address) -> str:
    """Returns the id of the prior filing that supplied a row of data, or "" if this filing did."""
    table = calculation.plan.tables[address.table]
    if not isinstance(table, Input) or not (inheritance := table.inheritance):
        return ""
    positions = calculation.data_of(table.id).positions
    own = {piece.source.path for piece in table.options.pieces}
    return inheritance.origin if positions and positions[address.row].path not in own else ""
