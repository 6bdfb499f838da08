package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code replay --orders}, and limits that are judged between bars on the command line. */
class OrdersReplayIT {
    private static final String PRICES =
            "time,A,B;2025-01-06T09:35Z,100,50;2025-01-06T09:40Z,100,50;2025-01-06T09:45Z,90,50;"
                    + "2025-01-06T10:30Z,90,50;2025-01-07T09:35Z,90,50;2025-01-07T09:40Z,90,50";
    private static final String BOOK =
            "analytics=;bar=PT5M;position.A=400;position.B=0;limit.gross.metric=gross_exposure;limit.gross.breach=1000";

    @TempDir
    Path folder;

    @Test
    void eachBasketIsCheckedAgainstTheBookOfItsTimeAndMovesNothing() throws IOException {
        Path positions = write("positions.csv", "time,symbol,position;2025-01-06T09:42Z,A,1500");
        Path plain = replay("plain", "--positions", positions);

        JsonObject summary = Cli.json(arguments(
                "out",
                "--positions",
                positions,
                "--orders",
                write(
                        "orders.csv",
                        "time,id,symbol,change;2025-01-06T09:40Z,a,A,100;2025-01-06T09:40Z,=b,A,600;2025-01-06T09:40Z,a,B,-100;2025-01-06T09:40Z,=b,B,600;"
                                + "2025-01-06T09:43Z,c,A,-100;2025-01-07,d,B,1")));

        assertThat(checks("out", "time", "id", "verdict", "limit", "use"))
                .containsExactly(
                        "2025-01-06T09:40:00+00:00 a accept gross 0.6",
                        "2025-01-06T09:40:00+00:00 '=b reject gross 1.6",
                        "2025-01-06T09:43:00+00:00 c reducing gross 1.4",
                        "2025-01-07T00:00:00+00:00 d reject gross 1.501");
        assertThat(checks("out", "allowed_share")).map(Float::valueOf).containsExactly(1f, 0.5f, 1f, 0f);
        assertThat(summary.get("orders")).hasToString("{\"accept\":1,\"reducing\":1,\"unknown\":0,\"reject\":2}");
        SimulatedFiles.assertSameResults(folder.resolve("out"), plain);
        assertThat(Cli.signalTimes(plain, "limit_breach")).containsExactly("2025-01-06T09:42:00+00:00");
    }

    @Test
    void positionsOfOneTimeAreJudgedTogether() throws IOException {
        Path out = replay(
                "out",
                "--positions",
                write("positions.csv", "time,symbol,position;2025-01-06T09:42Z,B,900;2025-01-06T09:42Z,A,0"));

        assertThat(Cli.rows(out.resolve("signals.csv"))).isEmpty();
    }

    @Test
    void aBadOrderIsUnknownWithItsCauseAndTheOthersGoOn() throws IOException {
        Path orders = write(
                "orders.csv",
                "time,id,symbol,change,quantity;2025-01-06T09:41Z,1,Z,1,;2025-01-06T09:41Z,2,A,NaN,;2025-01-06T09:42Z,3,B,,2;2025-01-06T09:43Z,1,A,1,");

        Cli result = Cli.run(arguments("out", "--orders", orders));

        assertThat(checks("out", "verdict", "status"))
                .containsExactly(
                        "unknown unknown_symbol", "unknown invalid_amount", "accept accepted", "unknown duplicate_id");
        assertThat(result.err()).hasLineCount(3).contains("row 2: order 1 cannot be checked: unknown symbol");
        assertThat(Cli.refusal(arguments("strict", "--orders", orders, "--strict")))
                .contains("row 2");
        assertThat(Cli.refusal(
                        arguments("out", "--orders", write("bad.csv", "time,id,symbol,change;2025-01-06,1,A,much"))))
                .contains("row 2", "much");
        assertThat(checks("out", "id")).hasSize(4);
    }

    @Test
    void aGapIsAnOutageWhereATimeoutIsStatedAndTheJournalReplaysIt() throws IOException {
        Path orders = write("orders.csv", "time,id,symbol,change;2025-01-06T10:00Z,1,A,1;2025-01-06T10:31Z,2,A,1");
        Object[] watched = {
            "--orders",
            orders,
            "--set=hours=09:30-10:30",
            "--set=feed.timeout=PT1M",
            "--journal",
            folder.resolve("journal")
        };

        Path out = replay("out", watched);

        assertThat(checks("out", "verdict")).containsExactly("unknown", "accept");
        assertThat(Cli.signalTimes(out, "feed_silent")).containsExactly("2025-01-06T09:51:00+00:00");
        Cli.json("journal", "replay", folder.resolve("journal"), "--out", folder.resolve("again"));
        SimulatedFiles.assertSameResults(folder.resolve("again"), out);
        assertThat(Cli.run(arguments("out", watched)).err())
                .contains("2 of the orders come before the end of the journal");
    }

    @Test
    void inAUniverseAnOrderMeetsItsParentsLimits() throws IOException {
        Cli.json(
                "replay",
                write("prices.csv", PRICES),
                "--universe",
                write("market.properties", "analytics=;bar=PT5M"),
                "--book",
                write("firm.properties", "limit.all.metric=gross_exposure;limit.all.breach=1000"),
                "--book",
                write("one.properties", "parent=firm;position.A=400"),
                "--book",
                write("two.properties", "parent=firm;position.B=400"),
                "--orders",
                write(
                        "orders.csv",
                        "time,id,book,symbol,change;2025-01-06T09:41Z,0,one,A,1;2025-01-07T09:36Z,1,one,A,400;2025-01-07T09:36Z,2,two,A,-400;2025-01-07T09:36Z,3,six,A,1"),
                "--from=2025-01-07",
                "--out",
                folder.resolve("out"));

        assertThat(checks("out", "id", "verdict", "limit_book", "status"))
                .containsExactly("1 reject firm accepted", "2 accept firm accepted", "3 unknown  unknown_book");
        assertThat(checks("out/two", "id")).containsExactly("2");
    }

    private Path replay(String out, Object... options) throws IOException {
        Cli.json(arguments(out, options));
        return folder.resolve(out);
    }

    private Object[] arguments(String out, Object... options) throws IOException {
        return Cli.join(
                new Object[] {
                    "replay",
                    write("prices.csv", PRICES),
                    "--book",
                    write("book.properties", BOOK),
                    "--out",
                    folder.resolve(out)
                },
                options);
    }

    private List<String> checks(String out, String... columns) throws IOException {
        return Cli.rows(folder.resolve(out).resolve("checks.csv")).stream()
                .map(row -> Stream.of(columns).map(row::getField).collect(Collectors.joining(" ")))
                .toList();
    }

    private Path write(String name, String lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines.split(";", -1)));
    }
}
