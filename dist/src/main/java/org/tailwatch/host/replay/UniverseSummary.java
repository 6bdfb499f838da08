package org.tailwatch.host.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Signal;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.report.InstrumentNote;

/** What the replay of a universe prints. */
record UniverseSummary(
        String universe,
        long readings,
        long refused,
        long days,
        Map<String, Long> signals,
        List<ReplaySummary.MultiJump> multiJumps,
        Map<String, @Nullable Double> lastReading,
        List<InstrumentChange> instrumentChanges,
        List<Member> books,
        String out) {
    private static final int SHOWN_ROWS = 40;

    record InstrumentChange(String action, String symbol, String value) {}

    /**
     * One book.
     *
     * @param contribution its part of its parent's value at risk at the end, in currency
     */
    record Member(
            String book,
            @Nullable String parent,
            long readings,
            @Nullable Double grossExposure,
            @Nullable Double contribution,
            Exceedances mvar,
            Exceedances barVar,
            Exceedances dayVar,
            Map<String, Long> signals,
            Map<String, @Nullable Double> lastReading,
            String out) {
        static Member of(
                ReplaySummary own, @Nullable String parent, @Nullable Double gross, @Nullable Double contribution) {
            return new Member(
                    own.book(),
                    parent,
                    own.readings(),
                    gross,
                    contribution,
                    own.mvar(),
                    own.barVar(),
                    own.dayVar(),
                    own.signals(),
                    own.lastReading(),
                    own.out());
        }
    }

    static UniverseSummary of(ReplaySummary own, List<InstrumentNote> notes, List<Member> books, Path out) {
        return new UniverseSummary(
                own.book(),
                own.readings(),
                own.refused(),
                own.days(),
                own.signals(),
                own.multiJumps(),
                own.lastReading(),
                notes.stream()
                        .map(note -> new InstrumentChange(note.action(), note.symbol(), note.value()))
                        .toList(),
                books,
                out.toString());
    }

    Table[] tables() {
        Table totals = new Table()
                .row("universe", universe)
                .row("books", books.size())
                .row("readings", readings + (refused > 0 ? " (" + refused + " bars refused)" : ""))
                .row("trading days", days)
                .row("instrument changes", instrumentChanges.size());
        signals.forEach((kind, count) -> totals.row(kind + " signals", count));
        totals.row("files", "report.html, and a folder of CSV files for the universe and each book, in " + out);
        return new Table[] {totals, bookTable(), ReplaySummary.tableOf(multiJumps)};
    }

    Table bookTable() {
        Table table = new Table(
                "book", "parent", "gross exposure", "day VaR", "contribution", "breaches", "day VaR exceeded");
        books.stream()
                .limit(SHOWN_ROWS)
                .forEach(member -> table.row(
                        member.book(),
                        member.parent(),
                        Table.fixed(member.grossExposure(), 0),
                        Table.fixed(member.lastReading().get("var_day"), 0),
                        Table.fixed(member.contribution(), 0),
                        member.signals().getOrDefault(Signal.LIMIT_BREACH, 0L),
                        member.dayVar().describe("days")));
        return books.size() > SHOWN_ROWS ? table.row("more in report.html") : table;
    }
}
