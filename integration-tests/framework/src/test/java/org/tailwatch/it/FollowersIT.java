package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

@Timeout(120)
class FollowersIT {
    @TempDir
    Path folder;

    @Test
    void aStockTailerWithTheSchemaAloneHearsARunningBookAcrossARestart() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> jar.matches(
                        ".*[/\\\\](chronicle-|posix-|slf4j-|agrona-|follower[/\\\\])[^/\\\\]*([/\\\\][^/\\\\]*)?"))
                .collect(Collectors.joining(File.pathSeparator));
        Process follower = Processes.command(
                        Processes.JAVA_HOME.resolve("bin/java"),
                        Processes.JVM_FLAGS,
                        "-XX:TieredStopAtLevel=1",
                        "-Dchronicle.analytics.disable=true",
                        "-Dchronicle.disk.monitor.disable=true",
                        "-cp",
                        classPath,
                        "org.tailwatch.follower.StockFollower",
                        folder,
                        "var_bar")
                .start();
        CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(follower::destroyForcibly);
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            Iterator<String> heard = follower.inputReader()
                    .lines()
                    .filter(line -> line.matches("(signal|reading) .*|.*Exception.*"))
                    .iterator();
            SimulatedFeed feed = new SimulatedFeed(8, 130, 1);
            BookConfig keys = feed.book("dësk", 500)
                    .set("analytics", "multijump,var")
                    .set("reallocate.cost.bp", 0)
                    .set("fit.wait", true)
                    .set("journal.dir", folder)
                    .set("journal.readings", true)
                    .build();
            Set<String> kinds = new HashSet<>();
            for (int opening = 0; opening < 2; opening++) {
                try (DirectBook book = engine.openDirect(keys)) {
                    List<String> told = new ArrayList<>();
                    for (int bar = 0; bar < 65 * SimulatedFeed.BARS_PER_DAY; bar++) {
                        Reading reading = book.onBar(feed.next(), signal -> {
                            kinds.add(signal.kind());
                            told.add(describe(signal));
                        });
                        told.add("reading " + reading.sequence() + " " + reading.valueOr("var_bar", Double.NaN) + " "
                                + reading.status("var_bar"));
                    }
                    assertThat(told)
                            .allSatisfy(line -> assertThat(heard.next().replaceAll("\\P{ASCII}", "?"))
                                    .isEqualTo(line.replaceAll("\\P{ASCII}", "?")));
                }
            }
            assertThat(kinds).contains("multi_jump", "reallocate");
        } finally {
            follower.destroyForcibly().waitFor();
        }
    }

    @Test
    void theCommandsFollowBackUpRestoreAndSalvage() throws Exception {
        Path journal = folder.resolve("journal");
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(BookConfig.builder("desk")
                    .symbols("A")
                    .set("analytics", "")
                    .limit("size", "gross_exposure", 5)
                    .set("journal.dir", journal)
                    .set("journal.readings", true)
                    .build());
            book.onBar(HostFaultsIT.day(0), SignalListener.IGNORE);
            assertThat(Cli.json("journal", "backup", journal, folder.resolve("backup"))
                            .getAsJsonArray("notes"))
                    .isEmpty();
            assertThat(Cli.run("journal", "follow", journal, "--idle=PT0S", "--columns=gross_exposure,none", "--json")
                            .out()
                            .lines())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("\"kind\":\"limit_breach\""),
                            line -> assertThat(line)
                                    .endsWith(
                                            "\"values\":{\"gross_exposure\":1000000.0,\"none\":null},\"statuses\":{\"none\":\"absent\"}}"));
            assertThat(Cli.run("journal", "restore", folder.resolve("backup"), journal)
                            .err())
                    .contains("is locked");
        }
        assertThat(Cli.run("journal", "restore", folder.resolve("backup"), journal)
                        .out())
                .contains("journal.replaced-1");
        assertThat(Cli.run("journal", "salvage", journal, folder.resolve("salvaged"))
                        .out())
                .contains("nothing was lost");
    }

    private static String describe(Signal signal) {
        return String.join(
                " ",
                "signal",
                signal.id() + " " + signal.endTimeMs() + " " + signal.value(),
                signal.book(),
                signal.kind(),
                signal.subject(),
                signal.detail(),
                IntStream.range(0, signal.targetCount())
                        .mapToObj(i -> signal.targetSymbol(i) + "=" + signal.trade(i))
                        .toList()
                        .toString());
    }
}
