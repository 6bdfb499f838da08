package org.tailwatch.host.table;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailwatch.host.output.Console;

/** Works out how a table's times are to be read. If their order stays in doubt, the first such date is refused when it is read. */
public final class StampFinder {
    private StampFinder() {}

    /** The function gives a row's times, of which the first is the row's own. */
    public static Stamps find(Body body, Function<Row, List<String>> timesOf, ZoneId zone) {
        List<List<String>> rows = body.firstRows().stream().map(timesOf).toList();
        List<String> own = rows.stream().map(times -> times.get(0)).toList();
        DateOrder given = body.table().file().hints().dateOrder();
        Optional<String> mark = rows.stream()
                .flatMap(List::stream)
                .map(Stamps::orderMarkOf)
                .flatMap(Optional::stream)
                .findFirst();
        if (given == null && mark.isPresent()) {
            given = (Stamps.mayLeadWithYear(own) ? Optional.<DateOrder>empty() : shownOrder(body, timesOf, mark.get()))
                    .or(() -> orderOfPrices(body))
                    .orElse(null);
        }
        if (!own.isEmpty() && own.get(0).matches("[12]\\d{4}")) {
            body.warn(
                    "its dates are taken for a spreadsheet's count of days from 1900; write them out if they count from 1970");
        }
        return new Stamps(zone, given, own.stream().allMatch(Stamps::isCompactHour), body.table());
    }

    private static Optional<DateOrder> shownOrder(Body body, Function<Row, List<String>> timesOf, String mark) {
        return body.search(row -> timesOf.apply(row).stream()
                        .map(Stamps::orderShownBy)
                        .flatMap(Optional::stream)
                        .findFirst())
                // Nobody writes the month first with dots.
                .or(() -> mark.equals(".") ? Optional.of(DateOrder.DMY) : Optional.empty());
    }

    private static Optional<DateOrder> orderOfPrices(Body body) {
        Hints hints = body.table().file().hints();
        Optional<DateOrder> order = Optional.ofNullable(hints.ofPrices()).map(Hints::dateOrder);
        order.ifPresent(taken -> body.warn("its dates do not show their order, so they take that of --date-order "
                + Console.nameOf(taken) + "; see " + hints.option("date-order", "ORDER")));
        return order;
    }
}
