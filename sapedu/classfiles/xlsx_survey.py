"""A quick search through the XML in a workbook's archive, before the slow work of parsing it."""

import re
from dataclasses import dataclass, field
from zipfile import ZipFile

from .errors import Unreadable
from .sheets import MOST_BYTES, SAVE_AS, check_size

MOST_UNPACKED_BYTES = 2_500_000_000
CHUNK_BYTES = 2**22
HIDDEN_ROW_OR_COLUMN = re.compile(
    rb"<(?:\w+:)?(?:row|col) "  # the start of a tag, such as '<row ' or '<x:col '
    rb'[^<>]*hidden="(?:1|true)"'  # one of that tag's attributes
)
MERGED_RANGE = re.compile(
    rb"<(?:\w+:)?mergeCell\s"  # the start of the tag
    rb"""[^<>]*?\bref=["'](?P<reference>[\w$:]+)["']"""  # its attribute, such as ref="B2:B4"
)

# Other kinds of file are zip archives too. Each is known by a path within it.
OTHER_KINDS = {
    "content.xml": f"this is an OpenDocument (.ods) file. {SAVE_AS}",
    "xl/workbook.bin": f"this is a binary (.xlsb) workbook. {SAVE_AS}",
    "Index/Document.iwa": "this is a file of Apple's Numbers or Pages. Export the table as .xlsx or as CSV.",
    "word/document.xml": f"this is a Word document. Copy the table into a spreadsheet. {SAVE_AS}",
    "ppt/presentation.xml": f"this is a PowerPoint file. Copy the table into a spreadsheet. {SAVE_AS}",
}
LIST_OF_PARTS = "[Content_Types].xml"  # Every workbook has this path.
LINK_TO_WORKBOOK = "_rels/.rels"
STRICT_NAMESPACE = b"purl.oclc.org/ooxml/"


@dataclass
class Survey:
    """What the search shows in one file of the archive, such as a sheet."""

    cells: int = 0
    may_have_formulas: bool = False
    has_hidden_cells: bool = False
    merged_references: set[str] = field(default_factory=set)  # such as 'B2:B4'


def survey_archive(archive: ZipFile) -> dict[str, Survey]:
    """The survey for each path within the archive. An archive of the wrong kind or size is refused."""
    unpacked_bytes = sum(part.file_size for part in archive.infolist())
    # The scaling makes MOST_UNPACKED_BYTES count as much as a file of MOST_BYTES.
    check_size(file_bytes=unpacked_bytes * MOST_BYTES // MOST_UNPACKED_BYTES)
    _check_kind(archive)

    surveys = {}
    cells = 0
    for path in archive.namelist():
        surveys[path] = _survey_part(archive, path)
        cells += surveys[path].cells
        check_size(cells=cells)
    return surveys


def _check_kind(archive: ZipFile) -> None:
    paths = archive.namelist()
    for path, cause in OTHER_KINDS.items():
        if path in paths:
            raise Unreadable(cause)
    if LIST_OF_PARTS not in paths:
        raise Unreadable(
            "this is a zip archive, not a workbook. Unpack it, and give the table that is in it."
        )
    if LINK_TO_WORKBOOK in paths and STRICT_NAMESPACE in archive.read(LINK_TO_WORKBOOK):
        raise Unreadable(
            "this is a Strict Open XML workbook. In Excel, choose Save As, and then the type "
            "'Excel Workbook (.xlsx)' or 'CSV UTF-8' in place of 'Strict Open XML Spreadsheet'."
        )


def _survey_part(archive: ZipFile, path: str) -> Survey:
    survey = Survey()
    rows = 0
    overlap = b""  # A tag may begin in one chunk and end in the next.
    with archive.open(path) as part:
        while chunk := part.read(CHUNK_BYTES):
            rows += chunk.count(b"</c></row>")
            survey.cells += chunk.count(b"</c>")
            check_size(rows=rows, cells=survey.cells)

            xml = overlap + chunk
            if b"f>" in xml:  # A formula ends with </f>.
                survey.may_have_formulas = True
            # Looking for a plain word first is faster.
            if b"hidden=" in xml and HIDDEN_ROW_OR_COLUMN.search(xml):
                survey.has_hidden_cells = True
            if b"mergeCell" in xml:
                survey.merged_references.update(map(bytes.decode, MERGED_RANGE.findall(xml)))
            overlap = xml[-500:]
    return survey
