package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The prices of {@link SimulatedFiles} as a universe with two desks under a firm. S7 joins and is bought, S1 becomes T1, S2
 * changes its sector, and S0 is sold and leaves, each a fifth of the rows after the other.
 */
record SimulatedUniverse(Path prices, Path universe, Path books, Path positions, Path actions) {
    static final List<String> KEYS = List.of(
            "market=INDEX",
            "zone=UTC",
            "bar=PT5M",
            "mvar.window=1000",
            "multijump.bandwidth=2",
            "reallocate.cost.bp=0",
            "sector.a=S0,S1,S2",
            "sector.b=S3,S4,S5,S6");
    static final List<String> LIMIT = List.of("limit.day.metric=var_day", "limit.day.breach=60000");

    static SimulatedUniverse write(Path folder, int days) throws IOException {
        Path prices = SimulatedFiles.write(folder, days).prices();
        List<String> rows = Files.readAllLines(prices);
        List<String> times = IntStream.rangeClosed(1, 4)
                .mapToObj(fifth -> rows.get(rows.size() * fifth / 5).split(",", -1)[0])
                .toList();
        String joiningDay = times.get(0).substring(0, 10);
        Path books = Files.createDirectory(folder.resolve("books"));
        Files.write(books.resolve("firm.properties"), LIMIT);
        Files.write(
                books.resolve("left.properties"),
                List.of("parent=firm", "position.S0=1e6", "position.S1=2e6", "position.S2=1e6"));
        Files.write(
                books.resolve("right.properties"),
                List.of("parent=firm", "position.S2=5e5", "position.S3=1e6", "position.S4=-1e6"));
        return new SimulatedUniverse(
                prices,
                Files.write(folder.resolve("stocks.properties"), KEYS),
                books,
                Files.write(
                        folder.resolve("book-positions.csv"),
                        List.of(
                                "time,book,symbol,position",
                                joiningDay + ",right,S7,3e6",
                                times.get(1) + ",left,S1,1e6",
                                times.get(1) + ",right,T1,-4e5",
                                times.get(3) + ",left,S0,0")),
                Files.write(
                        folder.resolve("actions.csv"),
                        List.of(
                                "time,symbol,action,value",
                                joiningDay + ",S7,add,b",
                                times.get(1) + ",S1,rename,T1",
                                times.get(2) + ",S2,sector,c",
                                times.get(3) + ",S0,retire,")));
    }

    /** Requires the same bytes in each file that the expected folder has, at any depth. */
    static void assertSameResults(Path actual, Path expected) throws IOException {
        try (Stream<Path> all = Files.walk(expected)) {
            assertThat(all.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(Files.mismatch(actual.resolve(expected.relativize(file)), file))
                            .as(file.toString())
                            .isEqualTo(-1));
        }
    }

    SimulatedUniverse withPrices(Path other) {
        return new SimulatedUniverse(other, universe, books, positions, actions);
    }

    Object[] replay(Path out, Object... more) {
        return Cli.join(replayWithoutChanges(out, "--positions", positions, "--actions", actions), more);
    }

    Object[] replayWithoutChanges(Path out, Object... more) {
        return Cli.join(new Object[] {"replay", prices, "--universe", universe, "--book", books, "--out", out}, more);
    }
}
