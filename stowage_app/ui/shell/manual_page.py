"""One Markdown page, set in the theme's type and colours, with pictures that fit the width."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
    QTextTableCellFormat,
)
from PySide6.QtWidgets import QTextBrowser

from stowage_app.ui.look.themes import current_theme

_MARGIN = 26
_CELL_PADDING = 6


class ManualPage(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.path: Path | None = None
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def show_page(self, path: Path) -> None:
        self.path = path
        self.setMarkdown(path.read_text(encoding="utf-8"))
        self.document().setDocumentMargin(_MARGIN)
        for block in self._blocks():
            _space_out(block)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _rule(frame)
        self.verticalScrollBar().setValue(0)

    def scroll_to_heading(self, anchor: str) -> None:
        for block in self._blocks():
            if block.blockFormat().headingLevel() and heading_anchor(block.text()) == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top) - _MARGIN // 2)
                return

    def find_first(self, words: str) -> None:
        self.moveCursor(QTextCursor.MoveOperation.Start)
        self.find(words)

    def find_next(self, words: str) -> None:
        if words and not self.find(words):
            self.find_first(words)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Pictures are scaled here, because the document would do it without smoothing."""
        if kind != QTextDocument.ResourceType.ImageResource.value or self.path is None:
            return None
        picture = QImage(str(self.path.parent / QUrl(name).path()))
        if picture.isNull():
            return None
        ratio = self.devicePixelRatioF()
        width = min(picture.width(), max(self.viewport().width() - 2 * _MARGIN - 4, 100))
        picture = picture.scaledToWidth(round(width * ratio), Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        self.document().addResource(kind, name, picture)
        return picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._set_again()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._set_again()

    def _set_again(self) -> None:
        if self.path:
            position = self.verticalScrollBar().value()
            self.document().clear()
            self.show_page(self.path)
            self.verticalScrollBar().setValue(position)

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()


def heading_anchor(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _space_out(block: QTextBlock) -> None:
    cursor, shape = QTextCursor(block), block.blockFormat()
    if cursor.currentTable():
        return
    if shape.hasProperty(QTextFormat.Property.BlockCodeLanguage):
        shape.setBackground(QColor(current_theme().window))
        shape.setNonBreakableLines(False)
    elif level := shape.headingLevel():
        shape.setTopMargin(0 if level == 1 else 24)
        shape.setBottomMargin(8)
    else:
        shape.setTopMargin(3 if block.textList() else 9)
        shape.setBottomMargin(3 if block.textList() else 9)
        shape.setLineHeight(3, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    cursor.setBlockFormat(shape)


def _rule(table: QTextTable) -> None:
    shape = table.format()
    shape.setBorder(0)
    shape.setBorderCollapse(True)
    shape.setCellSpacing(0)
    shape.setCellPadding(_CELL_PADDING)
    shape.setTopMargin(6)
    shape.setBottomMargin(10)
    table.setFormat(shape)
    for row in range(table.rows()):
        look = QTextTableCellFormat()
        look.setBottomBorder(1)
        look.setBottomBorderStyle(shape.BorderStyle.BorderStyle_Solid)
        look.setBottomBorderBrush(QColor(current_theme().border))
        if row == 0:
            look.setBackground(QColor(current_theme().raised))
        for column in range(table.columns()):
            table.cellAt(row, column).setFormat(look)
