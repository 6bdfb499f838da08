package org.tailwatch.host.input;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.table.DateOrder;
import org.tailwatch.host.table.Table;

/** What was understood of a file, for a person to check. Only CSV has an encoding, a separator and a decimal mark. */
public record FileFacts(
        String file,
        String format,
        @Nullable String sheet,
        String layout,
        @Nullable String encoding,
        @Nullable String separator,
        @Nullable String decimal,
        boolean header,
        String times,
        String prices,
        String order,
        String zone,
        List<String> symbols) {
    static FileFacts of(PriceFile file) {
        Format format = file.format();
        Layout layout = format.layout();
        DateOrder order = format.stamps().order();
        Table table = format.table();
        Optional<Table.Text> text = table.text();
        TimeColumns time = layout.time();
        boolean hasColumnEach = layout.kind() == Layout.Kind.WIDE || layout.kind() == Layout.Kind.PAIRED;
        return new FileFacts(
                table.file().path().toString(),
                table.format(),
                table.sheet().orElse(null),
                layout.kind() == Layout.Kind.OHLCV ? "OHLCV" : Console.nameOf(layout.kind()),
                text.map(Table.Text::encoding).orElse(null),
                text.map(each -> nameOf(each.separator())).orElse(null),
                text.map(unused -> Console.nameOf(format.numbers())).orElse(null),
                !layout.headings().isEmpty(),
                layout.nameOf(time.date())
                        + (time.clock() == Layout.NONE ? "" : " and " + layout.nameOf(time.clock()))
                        + (order == null ? "" : ", " + Console.nameOf(order)),
                hasColumnEach && !layout.firstPrice().isQuote() ? "a column for each symbol" : layout.priceName(),
                format.runsBackward() ? "newest first" : "oldest first",
                format.statesZone() ? "as stated" : format.stamps().zone() + ", since the times state none",
                file.symbols());
    }

    /** In one line. */
    String storage() {
        return encoding == null
                ? format + (sheet == null ? "" : ", sheet " + sheet)
                : encoding + ", " + separator + "s, decimal " + decimal;
    }

    private static String nameOf(char separator) {
        return switch (separator) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            default -> "bar";
        };
    }
}
