"""Excel workbooks."""

import io
import math
import warnings
from datetime import date, time
from typing import IO, Any

import numpy as np

from vitalrank._base.errors import InputError, did_you_mean
from vitalrank._base.optional import optional
from vitalrank._results import Table
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.repeats import shared_texts
from vitalrank.io._formats.common.declaration import Format
from vitalrank.io._formats.common.layout import SAMPLE_ROWS, find_layout
from vitalrank.io._formats.common.sheets import Preview, likeliest_first
from vitalrank.io._formats.common.writing import batches, is_formula, xml_safe
from vitalrank.io._roles.names import NODE, Wanted
from vitalrank.io._source import limits
from vitalrank.io._source.bytes import refusing_damage
from vitalrank.io._source.reading import Reading

_SHEET_ROWS = 2**20
_CELL_CHARACTERS = 32_767


def _read_workbook(data: bytes, wanted: Wanted, reading: Reading) -> Grid:
    book = optional("openpyxl", "excel").load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheets = _sheets(book, wanted, reading)
    for sheet in sheets:
        sheet.reset_dimensions()  # the declared size may be wrong, or huge
        rows, lines, size = [], [], 0
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            size += 8 * len(values)
            limits.check_unpacked(size, len(data), reading.name)
            if line > _SHEET_ROWS:
                raise reading.error(f"a sheet has at most {_SHEET_ROWS:,} rows, and {sheet.title!r} claims more")
            if any(cells := [_cell_text(value) for value in values]):
                rows.append(cells)
                lines.append(line)
        if rows:
            break
    else:
        raise reading.error("it is empty: there are no rows")
    if len(book.worksheets) > 1 and reading.sheet is None:
        other = next(each.title for each in (*sheets, *book.worksheets) if each is not sheet)
        reading.note(f'read sheet {sheet.title!r} of {len(book.worksheets)}: choose another as in sheet="{other}"')
    widest = max(map(len, rows))
    limits.check_unpacked(8 * widest * len(rows), len(data), reading.name)
    rows = [row + [""] * (widest - len(row)) for row in rows]
    layout = find_layout(rows[:SAMPLE_ROWS], wanted, reading)
    columns = [shared_texts([row[place] for row in rows[layout.skip :]], reading) for place in range(layout.width)]
    reading.decimal = reading.decimal or ("." if not any("," in cell for row in rows for cell in row[2:]) else None)
    return Grid(columns, layout.header, np.array(lines[layout.skip :], dtype=np.int64), blank_weights=True)


def _sheets(book: Any, wanted: Wanted, reading: Reading) -> list[Any]:
    """The sheet asked for, or all visible ones, with the likeliest to hold edges first."""
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if reading.sheet is None:
        visible = [sheet for sheet in sheets.values() if sheet.sheet_state == "visible"]
        if len(visible) < 2:
            return visible
        of_nodes = any(role.name == NODE.name for role in wanted)
        return [visible[place] for place in likeliest_first([*map(_preview, visible)], of_nodes=of_nodes)]
    if str(reading.sheet) in sheets and (isinstance(reading.sheet, str) or reading.sheet >= len(sheets)):
        return [sheets[str(reading.sheet)]]
    if isinstance(reading.sheet, int) and reading.sheet < len(sheets):
        return [book.worksheets[reading.sheet]]
    hint = did_you_mean(reading.sheet, sheets)
    raise reading.error(f"there is no sheet {reading.sheet!r}{hint}, only {', '.join(sheets)}")


def _preview(sheet: Any) -> Preview:
    rows = sheet.iter_rows(max_row=SAMPLE_ROWS, max_col=50, values_only=True)
    return Preview(sheet.title, [[_cell_text(value) for value in row] for row in rows])


def _cell_text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))
    if isinstance(value, date | time):
        return value.isoformat().removesuffix("T00:00:00")
    return "" if value is None else str(value).strip()


def _workbook(columns: Table, out: IO[bytes]) -> None:
    openpyxl = optional("openpyxl", "excel")
    if max(map(len, columns.values()), default=0) >= _SHEET_ROWS:
        raise InputError(f"a sheet holds fewer than {_SHEET_ROWS:,} rows; write fewer, or write CSV or Parquet")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("vitalrank")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if value is None or (
            not isinstance(value, str) and abs(value) < (1e15 if isinstance(value, int) else math.inf)
        ):
            return value
        text = openpyxl.cell.WriteOnlyCell(sheet, xml_safe(str(value))[:_CELL_CHARACTERS])
        text.data_type, text.quotePrefix = "s", is_formula(value)
        return text

    sheet.append([cell(name) for name in columns])
    for batch in batches(columns):
        for row in zip(*batch, strict=True):
            sheet.append([cell(value) for value in row])
    book.save(out)


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Grid:
    optional("defusedxml", "excel")  # openpyxl uses it, if it is there, to refuse XML entities
    with refusing_damage(reading, "a workbook"), warnings.catch_warnings(action="ignore"):
        return _read_workbook(data, wanted, reading)


FORMATS = [
    Format(
        "xlsx",
        "A sheet of an Excel workbook",
        (".xlsx",),
        rb"PK\x03\x04",
        binary=True,
        read=_read,
        write_binary=_workbook,
        needs=("openpyxl", "excel"),
    )
]
