package org.tailwatch.host.input;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.DateOrder;
import org.tailwatch.host.table.Hints;
import org.tailwatch.host.table.Numbers;
import picocli.CommandLine.Option;

/** What a file cannot say of itself. */
final class ReadOptions {
    enum Stamp {
        END,
        START
    }

    enum Duplicates {
        FIRST,
        LAST
    }

    enum Values {
        PRICES,
        RETURNS,
        PERCENT,
        LOG
    }

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times that state none, such as America/New_York (default: the book's, or UTC).")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--stamps",
            paramLabel = "end|start",
            description = "Which end of its bar a time marks (default: end).")
    @Nullable
    Stamp stamps;

    @Option(
            names = "--resample",
            paramLabel = "LENGTH",
            description = "Make longer bars of bars or ticks, such as 5m, 1h or 1d.")
    @Nullable
    String resample;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "How to read 03/04/2025, if the file does not show it.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "How to read 1,234, if the file does not show it.")
    @Nullable
    Numbers decimal;

    @Option(
            names = "--duplicates",
            paramLabel = "first|last",
            description = "Which of two prices for one time to keep.")
    @Nullable
    Duplicates duplicates;

    @Option(
            names = "--values",
            paramLabel = "KIND",
            description = "prices (the default); or returns as fractions, percent, or log returns.")
    Values values = Values.PRICES;

    @Option(names = "--sort", description = "Sort rows that are in no order.")
    boolean sorts;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1250 (default: found from the file).")
    @Nullable
    Charset encoding;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "The line that names the columns (default: found from the file).")
    @Nullable
    Long headerRow;

    @Option(
            names = "--price-column",
            paramLabel = "NAME",
            description = "The column of prices in an OHLCV or long file (default: the close).")
    @Nullable
    String priceColumn;

    @Option(
            names = "--symbol-column",
            paramLabel = "NAME",
            description = "The column of symbols in a long file (default: found from the file).")
    @Nullable
    String symbolColumn;

    @Option(
            names = "--names",
            split = ",",
            paramLabel = "SYMBOL",
            description = "Symbols for the price columns that name none, in order (default: from the file names).")
    List<String> names = new ArrayList<>();

    @Option(names = "--wide", description = "Take every column of numbers for an instrument, however it looks.")
    boolean isWide;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description =
                    "A workbook's sheet of prices (default: the only one). It may repeat, and the sheets are joined like files.")
    List<String> sheets = new ArrayList<>();

    @Option(
            names = "--read",
            paramLabel = "KIND:OPTION=VALUE",
            description =
                    "The decimal, date-order, encoding, header-row or sheet of the file of positions, actions, orders, quotes or vix, as in positions:decimal=comma.")
    List<String> ofOtherFiles = new ArrayList<>();

    /** Of the price files. */
    Hints hints() {
        return new Hints("", encoding, decimal, dateOrder, headerRow, sheets, null);
    }

    /** Ticks often share a stamp, and a longer bar has the last of them. */
    @Nullable
    Duplicates duplicatesOrDefault() {
        return duplicates == null && resample != null ? Duplicates.LAST : duplicates;
    }

    /** From {@code 5m} or {@code PT5M}. */
    Optional<Duration> resampledBar() {
        return Optional.ofNullable(resample).map(text -> {
            String iso = text.toUpperCase(Locale.ROOT)
                    .replaceFirst("^(\\d+)D$", "P$1D")
                    .replaceFirst("^(\\d+[SMH])(IN)?$", "PT$1");
            try {
                Duration length = Duration.parse(iso);
                if (length.toSeconds() > 0 && Duration.ofDays(1).toMillis() % length.toMillis() == 0) {
                    return length;
                }
            } catch (DateTimeException | ArithmeticException notALength) {
                // The same message serves.
            }
            throw new BadInputException(
                    "--resample " + text + ": expected a length that divides a day, such as 5m, 1h or 1d");
        });
    }
}
