"""The options that all readers share, and the record of what a reader did."""

import codecs
import os
import reprlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar, cast

from vitalrank._base.checks import check
from vitalrank._base.errors import InputError, did_you_mean
from vitalrank.networks._base import Network
from vitalrank.networks._report import Report

N = TypeVar("N", bound=Network)

File: TypeAlias = str | os.PathLike[str] | Any
"""A path, "-" for standard input, an open file, or a data frame."""

DateOrder: TypeAlias = Literal["dmy", "mdy", "ymd", "serial"]
FRAME = "the table"
_SMALL_SHARE = 0.1
"""Up to this share of bad rows are slips. More suggest that the table has another shape than it was taken for."""
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}


class TableOptions(TypedDict, total=False):
    """How a table is read. `vitalrank.read` describes each."""

    delimiter: str | None
    header: bool | None
    comments: str
    encoding: str | None
    decimal: Literal[".", ","] | None
    date_order: DateOrder | None
    sheet: str | int | None
    member: str | None
    on_error: Literal["raise", "skip"]
    negative: Literal["keep", "abs", "drop"]


@dataclass
class Reading:
    """One file being read: the user's options, and what the report will say."""

    name: str = FRAME
    source: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    comments: str = "#%"
    encoding: str | None = None
    decimal: str | None = None
    date_order: DateOrder | None = None
    sheet: str | int | None = None
    member: str | None = None
    on_error: str = "raise"
    negative: Literal["keep", "abs", "drop"] = "keep"

    signed: bool = False
    """Whether the network that is being read can keep negative weights."""

    size: int = 0
    """The bytes of the file once it is unpacked; 0 for a data frame."""

    skipped: int = 0
    dropped: int = 0
    used: dict[str, str] = field(default_factory=dict)
    ignored: tuple[str, ...] = ()
    counts: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @classmethod
    def start(cls, options: Mapping[str, Any]) -> "Reading":
        known = TableOptions.__annotations__
        for name in options.keys() - known.keys():
            raise InputError(f"there is no reading option {name!r}{did_you_mean(name, known)}")
        reading = cls(**{name: check(name, value, known[name]) for name, value in options.items()})
        if reading.delimiter is not None:
            reading.delimiter = mark = _DELIMITERS.get(reading.delimiter, reading.delimiter)
            if len(mark) != 1 or not mark.isascii() or mark in '"\r\n\0':
                raise InputError(f'delimiter must be one ASCII character, "tab" or "space", not {reprlib.repr(mark)}')
        if not all(" " < mark <= "~" and mark != '"' for mark in reading.comments):
            raise InputError(f'comments must list ASCII signs, such as "#%", not {reprlib.repr(reading.comments)}')
        try:
            b"\0\0\0\0".decode(codecs.lookup(reading.encoding or "utf-8").name, "ignore")
        except (LookupError, ValueError):
            raise InputError(f'there is no encoding {reading.encoding!r}; try "utf-8", "cp1252" or "gbk"') from None
        return reading

    def keep_signs(self, options: "TableOptions") -> None:
        """Let negative weights through, unless the user only asked to skip bad rows, among which they then are."""
        self.signed = self.on_error != "skip" or "negative" in options

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def count(self, what: str, number: int) -> None:
        if number:
            self.counts[what] = self.counts.get(what, 0) + number

    def error(self, reason: str, place: str | None = None) -> InputError:
        return InputError(f"{self.name}{f', {place}' if place else ''}: {reason}")

    def malformed(self, place: str, reason: str, rows: int = 1, total: int | None = None) -> None:
        """Raise the error for a bad row, the first of `rows`; or count them, if the user asked to skip such rows.

        Skipping is suggested only if they are a small share of the `total`: else the rest is another network.
        """
        if self.on_error != "skip":
            if total is not None and not is_small_share(rows, total):
                raise self.error(f"{reason}; {rows:,} of its {total:,} rows {'is' if rows == 1 else 'are'} bad", place)
            which = "it" if rows == 1 else f"it and the {rows - 1:,} more like it"
            raise self.error(f'{reason}; fix {which}, or pass on_error="skip"', place)
        if not self.skipped:
            self.note(f"skipped malformed rows, such as {place} ({reason})")
        self.skipped += rows
        self.count("malformed", rows)

    def report(self, built: Report) -> Report:
        """The report of what was built from the rows, joined with this reading's."""
        return replace(
            built,
            source=self.source,
            rows_read=built.rows_read + self.skipped + self.dropped,
            rows_skipped=built.rows_skipped + self.skipped + self.dropped,
            columns_used=dict(self.used),
            columns_ignored=self.ignored,
            counts={**built.counts, **self.counts},
            notes=(*self.notes, *(note for note in built.notes if note not in self.notes)),
        )

    def reported(self, network: N) -> N:
        return network._with_report(**vars(self.report(network.report)))


def is_small_share(rows: int, total: int) -> bool:
    """Whether so many bad rows are exceptions. One is, if the others outnumber it."""
    return rows <= _SMALL_SHARE * total or (rows == 1 and total > 2)


def side_options(options: Mapping[str, Any]) -> TableOptions:
    """The options that also hold for a second file from the same source, such as a node table."""
    shared = {name: options[name] for name in ("encoding", "decimal", "date_order", "comments") if name in options}
    return cast(TableOptions, shared)


def shown(value: object) -> str:
    """A cell, quoted and cut short, for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:56]}...{text[-1]}"
