package org.tailwatch.host.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailwatch.host.error.BadInputException;

/**
 * A file that the user has named, of any format. Its first bytes say which, whatever its name.
 *
 * @param path as the user gave it
 * @param content where its bytes are, which for a pipe is a copy
 */
public record TableFile(Path path, Path content, Hints hints, Consumer<String> warnings) {
    public static TableFile of(Path path, Hints hints, Consumer<String> warnings) {
        try {
            return new TableFile(
                    path, Files.isRegularFile(path) || Files.isDirectory(path) ? path : copyOf(path), hints, warnings);
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
    }

    /**
     * Its one table; or of a workbook the sheets that the user named, or else the one that fits.
     *
     * @param wanted what a sheet that fits holds, for a message
     */
    public List<Table> tables(String wanted, Predicate<Table> fits) {
        try {
            String start;
            try (InputStream in = Files.newInputStream(content)) {
                start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            }
            return switch (start) {
                case "PAR1" -> List.of(ParquetTable.of(this));
                case "PARE" -> throw mistake("this Parquet file is encrypted; write it again without encryption");
                case "PK\3\4" -> choose(SheetTable.allOf(this), wanted, fits);
                case "\u00d0\u00cf\u0011\u00e0" ->
                    throw mistake("this is an old .xls workbook, or one with a password; save it as .xlsx or CSV");
                default -> List.of(CsvTable.of(this));
            };
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
    }

    public long size() {
        return content.toFile().length();
    }

    public void warn(String note) {
        warnings.accept(path + ": " + note);
    }

    BadInputException mistake(String cause) {
        return new BadInputException(path + ": " + cause);
    }

    private List<Table> choose(List<SheetTable> sheets, String wanted, Predicate<Table> fits) {
        if (!hints.sheets().isEmpty()) {
            return hints.sheets().stream()
                    .<Table>map(name -> sheets.stream()
                            .filter(sheet -> sheet.title().strip().equalsIgnoreCase(name.strip()))
                            .findFirst()
                            .orElseThrow(
                                    () -> mistake("no sheet is named '" + name + "'; there are " + titles(sheets))))
                    .toList();
        }
        if (sheets.size() == 1) {
            return List.copyOf(sheets);
        }
        List<SheetTable> fitting = sheets.stream().filter(fits).toList();
        List<SheetTable> shown = fitting.stream().filter(SheetTable::isVisible).toList();
        List<SheetTable> candidates = shown.isEmpty() ? fitting : shown;
        if (candidates.isEmpty()) {
            throw mistake("none of the sheets " + titles(sheets) + " has " + wanted + "; name one with "
                    + hints.option("sheet", "NAME") + " to see what it lacks");
        }
        if (candidates.size() > 1) {
            throw mistake("the sheets " + titles(candidates) + " each have " + wanted + "; give "
                    + hints.option("sheet", "NAME") + " for each one that is to be read");
        }
        warn("the sheet " + titles(candidates) + " is read, and not "
                + titles(sheets.stream()
                        .filter(sheet -> !candidates.contains(sheet))
                        .toList())
                + "; see " + hints.option("sheet", "NAME"));
        return List.copyOf(candidates);
    }

    private static String titles(List<SheetTable> sheets) {
        return sheets.stream().limit(12).map(sheet -> "'" + sheet.title() + "'").collect(Collectors.joining(", "))
                + (sheets.size() > 12 ? " and more" : "");
    }

    private static Path copyOf(Path pipe) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("tailwatch-input", null);
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }
}
