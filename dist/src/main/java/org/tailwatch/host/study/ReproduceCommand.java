package org.tailwatch.host.study;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.jumps.JumpStudyService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code reproduce} command. */
@Command(
        name = "reproduce",
        description =
                "Rerun the simulation study of Caporin, Kolokolov and Renò beside its figures, and measure the live detector.")
public final class ReproduceCommand implements Callable<Integer> {
    private static final int FIRST_RATE_FIELD = 4;
    private static final List<Integer> CURVE_INSTRUMENTS = List.of(2, 4, 8, 16);
    private static final List<Integer> CURVE_JUMPING = List.of(0, 1, 2, 4, 10, 13);
    // The points of Figure 9 that the paper's text gives, by instruments and how many jump.
    private static final Map<List<Integer>, Double> PAPER_BANDWIDTHS = Map.of(
            List.of(2, 1), 6.5, List.of(4, 3), 5.5, List.of(16, 15), 4.5, List.of(16, 13), 2.0, List.of(16, 4), 1.0);
    private static final List<Integer> LIVE_INSTRUMENTS = List.of(2, 3, 16, 100, 500);
    private static final List<Double> LIVE_CORRELATIONS = List.of(0.3, 0.9);
    // A wide market is slow to simulate, and gets a fifth of the days.
    private static final int WIDE_INSTRUMENTS = 100;
    private static final int WIDE_DAYS_DIVISOR = 5;
    private static final int FEWEST_WIDE_DAYS = 10;
    private static final int DAYS_PER_YEAR = 252;

    private enum Part {
        TABLES,
        BANDWIDTH,
        LIVE
    }

    @Option(
            names = "--part",
            split = ",",
            paramLabel = "PART",
            description = "Some of tables, bandwidth and live (default: all).")
    private List<Part> parts = new ArrayList<>();

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "The simulated days of each case (default: 5000; the paper has 1000).")
    private int days = 5_000;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulations (default: 1).")
    private long seed = 1;

    @Mixin
    private Console console = new Console();

    /** Rejections in percent, at the levels 10%, 5%, 1% and 0.1%. */
    private record Row(
            int table, int instruments, String scenario, String test, List<Double> ours, List<Double> paper) {}

    private record Bandwidth(
            int instruments,
            int jumping,
            double ours,
            @Nullable Double paper) {}

    /** Only the paper's own market is given the bandwidth of the end-of-day test, which takes long to calibrate. */
    private record Live(
            int instruments,
            double correlation,
            String tails,
            @Nullable Double bandwidth,
            int days,
            int falseAlarms,
            int planted,
            int caught,
            int caughtWithOneStill,
            int loneJumps,
            int loneAlarms) {}

    private record Result(int days, List<Row> tables, List<Bandwidth> bandwidths, List<Live> live) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            JumpStudyService study = felix.service(JumpStudyService.class);
            print(BadInputException.ifRefused(
                    "--days",
                    () -> new Result(
                            days,
                            wants(Part.TABLES) ? tables(study) : List.of(),
                            wants(Part.BANDWIDTH) ? curve(study) : List.of(),
                            wants(Part.LIVE) ? live(study) : List.of())));
        }
        return 0;
    }

    private boolean wants(Part part) {
        return parts.isEmpty() || parts.contains(part);
    }

    private List<Row> tables(JumpStudyService study) {
        Map<List<String>, List<Double>> ours = study.tables(days, seed).stream()
                .collect(Collectors.toMap(
                        row -> List.of(String.valueOf(row.instruments()), row.scenario(), row.test()),
                        row -> row.rates().stream().map(rate -> 100 * rate).toList()));
        try (CsvReader<CsvRecord> paper = CsvReader.builder()
                .ofCsvRecord(requireNonNull(getClass().getResourceAsStream("multi-jump-tables.csv")))) {
            return paper.stream()
                    .skip(1)
                    .map(CsvRecord::getFields)
                    .map(fields -> new Row(
                            Integer.parseInt(fields.get(0)),
                            Integer.parseInt(fields.get(1)),
                            fields.get(2),
                            fields.get(3),
                            requireNonNull(ours.get(fields.subList(1, FIRST_RATE_FIELD))),
                            fields.stream()
                                    .skip(FIRST_RATE_FIELD)
                                    .map(Double::valueOf)
                                    .toList()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Bandwidth> curve(JumpStudyService study) {
        return CURVE_INSTRUMENTS.stream()
                .flatMap(instruments -> Stream.concat(
                                CURVE_JUMPING.stream().filter(jumping -> jumping < instruments - 1),
                                Stream.of(instruments - 1))
                        .map(jumping -> new Bandwidth(
                                instruments,
                                jumping,
                                study.bandwidth(instruments, jumping, seed),
                                PAPER_BANDWIDTHS.get(List.of(instruments, jumping)))))
                .toList();
    }

    private List<Live> live(JumpStudyService study) {
        List<Live> rows = new ArrayList<>();
        for (JumpStudyService.Tails tails : JumpStudyService.Tails.values()) {
            for (double correlation : LIVE_CORRELATIONS) {
                LIVE_INSTRUMENTS.forEach(instruments -> rows.add(live(study, instruments, correlation, tails)));
            }
        }
        return rows;
    }

    private Live live(JumpStudyService study, int instruments, double correlation, JumpStudyService.Tails tails) {
        int ownDays = instruments < WIDE_INSTRUMENTS ? days : Math.max(FEWEST_WIDE_DAYS, days / WIDE_DAYS_DIVISOR);
        JumpStudyService.Detections found = study.live(instruments, correlation, tails, ownDays, seed);
        boolean isPapers = tails == JumpStudyService.Tails.NORMAL && correlation == LIVE_CORRELATIONS.get(0);
        return new Live(
                instruments,
                correlation,
                Console.nameOf(tails),
                isPapers ? found.bandwidth() : null,
                ownDays,
                found.falseAlarms(),
                found.planted(),
                found.caught(),
                found.caughtWithOneStill(),
                found.loneJumps(),
                found.loneAlarms());
    }

    private void print(Result result) {
        Table tables = new Table("table", "N", "case", "test", "% at 10% (paper)", "at 5%", "at 1%", "at 0.1%");
        result.tables()
                .forEach(row -> tables.row(Stream.concat(
                                Stream.of(row.table(), row.instruments(), row.scenario(), row.test()),
                                IntStream.range(0, row.ours().size())
                                        .mapToObj(k -> Table.fixed(row.ours().get(k), 1) + " ("
                                                + Table.fixed(row.paper().get(k), 1) + ")"))
                        .toArray()));
        Table curve = new Table("instruments", "jumping", "bandwidth", "paper");
        result.bandwidths()
                .forEach(point ->
                        curve.row(point.instruments(), point.jumping(), Table.fixed(point.ours(), 1), point.paper()));
        Table live = new Table(
                "live, instruments",
                "correlation",
                "tails",
                "quiet days",
                "false alarms",
                "a year",
                "jumps",
                "caught",
                "with one price still",
                "lone jumps",
                "signalled");
        result.live()
                .forEach(row -> live.row(
                        row.instruments(),
                        row.correlation(),
                        row.tails(),
                        row.days(),
                        row.falseAlarms(),
                        Table.fixed((double) DAYS_PER_YEAR * row.falseAlarms() / row.days(), 2),
                        row.planted(),
                        row.caught(),
                        row.caughtWithOneStill(),
                        row.loneJumps(),
                        row.loneAlarms()));
        console.print(result, tables, curve, live);
    }
}
