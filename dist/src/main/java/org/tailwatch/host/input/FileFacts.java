package org.tailwatch.host.input;

import java.util.List;
import org.tailwatch.host.output.Console;

/** What was understood of a file, for a person to check. */
public record FileFacts(
        String file,
        String layout,
        String encoding,
        String separator,
        String decimal,
        boolean header,
        String times,
        String prices,
        String order,
        String zone,
        List<String> symbols) {
    static FileFacts of(PriceFile file) {
        Format format = file.format();
        Layout layout = format.layout();
        ReadOptions.DateOrder order = format.stamps().order();
        return new FileFacts(
                format.file().path().toString(),
                layout.kind(),
                format.file().encoding().name(),
                switch (format.separator()) {
                    case ',' -> "comma";
                    case ';' -> "semicolon";
                    case '\t' -> "tab";
                    default -> "bar";
                },
                Console.nameOf(format.numbers()),
                !layout.headings().isEmpty(),
                layout.nameOf(layout.timeColumn())
                        + (layout.clockColumn() == Layout.NONE ? "" : " and " + layout.nameOf(layout.clockColumn()))
                        + (order == null ? "" : ", " + Console.nameOf(order)),
                layout.kind().equals("wide") ? "a column for each symbol" : layout.priceName(),
                format.runsBackward() ? "newest first" : "oldest first",
                format.statesZone() ? "as stated" : format.stamps().zone() + ", since the times state none",
                file.symbols());
    }
}
