"""The public declarations of a header, one for each function, type and member. It relies on the project's style."""

import re
from collections.abc import Iterator

_TYPE = re.compile(r"(?:template <.*?> )?(namespace|class|struct) ([\w:]+)")


def _closing(code: str, start: int) -> int:
    """The place after the bracket that closes the one at `start`."""
    depth = 0
    for bracket in re.compile(r"[(){}]").finditer(code, start):
        depth += 1 if bracket[0] in "({" else -1
        if depth == 0:
            return bracket.end()
    raise ValueError(f"a bracket does not close: {code[start : start + 60]}")


def _statements(code: str) -> Iterator[tuple[str, str]]:
    """Each declaration at the top level, and its body if it has one."""
    start = place = 0
    while sign := re.compile(r"[;({]").search(code, place):
        head = code[start : sign.start()].strip()
        place = sign.end() if sign[0] == ";" else _closing(code, sign.start())
        has_value = " =" in re.sub(r"\(.*\)", "", head) or head.startswith("enum")
        if sign[0] == ";" or (sign[0] == "{" and not has_value):
            yield head, code[sign.end() : place - 1]
            start = place


def _declarations(code: str, scope: str, public: bool) -> Iterator[str]:
    for head, body in _statements(code):
        if label := re.match(r"(public|private|protected): ", head):
            public, head = label[1] == "public", head[label.end() :]
        kind = _TYPE.match(head)
        if not public or not head or re.search(r"\bdetail\b", head):
            continue
        if not kind or kind[1] != "namespace":
            yield f"{scope.removeprefix('::')}: {re.sub(r'[)] : .*', ')', head)}"
        if kind:
            yield from _declarations(body, f"{scope}::{kind[2]}", kind[1] != "class")


def declarations(header: str) -> Iterator[str]:
    code = re.sub(r"""(?m)^#(?:.*\\\n)*.*|//.*|"(?:\\.|[^"\\\n])*"|(?<!\w)'\\?.'""", "", header)
    return _declarations(" ".join(code.split()), "", True)
