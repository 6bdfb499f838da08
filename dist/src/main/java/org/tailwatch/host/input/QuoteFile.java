package org.tailwatch.host.input;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.host.table.TableFile;

/** Option quotes, from a table with the columns {@code date,expiry,type,strike,spot,price}, and if wanted {@code rate} and {@code dividend}. */
public final class QuoteFile {
    private static final NamedColumns COLUMNS = new NamedColumns(
            List.of("date", "expiry", "type", "strike", "spot", "price"),
            List.of(),
            List.of("date", "expiry"),
            List.of("strike", "spot", "price", "rate", "dividend"));
    private static final List<String> TYPES = List.of("c", "call", "p", "put");
    private static final double DAYS_PER_YEAR = 365;

    /** One row, whether or not it is of any use. An empty price is NaN. */
    public record Quote(
            long line,
            LocalDate date,
            LocalDate expiry,
            boolean isCall,
            double strike,
            double spot,
            double price,
            OptionalDouble rate,
            OptionalDouble dividend) {
        /** Calendar days to expiry. */
        public long days() {
            return ChronoUnit.DAYS.between(date, expiry);
        }

        public double years() {
            return days() / DAYS_PER_YEAR;
        }
    }

    private QuoteFile() {}

    /** The rates are yearly and continuous, and the days are calendar days. */
    public static EuropeanOption option(
            boolean isCall, double spot, double strike, long days, double rate, double dividend) {
        double years = days / DAYS_PER_YEAR;
        double forward = spot * StrictMath.exp((rate - dividend) * years);
        double discount = StrictMath.exp(-rate * years);
        return isCall
                ? EuropeanOption.call(forward, strike, years, discount)
                : EuropeanOption.put(forward, strike, years, discount);
    }

    public static List<Quote> read(TableFile file) {
        List<Quote> quotes = new ArrayList<>();
        NamedTable.read(file, COLUMNS, ZoneOffset.UTC, row -> {
            String type = row.text("type").toLowerCase(Locale.ROOT);
            if (!TYPES.contains(type)) {
                throw new IllegalArgumentException("the type is '" + type + "', and must be call or put");
            }
            quotes.add(new Quote(
                    row.line(),
                    row.date("date"),
                    row.date("expiry"),
                    type.startsWith("c"),
                    positive(row, "strike"),
                    positive(row, "spot"),
                    row.number("price"),
                    yearly(row, "rate"),
                    yearly(row, "dividend")));
        });
        return quotes;
    }

    private static double positive(NamedRow row, String name) {
        double value = row.number(name);
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("the " + name + " must be positive, not " + value);
        }
        return value;
    }

    private static OptionalDouble yearly(NamedRow row, String name) {
        OptionalDouble value = row.isFilled(name) ? OptionalDouble.of(row.fraction(name)) : OptionalDouble.empty();
        if (!(Math.abs(value.orElse(0)) <= 1)) {
            throw new IllegalArgumentException(
                    "the " + name + " is " + row.text(name) + ", and must be a yearly fraction such as 0.04");
        }
        return value;
    }
}
