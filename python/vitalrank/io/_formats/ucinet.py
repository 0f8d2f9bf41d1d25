"""UCINET's data language, DL: a header of phrases, and then one or more matrices, in full or as lists."""

import re
from dataclasses import dataclass, field
from itertools import count, islice

import numpy as np
from numpy.typing import NDArray

from vitalrank.io._cells.arrow import Cells, arrow_of, as_mask, pc, texts
from vitalrank.io._cells.grid import Grid
from vitalrank.io._cells.numbers import read_numbers
from vitalrank.io._cells.repeats import repeated
from vitalrank.io._formats.common.declaration import COMMENTS, Format
from vitalrank.io._formats.common.document import Document, Layers, numbered
from vitalrank.io._formats.common.symmetry import mirror_means
from vitalrank.io._formats.common.words import plain_text, worded_lines, words_of
from vitalrank.io._roles.names import Wanted
from vitalrank.io._source import limits
from vitalrank.io._source.reading import Reading, shown

_SHORT = {"fm": "fullmatrix", "full": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}
_SHORT |= {"el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2", "nl1b": "nodelist1b"}
_MATRICES = ("fullmatrix", "upperhalf", "lowerhalf")
_LISTS = r"(?:edgelist|nodelist|edgearray)[12]?|nodelist1b"
_AXES = {"": ("row", "col"), "row": ("row",), "col": ("col",), "mat": ("mat",), "lev": ("mat",)}
_PHRASE = re.compile(
    r"""(?P<data>data\s*+:)
    | (?:(?P<axis>row|col|column|matrix|level)\s++)?
      (?P<labels>labels(?:[\s:=]*+(?P<embedded>embedded)(?![^\s,:])(?:\s*+:)?|\s*+:))
    | (?P<key>n[rcm]?|format|diagonal)\s*+=\s*+(?P<value>[^\s,]*+)
    | "[^"\n]*+" | [^\s,]++""",
    re.IGNORECASE | re.VERBOSE | re.ASCII,
)
_NO_VALUE = r"(?i)^(n/?a|nan|[.?-])$"
_LABEL_BYTES = 256  # of memory, for one that is embedded
_MISSING = 1e37  # UCINET writes a missing value as 1E38


@dataclass
class _Header:
    """`sizes`, `labels` and `embedded` go by axis: "row", "col" or "mat"."""

    form: str
    diagonal: bool
    sizes: dict[str, int]
    labels: dict[str, list[str]]
    embedded: set[str]
    two_mode: bool


@dataclass
class _Entries:
    """Rows, columns and matrices count from 0."""

    rows: NDArray[np.int64]
    columns: NDArray[np.int64]
    matrices: NDArray[np.int64]
    lines: NDArray[np.int64]
    values: Cells


def _read(data: bytes, wanted: Wanted, reading: Reading) -> Document:
    text = plain_text(data, reading)
    header, start = _header(text, reading)
    body = text[start:]
    if not header.embedded and reading.comments:
        body = re.sub(rf"(?m)^[ \t]*+[{re.escape(reading.comments)}].*+", "", body)
    rows = list(worded_lines(body, 1 + text.count("\n", 0, start)))
    entries = (_matrix_entries if header.form in _MATRICES else _list_entries)(header, rows, reading)
    return _document(header, entries, reading)


def _header(text: str, reading: Reading) -> tuple[_Header, int]:
    """The header, and where the data start."""
    opening = re.match(r"(?i)(?:\s++|[#%].*+)*+dl\b:?", text)
    if opening is None:
        raise reading.error("it does not start with DL, as a UCINET file does")
    settings: dict[str, str] = {}
    spans: dict[str, list[int]] = {}
    embedded: set[str] = set()
    span: list[int] | None = None
    key = None
    for phrase in _PHRASE.finditer(text, opening.end()):
        word = phrase[0].lower()
        if phrase["data"]:
            lists = {axis: text[start:stop] for axis, (start, stop) in spans.items()}
            return _settled(settings, lists, embedded, len(text), reading), phrase.end()
        if phrase["labels"]:
            axes, span = _AXES[(phrase["axis"] or "").lower()[:3]], None
            if phrase["embedded"]:
                embedded.update(axes)
            else:
                spans |= dict.fromkeys(axes, span := [phrase.end()] * 2)
        elif phrase["key"]:
            settings[phrase["key"].lower()], span = phrase["value"].lower(), None
        elif span is not None:
            span[1] = phrase.end()
        elif key is not None:
            settings[key], key = word, None
        elif word in ("n", "nr", "nc", "nm", "format", "diagonal"):
            key = word
        elif word.rstrip(":") == "embedded":
            embedded.update(_AXES[""])
        else:
            line = 1 + text.count("\n", 0, phrase.start())
            cure = (
                "put the data in this file" if word.startswith("datafile") else "fix it, or put DATA: before the data"
            )
            raise reading.error(f"{shown(phrase[0])} is no phrase of a DL header that is read; {cure}", f"line {line}")
    raise reading.error("it has no line DATA:, as UCINET's DL needs; it may be cut short")


def _settled(
    settings: dict[str, str], lists: dict[str, str], embedded: set[str], size: int, reading: Reading
) -> _Header:
    form = settings.get("format", "fullmatrix")
    form = _SHORT.get(form, form)
    if form not in _MATRICES and not re.fullmatch(_LISTS, form):
        raise reading.error(f"the DL format {shown(form)} is not read; export it as a full matrix or an edge list")
    sizes = {}
    for axis, key in (("row", "nr"), ("col", "nc"), ("mat", "nm")):
        number = settings.get(key, "1" if axis == "mat" else settings.get("n", ""))
        if not re.fullmatch(r"[0-9]{1,30}", number) or not int(number):
            raise reading.error("its header must give N, or NR and NC, and any NM, as numbers above 0; fix it")
        sizes[axis] = int(number)
    limits.check_declared_nodes(max(sizes["row"], sizes["col"]), size, reading.name)
    limits.check_memory(_LABEL_BYTES * (sizes["row"] + sizes["col"]) * bool(embedded), reading.name)
    if sizes["mat"] > size:
        raise reading.error(f"it declares {sizes['mat']:,} matrices, more than it has room for; fix its header")
    diagonal = settings.get("diagonal", "present")
    if diagonal not in ("present", "absent", "yes", "no"):
        raise reading.error(f"DIAGONAL must be PRESENT or ABSENT, not {shown(diagonal)}; fix it")
    if "mat" in embedded:
        raise reading.error("embedded matrix labels are not read; list them after MATRIX LABELS:")
    oblong, one_mode = sizes["row"] != sizes["col"], form.endswith(("half", "1", "1b"))
    if oblong and (form.endswith("half") or diagonal in ("absent", "no")):
        raise reading.error("half a matrix, or one without its diagonal, must be square; fix its header")
    if oblong and lists.get("row") and lists["row"] == lists.get("col"):
        words, rows = words_of(lists["row"]), sizes["row"]  # one list for both: the rows and then the columns
        labels = {"row": words[:rows], "col": words[rows:]}
        lists = {axis: text for axis, text in lists.items() if axis == "mat"}
    else:
        labels = {}
    labels |= {axis: _label_list(text, sizes[axis]) for axis, text in lists.items() if text.strip()}
    for axis, names in labels.items():
        if len(names) != sizes[axis]:
            what = {"row": "rows", "col": "columns", "mat": "matrices"}[axis]
            raise reading.error(
                f"it has {len(names):,} labels for {sizes[axis]:,} {what}; fix them (a label with a space needs quotes)"
            )
    two_mode = oblong or form.endswith("2") or ("n" not in settings and not one_mode)
    return _Header(form, diagonal in ("present", "yes"), sizes, labels, embedded, two_mode)


def _label_list(text: str, size: int) -> list[str]:
    """Spaces part labels, unless the count is right only without them."""
    words = [word for _, line in worded_lines(text) for word in line]
    phrases = [phrase.strip().strip('"') for phrase in re.split(r"[,\t\n]", text) if phrase.strip()]
    return phrases if len(words) != size == len(phrases) else words


def _matrix_entries(header: _Header, rows: list[tuple[int, list[str]]], reading: Reading) -> _Entries:
    height, width, depth = (header.sizes[axis] for axis in ("row", "col", "mat"))
    half, gap = header.form != "fullmatrix", int(not header.diagonal)
    entries = height * (height + 1) // 2 - gap * height if half else height * (width - gap)
    top, side = width * ("col" in header.embedded), int("row" in header.embedded)
    block = entries + side * height
    found = sum(len(words) for _, words in rows)
    glued = not header.embedded and found < depth * block == sum(len("".join(words)) for _, words in rows)
    if glued and not any("".join(words).strip("01") for _, words in rows):  # rows such as 0110
        rows, found = [(line, list("".join(words))) for line, words in rows], depth * block
    if found not in (depth * (top + block), top + depth * block):
        what = "entries and labels" if header.embedded else "entries"
        raise reading.error(
            f"it has {found:,} {what} where its header calls for {depth * (top + block):,}; "
            "it may be cut short, or else fix its header"
        )
    words = texts([word for _, line in rows for word in line])
    lines = np.repeat(np.array([line for line, _ in rows], np.int64), [len(line) for _, line in rows])
    stride = block + top * (found == depth * (top + block))
    each = np.arange(height)
    lengths = {"upperhalf": height - each, "lowerhalf": each + 1}.get(header.form, np.full(height, width)) - gap + side
    starts = np.cumsum(lengths) - lengths
    places = np.flatnonzero(as_mask(pc.not_equal(words, "0")))
    places = places[places >= top]
    matrices, inside = np.divmod(places - top, max(stride, 1))
    tails = starts.searchsorted(inside, "right") - 1
    heads = inside - starts[tails] - side
    kept = (inside < block) & (heads >= 0)
    places, matrices, tails, heads = places[kept], matrices[kept], tails[kept], heads[kept]
    if header.form == "upperhalf":
        heads += tails + gap
    elif not half:
        heads += gap * (heads >= tails)
    for axis, first in (("row", top + starts), ("col", np.arange(top))):
        if axis in header.embedded:
            repeats = depth if axis == "row" or stride > block else 1
            names = words.take((stride * np.arange(repeats)[:, None] + first).ravel()).to_pylist()
            header.labels[axis] = names[: len(first)]
            if [name.casefold() for name in names] != [name.casefold() for name in names[: len(first)]] * repeats:
                raise reading.error("its matrices differ in their labels, or in the order of those; make them the same")
    return _Entries(tails, heads, matrices, lines[places], words.take(places))


@dataclass
class _Axis:
    """Finds the place of a row or column in a list, by its number or its embedded label."""

    size: int
    embedded: bool
    labels: list[str]
    places: dict[str, int] = field(default_factory=dict)

    def learn(self, words: list[str]) -> None:
        """UCINET ignores case. Here labels that differ in it are kept apart, if the declared size has room for them."""
        fresh = dict.fromkeys(words)
        if not self.embedded:
            numbers = (word for word in fresh if re.fullmatch(r"[0-9]{1,18}(\.0*)?", word))
            self.places = {word: k - 1 for word in numbers if 1 <= (k := int(word.partition(".")[0])) <= self.size}
            return
        same = str.casefold if len(fresh.keys() | self.labels) > self.size else str
        known = {same(label): place for place, label in enumerate(self.labels)}
        for word in filter(None, fresh):
            if same(word) not in known and len(self.labels) < self.size:
                known[same(word)] = len(self.labels)
                self.labels.append(word)
            self.places[word] = known.get(same(word), -1)
        spare = (name for name in map(str, count(1)) if name not in known)
        self.labels += islice(spare, self.size - len(self.labels))

    def find(self, words: list[str]) -> NDArray[np.int64]:
        return np.fromiter((self.places.get(word, -1) for word in words), np.int64, len(words))


def _listed(
    header: _Header, rows: list[tuple[int, list[str]]], reading: Reading
) -> list[tuple[str, str, str, int, int]]:
    """Each entry's row, column, value, matrix and line. A row that only stands there has the value 0."""
    found: list[tuple[str, str, str, int, int]] = []
    matrix, row, depth = 0, 0, header.sizes["mat"]
    for line, words in rows:
        if words in (["!"], ["|"]):
            matrix, row = matrix + 1, 0
        elif matrix >= depth:
            raise reading.error(f"it has more matrices than the {depth:,} that NM declares; fix it", f"line {line}")
        elif header.form == "nodelist1b":
            row += 1
            if words[0] != str(len(words) - 1):
                reading.malformed(f"line {line}", "it does not start with the number of nodes that follow")
            else:
                found += [(str(row), word, "1", matrix, line) for word in words[1:]]
        elif header.form.startswith("nodelist") or len(words) == 1:
            found += [(words[0], word, "1", matrix, line) for word in words[1:]] or [(words[0], "", "0", matrix, line)]
        elif header.form.startswith("edgearray"):
            if len(words) != 2 + depth:
                reading.malformed(f"line {line}", f"it is not two nodes and {depth:,} values")
            else:
                found += [(words[0], words[1], value, place, line) for place, value in enumerate(words[2:])]
        elif len(words) > 3:
            reading.malformed(
                f"line {line}", "it is more than two nodes and a value (a label with a space needs quotes)"
            )
        else:
            found.append((words[0], words[1], words[2] if len(words) > 2 else "1", matrix, line))
    if matrix + 1 < depth and not header.form.startswith("edgearray"):
        raise reading.error(
            f"it declares {depth:,} matrices and has {matrix + 1:,}; part them with lines that hold a !"
        )
    return found


def _list_entries(header: _Header, rows: list[tuple[int, list[str]]], reading: Reading) -> _Entries:
    if header.form == "nodelist1b" and header.embedded:
        raise reading.error("NODELIST1B has no place for embedded labels; list them after LABELS:")
    tails, heads, values, matrices, lines = [*map(list, zip(*_listed(header, rows, reading), strict=True))] or [[]] * 5
    if header.two_mode:
        axes = [_Axis(header.sizes[a], a in header.embedded, [*header.labels.get(a, ())]) for a in ("row", "col")]
        axes[0].learn(tails)
        axes[1].learn(heads)
    else:
        labels = header.labels.get("row") or header.labels.get("col") or []
        axes = [_Axis(header.sizes["row"], bool(header.embedded), [*labels])] * 2
        axes[0].learn([word for pair in zip(tails, heads, strict=True) for word in pair])
    header.labels |= {name: axis.labels for name, axis in zip(("row", "col"), axes, strict=True) if axis.embedded}
    ends = axes[0].find(tails), axes[1].find(heads)
    alone = np.fromiter((pair == ("", "0") for pair in zip(heads, values, strict=True)), bool, len(heads))
    bad = (ends[0] < 0) | ((ends[1] < 0) & ~alone)
    if bad.any():
        row = int(bad.argmax())
        word, axis = (tails[row], axes[0]) if ends[0][row] < 0 else (heads[row], axes[1])
        reason = f"is not a number from 1 to {axis.size:,} (labels in the data need LABELS EMBEDDED in the header)"
        reason = f"is not among the {axis.size:,} nodes that are declared" if axis.embedded else reason
        reading.malformed(f"line {lines[row]}", f"{shown(word)} {reason}", int(bad.sum()))
    kept = ~bad & ~alone
    places = (np.array(column, np.int64)[kept] for column in (*ends, matrices, lines))
    return _Entries(next(places), next(places), next(places), next(places), texts(values).filter(kept))


def _align(header: _Header, entries: _Entries) -> None:
    """Where rows and columns both have labels, those say whether they are the same nodes, perhaps in another order."""
    rows, columns = ([name.casefold() for name in header.labels.get(axis, ())] for axis in ("row", "col"))
    if not rows or not columns or header.form.endswith("2"):
        return
    places = {name: place for place, name in enumerate(rows)}
    reordered = len(places) == len(rows) == len(columns) and places.keys() == set(columns)
    header.two_mode = rows != columns and not reordered
    if reordered:
        entries.columns = np.array([places[name] for name in columns])[entries.columns]


def _own_labels(header: _Header, axis: str, reading: Reading) -> Cells:
    """The labels, if each is different, or else numbers."""
    labels = header.labels.get(axis)
    if labels and all(labels) and len(set(labels)) == len(labels):
        return texts(labels)
    if labels:
        reading.note(
            f"{'relations' if axis == 'mat' else 'nodes'} go by their numbers, since labels repeat or are empty"
        )
    return numbered(header.sizes[axis])


def _document(header: _Header, entries: _Entries, reading: Reading) -> Document:
    _align(header, entries)
    reading.decimal = "."
    weights = read_numbers(entries.values, "the data", None, reading)
    missing = as_mask(pc.match_substring_regex(entries.values, _NO_VALUE)) | (
        np.isfinite(weights) & (weights >= _MISSING)
    )
    reading.count("missing_values", int(missing.sum()))
    bad = ~np.isfinite(weights) & ~missing
    if bad.any():
        row = int(bad.argmax())
        reason = f"the value {shown(entries.values[row].as_py())} is not a finite number"
        reading.malformed(f"line {entries.lines[row]}", reason, int(bad.sum()))
    kept = ~bad & ~missing & (weights != 0)
    columns = [column[kept] for column in (entries.rows, entries.columns, entries.matrices, entries.lines)]
    weights = weights[kept]
    arcs = np.zeros(len(weights), bool)
    if not header.two_mode and not header.form.endswith("half"):
        symmetric, weights = mirror_means(columns[0], columns[1], weights, columns[2])
        kept = ~symmetric | (columns[0] <= columns[1])
        columns, weights, arcs = [column[kept] for column in columns], weights[kept], ~symmetric[kept]
    tails, heads, matrices, lines = columns
    if header.two_mode:
        left, right = (_own_labels(header, axis, reading) for axis in ("row", "col"))
    else:
        left = right = numbered(header.sizes["row"])
    ends = [repeated(left, tails, reading), repeated(right, heads, reading)]
    edges = Grid(ends, ["source", "target"], lines, "line")
    if (weights != 1).any():
        edges = Grid([*edges.columns, arrow_of(weights)], ["source", "target", "weight"], lines, "line")
    if header.two_mode:
        document = Document.of_sides(edges, left, right)
    else:
        names = header.labels.get("row") or header.labels.get("col")
        kinds = arcs if arcs.any() != arcs.all() and len(arcs) else bool(arcs.any())
        document = Document(edges, left, texts(names) if names else None, kinds, halved=True, one_mode=True)
    if header.sizes["mat"] > 1:
        directed = np.isin(np.arange(header.sizes["mat"]), matrices[arcs])
        document.layers = Layers(_own_labels(header, "mat", reading), matrices, directed)
    return document


_SIGN = COMMENTS + (
    rb"dl[\s,:]++" + COMMENTS + rb"(?:(?:n[rcm]?|format|diagonal)\s*+="
    rb"|(?:n[rcm]?|format|diagonal|labels|row|col|column)\b.*?\bdata\s*+:)"
)

FORMATS = [
    Format("dl", "UCINET DL: matrices, edge lists or node lists, of one or two modes", (".dl",), _SIGN, read=_read)
]
