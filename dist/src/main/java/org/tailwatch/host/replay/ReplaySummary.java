package org.tailwatch.host.replay;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.output.Table;

/** What a replay prints. */
record ReplaySummary(
        String book,
        long readings,
        long refused,
        long days,
        Exceedances mvar,
        Exceedances barVar,
        Exceedances dayVar,
        Map<String, Long> signals,
        List<MultiJump> multiJumps,
        Map<String, @Nullable Double> lastReading,
        String out) {
    /** The columns of the last reading that are shown, with what they mean. */
    static final Map<String, String> HEADLINES = new TreeMap<>(Map.of(
            "mvar_next_cutoff",
            "the joint loss at the MVaR level, in standard deviations",
            "cmvar_plain_cutoff",
            "the joint loss at the CMVaR level",
            "cmvar_cutoff_market",
            "the same when the market falls",
            "mvar_mean_loss",
            "the mean loss in the MVaR tail, in currency",
            "var_day",
            "the value at risk over the next day, in currency",
            "es_day",
            "the mean loss beyond that value at risk",
            "selfexciting_intensity",
            "how fast the market jumps; 1 is calm",
            "selfexciting_learned",
            "0 if that rests on the published S&P 500 parameters",
            "har_portfolio",
            "the portfolio's variance over the next day"));

    private static final int SHOWN_JUMPS = 25;

    record MultiJump(String time, double statistic, String detail) {}

    Table[] tables() {
        Table totals = new Table()
                .row("book", book)
                .row("readings", readings + (refused > 0 ? " (" + refused + " bars refused)" : ""))
                .row("trading days", days)
                .row("MVaR exceeded", mvar.describe("bars"))
                .row("bar VaR exceeded", barVar.describe("bars"))
                .row("day VaR exceeded", dayVar.describe("days"));
        signals.forEach((kind, count) -> totals.row(kind + " signals", count));
        totals.row("files", "report.html, readings.csv, signals.csv, days.csv and trades.csv in " + out);
        Table last = new Table("last reading", "value", "meaning");
        lastReading.forEach((column, value) -> last.row(column, value, HEADLINES.get(column)));
        return new Table[] {totals, last, tableOf(multiJumps)};
    }

    static Table tableOf(List<MultiJump> multiJumps) {
        Table jumps = new Table("multi-jump", "statistic", "detail");
        multiJumps.stream().limit(SHOWN_JUMPS).forEach(jump -> jumps.row(jump.time, jump.statistic, jump.detail));
        if (multiJumps.size() > SHOWN_JUMPS) {
            jumps.row("more in signals.csv");
        }
        return jumps;
    }
}
