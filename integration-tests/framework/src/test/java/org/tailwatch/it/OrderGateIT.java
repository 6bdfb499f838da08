package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OrderGateIT {
    private static final int AFTER_THE_JUMP = 10;
    private static final int IN_THE_OUTAGE = 18;
    private static final int NEVER = -1;

    @TempDir
    Path folder;

    @Test
    void theGateHoldsThroughAJumpAStopLossAnOutageAndTwoKills() throws Exception {
        List<String> unbroken = run("unbroken", 0, NEVER);
        List<String> killed = new ArrayList<>(run("killed", 0, AFTER_THE_JUMP));
        killed.addAll(run("killed", AFTER_THE_JUMP, IN_THE_OUTAGE));
        killed.addAll(run("killed", IN_THE_OUTAGE, NEVER));

        assertThat(killed).isEqualTo(unbroken);
        assertThat(killed)
                .map(line -> line.replaceFirst(" #.*", ""))
                .containsSubsequence(
                        "order 1 ACCEPT",
                        "order 2 ACCEPT",
                        "order 3 REJECT",
                        "order 4 ACCEPT",
                        "market multi_jump market",
                        "firm limit_breach gross",
                        "banks limit_breach stop",
                        "open in tech: [4]",
                        "order 5 REJECT",
                        "order 6 REDUCING",
                        "firm limit_clear gross",
                        "fill 6 ACCEPTED",
                        "order 4 DUPLICATE_ID",
                        "market feed_silent market",
                        "firm data_quality risk",
                        "order 7 UNKNOWN",
                        "market feed_resumed market",
                        "order 8 ACCEPT",
                        "order 9 REJECT",
                        "order 10 ACCEPT",
                        "banks limit_clear stop",
                        "fill 8 ACCEPTED",
                        "tech holds {AAPL=500000.0, MSFT=100000.0}");
        assertThat(Cli.json("journal", "verify", folder.resolve("killed")).getAsJsonArray("differences"))
                .isEmpty();
        assertThat(Cli.run("journal", "dump", folder.resolve("killed"), "--kind", "raise,acknowledge")
                        .out())
                .contains(
                        "to work the rest off",
                        "\"book\":\"banks\",\"limit\":\"stop\",\"who\":\"head of risk\",\"why\":\"seen\"");
    }

    private List<String> run(String journal, int firstStep, int killedBefore) throws Exception {
        Process process = Processes.command(
                        Processes.JAVA_HOME.resolve("bin/java"),
                        Processes.JVM_FLAGS,
                        "-XX:TieredStopAtLevel=1",
                        Stream.of("tailwatch.root", "tailwatch.bundles")
                                .map(name -> "-D" + name + "=" + System.getProperty(name))
                                .toList(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        GatedDay.class.getName(),
                        folder.resolve(journal),
                        firstStep,
                        killedBefore)
                .start();
        try {
            List<String> lines = process.inputReader()
                    .lines()
                    .takeWhile(line -> !line.equals(GatedDay.WAITING))
                    .toList();
            int exitCode = (killedBefore == NEVER ? process : process.destroyForcibly()).waitFor();
            assertThat(exitCode).as(String.join("\n", lines)).isEqualTo(killedBefore == NEVER ? 0 : 128 + 9);
            return lines.stream()
                    .filter(line -> line.startsWith("> "))
                    .map(line -> line.substring(2))
                    .toList();
        } finally {
            process.destroyForcibly();
        }
    }
}
