"""Decides which inputs are read in blocks. Arrow is slow to import, so it is loaded only for those."""

from __future__ import annotations

from dataclasses import replace

from ratewright import limits
from ratewright.problems import RatewrightError, invalid
from ratewright.read.files.sources import PARQUET_ENDINGS, TEXT_ENDINGS
from ratewright.read.source_options import Piece, TableShape
from ratewright.values.table_data import TableData


def read_if_long(piece: Piece, shape: TableShape) -> TableData | None:
    """Reads a long, tidy input in blocks. Returns None to leave it to the ordinary reader, which can suggest fixes."""
    source = piece.source
    if source.faults or not source.snapshot.is_file(source.path):
        return None
    ending, size = source.path.suffix.lower(), source.file.size
    is_parquet = ending in PARQUET_ENDINGS
    is_tidy = replace(piece, is_mapped=False, year_ends=None, codes={}, dash="") == Piece(source)
    is_tidy &= not any(each.name in piece.codes for each in shape.written)
    if is_parquet and not is_tidy:
        hint = "Give its columns and codes the rules' own names, or save it as CSV."
        raise invalid("a Parquet file is read as it is, so `sources:` cannot change it", source.position(), hint)
    is_list = not shape.across and not shape.ages
    if not is_parquet and not (is_tidy and is_list and ending in TEXT_ENDINGS and size > limits.TIDY_BYTES):
        return None
    from ratewright.read.streaming.tables import read_long

    try:
        return read_long(source, shape, piece.year_ends)
    except RatewrightError:
        if is_parquet or size > limits.DATA_BYTES:
            raise
        return None
