"""Joins Typst's PDFs into one, with their tags and bookmarks.

pypdf reads them, but its own joining drops the tags and holds every object in memory. So the objects are copied as
bytes, under new numbers.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import pairwise
from typing import Any

from pypdf import PdfReader

_CATALOG, _PAGES, _TAGS, _BOOKMARKS = 1, 2, 3, 4
_STRING = rb"\((?:\\.|[^\\()]|\((?:\\.|[^\\()])*\))*\)"
# A string is matched so that nothing inside it is taken for a reference.
_TOKEN = re.compile(
    rb"(/ID\s*\(|/Headers\s*\[)[^\])]*(?:\)\s*\([^)]*)*\)?|%s|(\d+) 0 R|(/StructParents? )(\d+)" % _STRING, re.S
)
_STREAM = re.compile(rb"%s|>>\s*(stream)" % _STRING, re.S)


def page_numbers(pdf: bytes) -> tuple[int, list[int]]:
    """Returns a PDF's number of pages, and the page index of each bookmark."""

    def places(outline: list[Any]) -> Iterator[int]:
        for each in outline:
            yield from places(each) if isinstance(each, list) else [reader.get_destination_page_number(each) or 0]

    with BytesIO(pdf) as file, PdfReader(file) as reader:
        return len(reader.pages), list(places(reader.outline))


def joined(pdfs: Iterable[bytes]) -> bytes:
    merged = _MergedPdf()
    for number, pdf in enumerate(pdfs):
        with BytesIO(pdf) as file, PdfReader(file) as reader:  # closed, since a reader's objects refer to each other
            merged.add(pdf, reader, b"%05d" % number)
    return merged.finished()


class _MergedPdf:
    def __init__(self) -> None:
        self.out = BytesIO()
        self.out.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")
        self.offsets = [0] * (_BOOKMARKS + 1)  # by object number
        self.pages: list[bytes] = []
        self.tags: list[bytes] = []
        self.parents: list[bytes] = []  # the parent tree, which leads from a page's content to its tags
        self.ids: list[bytes] = []
        self.next_parent = 0
        self.bookmarks: dict[int, bytes] = {}  # the outermost, which are written once their neighbors are known
        self.roles = self.info = self.metadata = b""

    def add(self, pdf: bytes, reader: PdfReader, prefix: bytes) -> None:
        root: Any = reader.root_object
        tags, start = root["/StructTreeRoot"], len(self.offsets) - 1
        shared = {"/Pages": _PAGES, "/StructTreeRoot": _TAGS, "/Outlines": _BOOKMARKS}
        roots = {root.raw_get(name).idnum: number for name, number in shared.items() if name in root}
        roots[root.indirect_reference.idnum] = _CATALOG

        def reference(number: int) -> bytes:
            return b"%d 0 R" % roots.get(number, number + start)

        def renumbered(token: re.Match[bytes]) -> bytes:
            if token[1]:
                return token[0].replace(b"(", b"(" + prefix)
            if token[2]:
                return reference(int(token[2]))
            return b"%s%d" % (token[3], int(token[4]) + self.next_parent) if token[3] else token[0]

        bookmark = root["/Outlines"].get("/First") if "/Outlines" in root else None
        while bookmark:
            self.bookmarks[bookmark.idnum + start] = b""
            bookmark = bookmark.get_object().get("/Next")
        self.offsets += [0] * max(reader.xref[0])
        places = sorted((offset, number) for number, offset in reader.xref[0].items())
        for (offset, number), (end, _) in pairwise([*places, (pdf.rindex(b"\nxref"), 0)]):
            if number in roots:
                continue
            body = pdf[pdf.index(b"obj", offset) + 3 : pdf.rindex(b"endobj", offset, end)].strip()
            cut = next((found.start(1) for found in _STREAM.finditer(body) if found[1]), len(body))
            body = _TOKEN.sub(renumbered, body[:cut]) + body[cut:]
            if number + start in self.bookmarks:
                self.bookmarks[number + start] = body
            else:
                self._write(number + start, body)

        self.pages += [reference(page.idnum) for page in root["/Pages"]["/Kids"]]
        self.tags += [reference(each.idnum) for each in tags["/K"]]
        parents, ids = tags["/ParentTree"]["/Nums"], tags["/IDTree"]["/Names"] if "/IDTree" in tags else []
        for key, each in zip(parents[::2], parents[1::2], strict=True):
            self.parents.append(b"%d %s" % (key + self.next_parent, reference(each.idnum)))
        for name, each in zip(ids[::2], ids[1::2], strict=True):
            self.ids.append(b"(%s%s)%s" % (prefix, name.encode(), reference(each.idnum)))
        self.next_parent += tags["/ParentTreeNextKey"]
        self.roles = self.roles or " ".join(f"{role} {means}" for role, means in tags["/RoleMap"].items()).encode()
        self.info = self.info or reference(reader.trailer.raw_get("/Info").idnum)
        self.metadata = self.metadata or reference(root.raw_get("/Metadata").idnum)

    def finished(self) -> bytes:
        order = list(self.bookmarks)
        for place, number in enumerate(order):
            body = self.bookmarks[number][:-2]
            for name, other in ((b"/Prev", place - 1), (b"/Next", place + 1)):
                if 0 <= other < len(order) and name not in re.sub(_STRING, b"", body):
                    body += b"%s %d 0 R" % (name, order[other])
            self._write(number, body + b">>")
        self._write(
            _BOOKMARKS, b"<</Type/Outlines/First %d 0 R/Last %d 0 R/Count %d>>" % (order[0], order[-1], len(order))
        )
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self.pages), b" ".join(self.pages)))
        tags, parents, ids = (b"\n".join(each) for each in (self.tags, self.parents, self.ids))
        self._write(
            _TAGS,
            b"<</Type/StructTreeRoot/RoleMap<<%s>>/K[%s]/ParentTree<</Nums[%s]>>/IDTree<</Names[%s]>>"
            b"/ParentTreeNextKey %d>>" % (self.roles, tags, parents, ids, self.next_parent),
        )
        self._write(
            _CATALOG,
            b"<</Type/Catalog/Pages %d 0 R/StructTreeRoot %d 0 R/Outlines %d 0 R/Metadata %s/Lang(en)"
            b"/MarkInfo<</Marked true>>>>" % (_PAGES, _TAGS, _BOOKMARKS, self.metadata),
        )
        start = self.out.tell()
        self.out.write(b"xref\n0 %d\n" % len(self.offsets))
        self.out.writelines(b"%010d 00000 n\r\n" % at if at else b"0000000000 65535 f\r\n" for at in self.offsets)
        self.out.write(b"trailer\n<</Size %d/Root %d 0 R/Info %s>>\n" % (len(self.offsets), _CATALOG, self.info))
        self.out.write(b"startxref\n%d\n%%%%EOF" % start)
        return self.out.getvalue()

    def _write(self, number: int, body: bytes) -> None:
        self.offsets[number] = self.out.tell()
        self.out.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
