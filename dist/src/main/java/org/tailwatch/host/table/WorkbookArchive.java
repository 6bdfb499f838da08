package org.tailwatch.host.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * What is known of a workbook's zip archive before any of it is parsed.
 *
 * @param isUncalculated whether a program wrote it that cannot work out formulas, and left that to the next spreadsheet
 */
record WorkbookArchive(boolean hasStyles, boolean isUncalculated, long unpackedBytes) {
    private static final long MAX_BYTES = 2_000_000_000;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Refuses an archive that is no workbook, or that unpacks beyond a limit. */
    static WorkbookArchive check(TableFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.content().toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> parts = Collections.list(zip.entries());
            long total = 0;
            for (ZipEntry part : parts) {
                total += part.getSize();
                UnpackLimit.check(file.size(), total);
                if (total > MAX_BYTES) {
                    throw file.mistake("it unpacks beyond a workbook's limit of 2 GB; save it as CSV or Parquet");
                }
            }
            ZipEntry workbook = parts.stream()
                    .filter(part -> part.getName().matches("(?i)xl/workbook[^/]*\\.xml"))
                    .findFirst()
                    .orElseThrow(() ->
                            file.mistake("this archive is no .xlsx workbook; unpack it, or save it as .xlsx or CSV"));
            for (ZipEntry part : parts) {
                requireStatedSize(zip, part);
            }
            try (InputStream in = zip.getInputStream(workbook)) {
                String xml = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                return new WorkbookArchive(
                        parts.stream().anyMatch(part -> part.getName().matches("(?i).*styles[^/]*\\.xml")),
                        xml.contains("fullCalcOnLoad=\"1\"") || xml.contains("fullCalcOnLoad=\"true\""),
                        total);
            }
        } catch (ZipException e) {
            throw new IOException("this workbook or archive is damaged or cut short", e);
        }
    }

    /** The limit is checked on the stated sizes, so they have to be true. */
    private static void requireStatedSize(ZipFile zip, ZipEntry part) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        long left = part.getSize();
        try (InputStream in = zip.getInputStream(part)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                left -= read;
                if (left < 0) {
                    throw new IOException("its part " + part.getName() + " unpacks beyond the size that it states");
                }
            }
        }
    }
}
