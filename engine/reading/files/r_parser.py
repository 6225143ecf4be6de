"""The objects of an R file, as the nodes of the rdata library.

Its parser stops at a few kinds of node that fitted models and functions hold, and with them loses the whole
workspace. They are no data, so here they are stepped over.
"""

from collections.abc import Iterator
from typing import Any

from rdata.parser import DEFAULT_ALTREP_MAP, RObject, RObjectType
from rdata.parser._ascii import ParserASCII
from rdata.parser._parser import Parser, parse_r_object_info
from rdata.parser._xdr import ParserXDR

# R's numbers for the kinds of node, from its serialize.c.
_PAIRS, _CALL, _BYTECODE, _WEAK_REFERENCE, _RAW = 2, 6, 21, 23, 24
_PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _REPEATED, _DEFINED = 239, 240, 243, 244
_PERSISTENT, _PACKAGE, _BASE_NAMESPACE, _UNBOUND, _NULL = 247, 248, 250, 252, 254
_HAS_ATTRIBUTES = 1 << 9
_CODE = {_PAIRS, _CALL, _PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _REPEATED, _DEFINED}


class _Tolerant(Parser):
    _unread: int | None = None

    def parse_int(self) -> int:
        unread, self._unread = self._unread, None
        return super().parse_int() if unread is None else unread

    def parse_R_object(self, reference_list: Any = None, *_: Any, **__: Any) -> RObject:
        flags = self.parse_int()
        kind, nothing = flags & 255, RObject(parse_r_object_info(_NULL), None, None)
        if kind in (_UNBOUND, _BASE_NAMESPACE):
            return nothing
        if kind in (_PACKAGE, _PERSISTENT):
            self.parse_int()
            self._parse_vector_value(reference_list)
        elif kind == _RAW:
            self._skip_bytes(self.parse_int())
        elif kind == _BYTECODE:
            self.parse_int()
            self._skip_bytecode(reference_list)
        elif kind != _WEAK_REFERENCE:
            self._unread = flags
            return super().parse_R_object(reference_list)
        if kind in (_PACKAGE, _PERSISTENT, _WEAK_REFERENCE):
            reference_list.append(nothing)
        if flags & _HAS_ATTRIBUTES:
            self.parse_R_object(reference_list)
        return nothing

    def expand_altrep_to_object(self, info: RObject, state: RObject) -> Any:
        try:
            return super().expand_altrep_to_object(info, state)
        except KeyError:  # a package's own way to store a vector
            return parse_r_object_info(_NULL), None

    def _skip_bytes(self, count: int) -> None:
        self.parse_string(count)

    def _skip_bytecode(self, references: list[RObject]) -> None:
        self.parse_R_object(references)
        for _ in range(self.parse_int()):
            kind = self.parse_int()
            if kind == _BYTECODE:
                self._skip_bytecode(references)
            else:
                self._skip_code(kind, references)

    def _skip_code(self, kind: int, references: list[RObject]) -> None:
        while kind in _CODE:
            if kind in (_REPEATED, _DEFINED):
                self.parse_int()
                if kind == _REPEATED:
                    return
                kind = self.parse_int()
            if kind in (_PAIRS_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES):
                self.parse_R_object(references)
            self.parse_R_object(references)
            self._skip_code(self.parse_int(), references)
            kind = self.parse_int()
        self.parse_R_object(references)


class _Binary(_Tolerant, ParserXDR):
    pass


class _Text(_Tolerant, ParserASCII):
    def _skip_bytes(self, count: int) -> None:
        for _ in range(count):
            self._readline()


def objects_in(content: bytes) -> Iterator[tuple[str | None, RObject]]:
    """A workspace's objects, one by one with their names, or the one nameless object of an rds file."""
    is_workspace = content.startswith(b"RD")
    header, _, body = (content.partition(b"\n")[2] if is_workspace else content).partition(b"\n")
    kind = _Binary if header == b"X" else _Text
    parser = kind(memoryview(body), expand_altrep=True, altrep_constructor_dict=DEFAULT_ALTREP_MAP)
    parser.parse_extra_info(parser.parse_versions())
    references: list[RObject] = []
    if not is_workspace:
        yield None, parser.parse_R_object(references)
    while is_workspace and parser.parse_int() & 255 == _PAIRS:
        name = text_of(parser.parse_R_object(references))
        yield name, parser.parse_R_object(references)


def text_of(node: RObject) -> str | None:
    """Of a string or a symbol; None for NA."""
    while node.info.type in (RObjectType.REF, RObjectType.SYM):
        node = node.referenced_object or node.value
    if node.value is None:
        return None
    try:
        return node.value.decode()
    except UnicodeDecodeError:
        return node.value.decode("cp1252", "replace")


def attributes_of(node: RObject) -> dict[str | None, RObject]:
    found, pair = {}, node.attributes
    while pair is not None and pair.tag is not None:
        found[text_of(pair.tag)], pair = pair.value
    return found
