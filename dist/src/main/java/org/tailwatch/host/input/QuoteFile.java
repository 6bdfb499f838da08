package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tailwatch.api.selfexciting.EuropeanOption;

/** Option quotes, from CSV with the columns {@code date,expiry,type,strike,spot,price}, and if wanted {@code rate} and {@code dividend}. */
public final class QuoteFile {
    private static final List<String> NEEDED = List.of("date", "expiry", "type", "strike", "spot", "price");
    private static final double DAYS_PER_YEAR = 365;

    /** One row. */
    public record Quote(long line, LocalDate date, long days, EuropeanOption option, double price) {}

    private QuoteFile() {}

    /** The rates are yearly and continuous, and the days are calendar days. */
    public static EuropeanOption option(
            boolean isCall, double spot, double strike, long days, double rate, double dividend) {
        double years = days / DAYS_PER_YEAR;
        double forward = spot * Math.exp((rate - dividend) * years);
        double discount = Math.exp(-rate * years);
        return isCall
                ? EuropeanOption.call(forward, strike, years, discount)
                : EuropeanOption.put(forward, strike, years, discount);
    }

    public static List<Quote> read(Path file) {
        List<Quote> quotes = new ArrayList<>();
        NamedRows.read(file, NEEDED, row -> {
            LocalDate date = row.date("date");
            long days = ChronoUnit.DAYS.between(date, row.date("expiry"));
            String type = row.text("type").toLowerCase(Locale.ROOT);
            if (!type.matches("c|call|p|put")) {
                throw new IllegalArgumentException("the type is '" + type + "', and must be call or put");
            }
            quotes.add(new Quote(
                    row.line(),
                    date,
                    days,
                    option(
                            type.startsWith("c"),
                            row.number("spot"),
                            row.number("strike"),
                            days,
                            row.has("rate") ? row.number("rate") : 0,
                            row.has("dividend") ? row.number("dividend") : 0),
                    row.number("price")));
        });
        return quotes;
    }
}
