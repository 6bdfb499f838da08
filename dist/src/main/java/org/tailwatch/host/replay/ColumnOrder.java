package org.tailwatch.host.replay;

import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The order of a file's columns, which scripts may rely on. It does not depend on whether a book or its universe has a column. */
final class ColumnOrder {
    // It stands for the columns that no other family has, such as those of a host's analytic.
    private static final String OTHERS = "";

    /** It begins with what a reader looks for first, whichever analytics are installed. */
    static final ColumnOrder OF_BARS = new ColumnOrder(
            "mvar_cutoff",
            "mvar_projection",
            "mvar_exceeded",
            "multijump_statistic",
            "overnight|stale_count",
            "(gross|net)_exposure",
            "(move|break|regime)_.*",
            "har_(?!portfolio$).*",
            "har_portfolio",
            "har5_(?!portfolio$).*",
            "har5_portfolio",
            "har22_(?!portfolio$).*",
            "har22_portfolio",
            "fit_age_har",
            "multijump_.*",
            "reallocate_.*",
            "(?!c?mvar_(broad|group)_)(mvar|backtest|cmvar|dependence)_.*|fit_age_mvar",
            "selfexciting_.*",
            "(var|es|volatility)_(bar|day)",
            "contribution_.*",
            "pnl|var_exceeded",
            "pnl_(day|restated)|drawdown_day",
            "largest_exposure|exposure_.*",
            "c?mvar_(broad|group)_.*|(stress|scenario)_loss_.*|(var|es)975_day",
            OTHERS,
            "limit_.*",
            "return_.*");

    static final ColumnOrder OF_DAYS = new ColumnOrder(
            "returns|short|overnight_.*",
            "(move|break)_.*",
            "rv_(?!portfolio$).*",
            "rv_portfolio",
            "multijump_.*",
            "selfexciting_.*",
            OTHERS);

    private final List<Pattern> families;
    private final int rankOfOthers;

    private ColumnOrder(String... families) {
        this.families = Stream.of(families).map(Pattern::compile).toList();
        rankOfOthers = List.of(families).indexOf(OTHERS);
    }

    /** The columns of one family keep their order. */
    List<String> sort(List<String> columns) {
        return columns.stream()
                .collect(Collectors.groupingBy(this::rankOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private int rankOf(String column) {
        return IntStream.range(0, families.size())
                .filter(rank -> families.get(rank).matcher(column).matches())
                .findFirst()
                .orElse(rankOfOthers);
    }
}
