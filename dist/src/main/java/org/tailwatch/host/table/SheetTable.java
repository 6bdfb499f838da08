package org.tailwatch.host.table;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** One sheet of an .xlsx workbook, streamed row by row. */
record SheetTable(TableFile file, WorkbookArchive archive, int index, String title, boolean isVisible)
        implements Table {
    // The library does not say how far it has read, and a cell takes about this much XML.
    private static final double BYTES_PER_CELL = 40;

    static List<SheetTable> allOf(TableFile file) throws IOException {
        WorkbookArchive archive = WorkbookArchive.check(file);
        try (ReadableWorkbook workbook = openWorkbook(file, archive)) {
            return workbook.getSheets()
                    .map(sheet -> new SheetTable(
                            file,
                            archive,
                            sheet.getIndex(),
                            sheet.getName(),
                            sheet.getVisibility() == SheetVisibility.VISIBLE))
                    .toList();
        }
    }

    @Override
    public String format() {
        return "xlsx";
    }

    @Override
    public Optional<String> sheet() {
        return Optional.of(title);
    }

    @Override
    public Rows open(LongConsumer onBytes) {
        try {
            return new SheetRows(openWorkbook(file, archive), onBytes);
        } catch (IOException e) {
            throw BadInputException.unreadable(name(), e);
        }
    }

    private static ReadableWorkbook openWorkbook(TableFile file, WorkbookArchive archive) throws IOException {
        try {
            return new ReadableWorkbook(file.content().toFile(), new ReadingOptions(archive.hasStyles(), true));
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    private static IOException unreadable(Exception failure) {
        return new IOException(
                "this workbook is damaged, or in the strict form of .xlsx; save it again as an ordinary workbook, or as CSV",
                failure);
    }

    private final class SheetRows extends Rows {
        private final ReadableWorkbook workbook;
        private final LongConsumer onBytes;
        private final SheetCells cells;
        private final Row.Builder row = new Row.Builder();
        private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;
        private long line;
        private long bytesLeft = file.size();

        SheetRows(ReadableWorkbook workbook, LongConsumer onBytes) {
            super(name());
            this.workbook = workbook;
            this.onBytes = onBytes;
            cells = new SheetCells(workbook.isDate1904(), archive.isUncalculated());
        }

        @Override
        @Nullable
        Row read() throws IOException {
            try {
                if (rows == null) {
                    rows = workbook.getSheet(index).orElseThrow().openStream().iterator();
                }
                return rows.hasNext() ? rowOf(rows.next()) : null;
            } catch (IOException | RuntimeException e) {
                throw unreadable(e);
            }
        }

        @Override
        void release() throws IOException {
            workbook.close();
        }

        /** Cells that have only a colour or a border may run on to the sheet's last column. */
        private Row rowOf(org.dhatim.fastexcel.reader.Row given) {
            int size = given.getCellCount();
            while (size > 0 && SheetCells.isEmpty(given.getCell(size - 1))) {
                size--;
            }
            for (int i = 0; i < size; i++) {
                cells.add(given.getCell(i), row);
            }
            long bytes = Math.min(bytesLeft, (long)
                    (size * BYTES_PER_CELL * (double) file.size() / (double) archive.unpackedBytes()));
            bytesLeft -= bytes;
            onBytes.accept(bytes);
            // Some writers do not number their rows.
            line = Math.max(line + 1, given.getRowNum());
            return row.build(line);
        }
    }
}
