package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogReaderService;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.SignalListener;
import org.tailwatch.host.felix.FelixHost;

@Timeout(120)
class OperationsIT {

    @Test
    void faultsGoToALogServiceThatIsInstalledLater() throws Exception {
        try (FelixHost felix = Bundles.startSharing("org.osgi.service.log;version=1.5")) {
            felix.install(List.of(Bundles.CONTAINERS.resolve("org.apache.felix.log.jar")));
            BlockingQueue<LogEntry> entries = new LinkedBlockingQueue<>();
            felix.service(LogReaderService.class).addLogListener(entry -> {
                if (entry.getLoggerName().equals("org.tailwatch")) {
                    entries.add(entry);
                }
            });
            DirectBook book = felix.service(Engine.class)
                    .openDirect(BookConfig.builder("{} desk")
                            .symbols("A")
                            .set("stale.bars", 2)
                            .build());
            IntStream.range(0, 4)
                    .forEach(bar -> book.onBar(new Bar().set(300_000L * bar, new double[] {1}), signal -> {
                        throw new IllegalStateException("deaf");
                    }));
            LogEntry entry = entries.take();
            assertThat(entry.getLogLevel()).isEqualTo(LogLevel.ERROR);
            assertThat(entry.getMessage()).startsWith("the listener of book '{} desk' failed");
            assertThat(entry.getException()).hasMessageContaining("deaf");
            assertThat(entry.getBundle().getSymbolicName()).isEqualTo("org.tailwatch.engine");
        }
    }

    @Test
    void gogoShowsBooksReadingsLimitsAndCounters() throws Exception {
        try (FelixHost felix = Bundles.startSharing("org.apache.felix.service.command;version=1.0")) {
            felix.install(List.of(Bundles.CONTAINERS.resolve("org.apache.felix.gogo.runtime.jar")));
            DirectBook book = felix.service(Engine.class)
                    .openDirect(BookConfig.builder("desk").symbols("A", "B").build());
            try (Gogo shell = new Gogo(felix)) {
                assertThat(shell.words("reading desk")).isEqualTo("no reading yet");
                book.setLimits(BookConfig.builder("desk")
                        .set("limit.size.metric", "gross_exposure")
                        .set("limit.size.breach", 1_600_000)
                        .build());
                book.onBar(new Bar().set(0, new double[] {100, 100}), SignalListener.IGNORE);
                book.onBar(new Bar().set(300_000, new double[] {110, 100}), SignalListener.IGNORE);

                assertThat(shell.words("books")).contains("desk direct 2 2 1970-01-01T00:05Z -");
                assertThat(shell.words("reading desk return_"))
                        .contains("return_A 0.0953102 ok")
                        .doesNotContain("mvar");
                assertThat(shell.words("reading desk")).contains("mvar_cutoff - warming_up");
                assertThat(shell.words("limits desk")).contains("size gross_exposure 2000000 - 1600000 1.25 breach");
                assertThat(shell.words("raise desk size 3000000 PT2H risk 'an auction'"))
                        .isEqualTo("raised until 1970-01-01T02:05:00Z");
                assertThat(shell.words("acknowledge desk size risk seen")).isEqualTo("acknowledged");
                book.onBar(new Bar().set(600_000, new double[] {110, 100}), SignalListener.IGNORE);
                assertThat(shell.words("limits desk")).endsWith(" ok");
                assertThat(shell.words("counters desk"))
                        .contains("bars 3", "signals 2")
                        .isEqualTo(shell.words("counters"));
                assertThatThrownBy(() -> shell.words("limits dsk")).hasMessageContaining("the open books are [desk]");
            }
        }
    }

    @Test
    void aConfiguredBookWaitsForTheJournalBundleAndKeepsItsKeysIfTheJournalRefusesNewOnes(@TempDir Path folder)
            throws Exception {
        try (FelixHost felix = Bundles.startSharing("org.osgi.service.cm;version=1.6.1")) {
            BlockingQueue<String> log = new LinkedBlockingQueue<>();
            Logger logger = Logger.getLogger("org.tailwatch");
            logger.setFilter(record -> record.getLevel().equals(Level.INFO) || !log.add(record.getMessage()));
            try {
                Bundle journal = Bundles.installed(felix, "org.tailwatch.journal");
                journal.stop();
                Configuration configuration = felix.service(ConfigurationAdmin.class)
                        .getFactoryConfiguration("org.tailwatch.book.direct", "desk", "?");
                configuration.update(
                        FrameworkUtil.asDictionary(Map.of("symbols", "A", "journal.dir", folder.toString())));
                assertThat(log.take()).contains("is not open", "org.tailwatch.journal");
                journal.start();
                DirectBook first = felix.service(DirectBook.class);
                first.onBar(new Bar().set(0, new double[] {1}), SignalListener.IGNORE);

                configuration.update(
                        FrameworkUtil.asDictionary(Map.of("symbols", "B", "journal.dir", folder.toString())));
                assertThat(log.take()).contains("was written with symbols=A");
                assertThat(log.take()).contains("goes back to its old keys");
                assertThat(felix.service(DirectBook.class)
                                .journal()
                                .orElseThrow()
                                .recoveredBars())
                        .isEqualTo(1);
            } finally {
                logger.setFilter(null);
            }
        }
    }
}
