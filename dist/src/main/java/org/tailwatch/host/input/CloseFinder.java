package org.tailwatch.host.input;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Stamps;

/** Finds the price among the columns of a block that tell of one instrument, or of one under each ticker. */
final class CloseFinder {
    private final Block block;
    private final Stamps stamps;
    private final int symbolColumn;
    private final @Nullable String given;
    private @Nullable Series series;
    private @Nullable List<PriceColumns> shaped;

    CloseFinder(Block block, Stamps stamps, int symbolColumn, ReadOptions options) {
        this.block = block;
        this.stamps = stamps;
        this.symbolColumn = symbolColumn;
        given = options.priceColumn;
    }

    Block block() {
        return block;
    }

    Series series() {
        if (series == null) {
            series = new Series(block, stamps, symbolColumn);
        }
        return series;
    }

    /** Whether the columns are the parts of bars or quotes, and not an instrument each. */
    boolean holdsParts() {
        return given != null
                || Headings.describeBars(block.header().headingsOf(block))
                || !BidAsk.unnamed(block).isEmpty()
                || !byBehaviour().isEmpty();
    }

    /** By its heading; with no such heading, the only numbers, or those that behave as a close. */
    List<PriceColumns> find() {
        List<PriceColumns> headed = byHeading();
        if (given != null || !headed.isEmpty()) {
            return headed;
        }
        return block.numeric().size() == 1 ? pricesIn(block.numeric()) : byBehaviour();
    }

    /** A trade's price is preferred to a quote, unless its column is empty. */
    List<PriceColumns> byHeading() {
        if (given != null) {
            return pricesIn(block.header().columnsNamed(given, block.head()));
        }
        List<PriceColumns> quotes = BidAsk.unnamed(block);
        List<Integer> candidates = block.numeric().stream()
                .filter(column -> quotes.isEmpty()
                        || !(BidAsk.isSide(block.heading(column))
                                || block.head().firstFilled(column).isEmpty()))
                .toList();
        for (UnaryOperator<String> spelling : List.<UnaryOperator<String>>of(Headings::plain, Headings::partOf)) {
            Map<String, List<Integer>> byName =
                    candidates.stream().collect(Collectors.groupingBy(column -> spelling.apply(block.heading(column))));
            Optional<List<Integer>> best = Headings.CLOSES.stream()
                    .map(byName::get)
                    .filter(Objects::nonNull)
                    .findFirst();
            if (best.isPresent()) {
                return pricesIn(best.get());
            }
        }
        return quotes;
    }

    private List<PriceColumns> byBehaviour() {
        if (shaped == null) {
            boolean isHeaded = block.header().row().isPresent();
            shaped = block.numeric().size() < (isHeaded ? 4 : 2)
                    ? List.of()
                    : new BarShape(block, series())
                                    .close()
                                    .map(close -> new PriceColumns(block.time(), close))
                                    .or(() -> isHeaded ? Optional.empty() : BidAsk.byBehaviour(block, series()))
                                    .stream()
                                    .toList();
        }
        return shaped;
    }

    private List<PriceColumns> pricesIn(List<Integer> columns) {
        return columns.stream()
                .map(column -> new PriceColumns(block.time(), column))
                .toList();
    }
}
