package org.tailwatch.host.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.host.input.PriceInput;

/** Runs real books through the prices, and records one figure of each. */
final class FigureRun implements ReadingListener {
    private static final int[] BOOK_SIZES = {3, 5, 10, 20, 50};
    private static final double USUAL_POSITION = 1e6;

    private final PriceInput input;
    private final Figure figure;
    private final Map<String, FigureRecord> records = new LinkedHashMap<>();

    private PriceInput.Taken latest = new PriceInput.Taken(BarStatus.ACCEPTED, 0);

    FigureRun(PriceInput input, Figure figure) {
        this.input = input;
        this.figure = figure;
    }

    /** The book of the keys, with these on top. */
    FigureRecord ofBook(Engine engine, Map<String, String> keys) {
        try (DirectBook book = input.with(keys).openHelperBook(engine, figure.analytic())) {
            records.put(book.name(), new FigureRecord(figure, input.from()));
            input.feedStudy(book.priceSymbols(), bar -> {
                onReading(book.onBar(bar, this));
                return latest;
            });
            book.closeDay(this);
        }
        return List.copyOf(records.values()).get(0);
    }

    /** Books of 3 to 50 instruments and of uneven sizes. Every second one is long and short, and the others are long. */
    List<FigureRecord> ofRandomBooks(Engine engine, Map<String, String> keys, int count) {
        try (DirectUniverse universe = input.with(keys).openHelperUniverse(engine, figure.analytic())) {
            Random random = new Random(Long.parseLong(input.keys().getOrDefault(Keys.SEED, "1")));
            universe.openBooks(IntStream.range(0, count)
                            .mapToObj(number -> randomBook(number, random))
                            .toList())
                    .forEach(book -> records.put(book.name(), new FigureRecord(figure, input.from())));
            input.feedStudy(universe.priceSymbols(), bar -> {
                universe.onBar(bar, this);
                return latest;
            });
            universe.closeDay(this);
        }
        return List.copyOf(records.values());
    }

    @Override
    public void onReading(Reading reading) {
        latest = PriceInput.Taken.of(reading);
        FigureRecord record = records.get(reading.book());
        if (record != null
                && reading.barStatus() == BarStatus.ACCEPTED
                && reading.epochDay() <= input.to().toEpochDay()) {
            record.onBar(reading);
        }
    }

    @Override
    public void onDay(Reading day) {
        FigureRecord record = records.get(day.book());
        if (record != null && day.epochDay() <= input.to().toEpochDay()) {
            record.onDay(day);
        }
    }

    @Override
    public void onSignal(Signal signal) {}

    private BookConfig randomBook(int number, Random random) {
        List<String> symbols = new ArrayList<>(input.instruments());
        Collections.shuffle(symbols, random);
        BookConfig.Builder book = BookConfig.builder("random " + number);
        for (String symbol :
                symbols.subList(0, Math.min(symbols.size(), BOOK_SIZES[random.nextInt(BOOK_SIZES.length)]))) {
            double size = USUAL_POSITION * (0.2 + 1.8 * random.nextDouble());
            book.position(symbol, number % 2 == 1 && random.nextBoolean() ? -size : size);
        }
        return book.build();
    }
}
