package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleException;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code demo} command. */
@Command(
        name = "demo",
        description =
                "Simulate a year of a 16-stock market with planted multi-jumps, and replay it through a book for each sector under one parent.")
public final class DemoCommand implements Callable<Integer> {
    private static final int DAYS = 250;

    @Mixin
    private ReplayOptions options = new ReplayOptions();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulation (default: 1).")
    private long seed = 1;

    @Mixin
    private Console console = new Console();

    private record Planted(String time, boolean caught) {}

    private record Result(ReplaySummary replay, List<Planted> planted, UniverseSummary universe) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        Path prices = options.folder().resolve("demo-prices.csv");
        Path book = options.folder().resolve("demo.properties");
        List<String> plantedTimes = DemoMarket.writePrices(prices, DAYS, seed);
        DemoMarket.writeBook(book, seed);
        DemoDesk desk = DemoDesk.write(options.folder(), seed);
        // Scripts read the demo's files directly in the output folder, so the parent's go there too.
        Outcome outcome = new Replay(PriceOptions.of(prices, desk.books()), desk.inputs(), options, console)
                .run(Optional.of(DemoDesk.PARENT));
        ReplaySummary summary = outcome.book().orElseThrow();
        UniverseSummary universe = outcome.universe().orElseThrow();

        Set<String> caught =
                summary.multiJumps().stream().map(ReplaySummary.MultiJump::time).collect(Collectors.toSet());
        List<Planted> planted = plantedTimes.stream()
                .map(time -> new Planted(time, caught.contains(time)))
                .toList();
        Table table = new Table("planted multi-jump", "caught on its bar");
        planted.forEach(jump -> table.row(jump.time(), jump.caught()));
        console.print(
                new Result(summary, planted, universe),
                Stream.concat(Stream.of(summary.tables()), Stream.of(universe.bookTable(), table))
                        .toArray(Table[]::new));
        return 0;
    }
}
