package org.tailwatch.engine.output;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.HarView;

/** Where the numbers of the typed views stand in readings of one shape. It is built off the bar lane, and is immutable. */
public final class ViewIndex {
    /** A column of which there is one. */
    enum Figure {
        MVAR_NEXT_CUTOFF(Columns.MVAR_NEXT_CUTOFF),
        MVAR_LOSS(Columns.MVAR_LOSS),
        MVAR_MEAN_LOSS(Columns.MVAR_MEAN_LOSS),
        MVAR_PROJECTION(Columns.MVAR_PROJECTION),
        MVAR_EXCEEDED(Columns.MVAR_EXCEEDED),
        CMVAR_PLAIN_CUTOFF(Columns.CMVAR_PLAIN_CUTOFF),
        MULTIJUMP_STATISTIC(Columns.MULTIJUMP_STATISTIC),
        MULTIJUMP_CRITICAL(Columns.MULTIJUMP_CRITICAL),
        MULTIJUMP_DETECTED(Columns.MULTIJUMP_DETECTED),
        VAR_DAY(Columns.VAR_DAY),
        ES_DAY(Columns.ES_DAY),
        VAR_BAR(Columns.VAR_BAR),
        ES_BAR(Columns.ES_BAR);

        private final String column;

        Figure(String column) {
            this.column = column;
        }
    }

    /** A stress with its cut-off and its CMVaR, or a limit with its state and its use. */
    record Pair(String name, int first, int second) {}

    private static final List<String> HAR_PREFIXES =
            List.of(Columns.HAR_PREFIX, Columns.HAR5_PREFIX, Columns.HAR22_PREFIX);

    private final List<String> symbols;
    private final int[] figures;
    private final int[] portfolioHar;
    // The universe's own, which its books share. In a book those columns come after so many of its own.
    private final int[] instrumentHar;
    private final int harOffset;
    private final int firstContribution;
    private final int contributionCount;
    private final List<Pair> stresses;
    private final List<Pair> limits;

    private ViewIndex(
            List<String> symbols, ColumnSet own, ToIntFunction<String> find, int[] instrumentHar, int harOffset) {
        this.symbols = symbols;
        this.instrumentHar = instrumentHar;
        this.harOffset = harOffset;
        figures = Stream.of(Figure.values())
                .mapToInt(figure -> find.applyAsInt(figure.column))
                .toArray();
        portfolioHar = harColumns(List.of(Columns.PORTFOLIO), own);
        int[] contributions = symbols.stream()
                .mapToInt(symbol -> own.indexOf(Columns.CONTRIBUTION_PREFIX + symbol))
                .takeWhile(column -> column != ColumnSet.UNKNOWN)
                .toArray();
        contributionCount = contributions.length;
        firstContribution = contributionCount == 0 ? ColumnSet.UNKNOWN : contributions[0];
        stresses = own.names().stream()
                .filter(column -> column.startsWith(Columns.CMVAR_CUTOFF_PREFIX))
                .map(column -> column.substring(Columns.CMVAR_CUTOFF_PREFIX.length()))
                .map(name -> new Pair(
                        name,
                        own.indexOf(Columns.CMVAR_CUTOFF_PREFIX + name),
                        own.indexOf(Columns.CMVAR_PREFIX + name)))
                .toList();
        limits = own.limitNames().stream()
                .map(name -> new Pair(name, own.indexOfLimitState(name), own.indexOf(Columns.limitUse(name))))
                .toList();
    }

    static ViewIndex ofUniverse(List<String> symbols, ColumnSet columns) {
        return new ViewIndex(symbols, columns, columns::indexOf, harColumns(symbols, columns), 0);
    }

    public List<String> symbols() {
        return symbols;
    }

    /** For a book of this universe. */
    ViewIndex ofBook(ColumnSet own, ColumnSet ofUniverse) {
        ToIntFunction<String> find = column -> ofUniverse.indexOf(column) == ColumnSet.UNKNOWN
                ? own.indexOf(column)
                : own.size() + ofUniverse.indexOf(column);
        return new ViewIndex(symbols, own, find, instrumentHar, own.size());
    }

    @SuppressWarnings("EnumOrdinal") // It only numbers the table.
    int of(Figure figure) {
        return figures[figure.ordinal()];
    }

    int ofHar(int instrument, int horizonDays) {
        int horizon = horizonDays == 1 ? 0 : horizonDays == 5 ? 1 : horizonDays == 22 ? 2 : -1;
        if (horizon >= 0 && instrument == HarView.PORTFOLIO) {
            return portfolioHar[horizon];
        }
        int column = horizon < 0 || instrument < 0 || instrument >= symbols.size()
                ? ColumnSet.UNKNOWN
                : instrumentHar[instrument * HAR_PREFIXES.size() + horizon];
        return column == ColumnSet.UNKNOWN ? column : harOffset + column;
    }

    int ofContribution(int instrument) {
        return instrument >= 0 && instrument < contributionCount ? firstContribution + instrument : ColumnSet.UNKNOWN;
    }

    List<Pair> stresses() {
        return stresses;
    }

    List<Pair> limits() {
        return limits;
    }

    private static int[] harColumns(List<String> names, ColumnSet columns) {
        return names.stream()
                .flatMapToInt(name -> HAR_PREFIXES.stream().mapToInt(prefix -> columns.indexOf(prefix + name)))
                .toArray();
    }
}
