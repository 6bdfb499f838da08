package org.tailwatch.host.input;

import java.util.Collections;
import java.util.List;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Table;
import org.tailwatch.host.table.TableFile;

/** Tells a workbook's prices from its notes, and from the positions, actions, orders and quotes that it may hold too. */
final class PriceSheets {
    private static final List<String> OF_OTHER_FILES = List.of("position", "fill", "action", "strike");
    // Ticks and bars may have these beside a price.
    private static final List<String> SIZES = List.of("quantity", "change");

    private PriceSheets() {}

    static List<Table> in(TableFile file) {
        return file.tables("times and prices", PriceSheets::holdsPrices);
    }

    private static boolean holdsPrices(Table sheet) {
        try {
            return new Head(sheet).above().stream().noneMatch(PriceSheets::headsOtherFile);
        } catch (BadInputException noTimes) {
            return false;
        }
    }

    private static boolean headsOtherFile(Row row) {
        List<String> names = row.cells().stream().map(Headings::plain).toList();
        return !Collections.disjoint(names, OF_OTHER_FILES)
                || (!Collections.disjoint(names, SIZES) && Collections.disjoint(names, Headings.CLOSES));
    }
}
