package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Times;
import org.tailwatch.models.simulation.PaperMarket;

/** Writes a simulated market and its book: 16 stocks in four sectors, their index, and a few planted multi-jumps. */
final class DemoMarket {
    private static final List<String> SECTORS = List.of("banks", "energy", "health", "tech");
    private static final int STOCKS_PER_SECTOR = 4;
    private static final int STOCKS = SECTORS.size() * STOCKS_PER_SECTOR;
    private static final double CORRELATION = 0.3;
    private static final double JUMP_DEVIATIONS = 8;
    private static final int DAYS_BETWEEN_MULTI_JUMPS = 45;
    private static final int DAYS_BETWEEN_LONE_JUMPS = 7;
    private static final Duration BAR = Duration.ofMinutes(5);
    private static final ZoneId ZONE = ZoneId.of("America/New_York");
    private static final LocalTime OPEN = LocalTime.of(9, 15);
    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 6);

    private DemoMarket() {}

    /** Writes a book on its own that holds all of the stocks. */
    static void writeBook(Path file, long seed) throws IOException {
        Files.write(
                file,
                Stream.concat(priceKeys("demo", sectors(), seed).stream(), dayLimit(220_000, 260_000).stream())
                        .toList());
    }

    static Map<String, List<String>> sectors() {
        Map<String, List<String>> sectors = new LinkedHashMap<>();
        for (int k = 0; k < SECTORS.size(); k++) {
            sectors.put(SECTORS.get(k), symbols().subList(k * STOCKS_PER_SECTOR, (k + 1) * STOCKS_PER_SECTOR));
        }
        return sectors;
    }

    /** The lines of a properties file that describe these sectors' stocks and their bars. */
    static List<String> priceKeys(String name, Map<String, List<String>> sectors, long seed) {
        String symbols = sectors.values().stream().flatMap(List::stream).collect(Collectors.joining(","));
        List<String> lines = new ArrayList<>(List.of("name=" + name, "symbols=" + symbols));
        sectors.forEach((sector, members) -> lines.add("sector." + sector + "=" + String.join(",", members)));
        lines.addAll(List.of("market=INDEX", "zone=" + ZONE, "bar=" + BAR, "seed=" + seed));
        return lines;
    }

    static List<String> dayLimit(int warn, int breach) {
        return List.of("limit.day.metric=var_day", "limit.day.warn=" + warn, "limit.day.breach=" + breach);
    }

    /** Returns the times of the multi-jumps that it planted. */
    static List<String> writePrices(Path file, int days, long seed) throws IOException {
        PaperMarket market = new PaperMarket(STOCKS, CORRELATION, seed);
        Random random = new Random(seed);
        double[] logPrices = new double[STOCKS];
        List<String> planted = new ArrayList<>();
        List<LocalDate> dates = Stream.iterate(FIRST_DAY, date -> date.plusDays(1))
                .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .limit(days)
                .toList();
        try (CsvFile csv = new CsvFile(file)) {
            symbols().forEach(csv.text("time")::text);
            csv.text("INDEX").endRow();
            for (int day = 1; day <= days; day++) {
                ZonedDateTime open = dates.get(day - 1).atTime(OPEN).atZone(ZONE);
                double[][] returns = market.nextDay();
                int bar = random.nextInt(PaperMarket.BARS_PER_DAY);
                double size = random.nextBoolean() ? JUMP_DEVIATIONS : -JUMP_DEVIATIONS;
                if (day % DAYS_BETWEEN_MULTI_JUMPS == 0) {
                    IntStream.range(0, STOCKS).forEach(i -> returns[i][bar] += size * market.barDeviation(i));
                    planted.add(stamp(open, bar + 1));
                } else if (day % DAYS_BETWEEN_LONE_JUMPS == 0) {
                    int stock = random.nextInt(STOCKS);
                    returns[stock][bar] += size * market.barDeviation(stock);
                }
                writeDay(csv, open, logPrices, returns);
            }
            csv.commit();
        }
        return planted;
    }

    /** The day's first row holds its opening prices, so that all 80 of its returns count. */
    private static void writeDay(CsvFile csv, ZonedDateTime open, double[] logPrices, double[][] returns) {
        for (int row = 0; row <= PaperMarket.BARS_PER_DAY; row++) {
            csv.text(stamp(open, row));
            for (int i = 0; i < STOCKS; i++) {
                logPrices[i] += row == 0 ? 0 : returns[i][row - 1];
                csv.number(100 * StrictMath.exp(logPrices[i]));
            }
            csv.number(1_000 * StrictMath.exp(StatUtils.mean(logPrices))).endRow();
        }
    }

    private static String stamp(ZonedDateTime open, int row) {
        ZonedDateTime end = open.plus(BAR.multipliedBy(row + 1L));
        return Times.iso(end.toInstant().toEpochMilli(), end.getOffset().getTotalSeconds());
    }

    private static List<String> symbols() {
        return IntStream.range(0, STOCKS)
                .mapToObj(
                        i -> SECTORS.get(i / STOCKS_PER_SECTOR).toUpperCase(Locale.ROOT) + (i % STOCKS_PER_SECTOR + 1))
                .toList();
    }
}
