package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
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
    private static final Path CONTAINERS = Cli.ROOT.resolve("integration-tests/framework/target/containers");

    @Test
    void faultsGoToALogServiceThatIsInstalledLater() throws Exception {
        try (FelixHost felix = start("org.osgi.service.log;version=1.5")) {
            felix.install(List.of(CONTAINERS.resolve("org.apache.felix.log.jar")));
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
        try (FelixHost felix = start("org.apache.felix.service.command;version=1.0")) {
            felix.install(List.of(CONTAINERS.resolve("org.apache.felix.gogo.runtime.jar")));
            DirectBook book = felix.service(Engine.class)
                    .openDirect(BookConfig.builder("desk").symbols("A", "B").build());
            try (CommandSession session = felix.service(CommandProcessor.class)
                    .createSession(
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            OutputStream.nullOutputStream())) {
                assertThat(session.execute("tailwatch:reading desk")).isEqualTo("no reading yet");
                book.setLimits(BookConfig.builder("desk")
                        .set("limit.size.metric", "gross_exposure")
                        .set("limit.size.breach", 1_600_000)
                        .build());
                book.onBar(new Bar().set(0, new double[] {100, 100}), SignalListener.IGNORE);
                book.onBar(new Bar().set(300_000, new double[] {110, 100}), SignalListener.IGNORE);

                assertThat(words(session, "books")).contains("desk direct 2 2 1970-01-01T00:05Z -");
                assertThat(words(session, "reading desk return_"))
                        .contains("return_A 0.0953102 ok")
                        .doesNotContain("mvar");
                assertThat(words(session, "reading desk")).contains("mvar_cutoff - warming_up");
                assertThat(words(session, "limits desk")).contains("size gross_exposure 2000000 - 1600000 1.25 breach");
                assertThat(words(session, "counters desk"))
                        .contains("bars 2", "signals 1")
                        .isEqualTo(words(session, "counters"));
                assertThatThrownBy(() -> words(session, "limits dsk"))
                        .hasMessageContaining("the open books are [desk]");
            }
        }
    }

    @Test
    void aConfiguredBookWaitsForTheJournalBundleAndKeepsItsKeysIfTheJournalRefusesNewOnes(@TempDir Path folder)
            throws Exception {
        try (FelixHost felix = start("org.osgi.service.cm;version=1.6.1")) {
            BlockingQueue<String> log = new LinkedBlockingQueue<>();
            Logger logger = Logger.getLogger("org.tailwatch");
            logger.setFilter(record -> !log.add(record.getMessage()));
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

    private static String words(CommandSession session, String command) throws Exception {
        return session.execute("tailwatch:" + command).toString().replaceAll("\\s+", " ");
    }

    /** The test shares one more package with the bundles. */
    private static FelixHost start(String export) throws Exception {
        Map<String, String> properties = new HashMap<>(FelixHost.sharingApi());
        properties.merge(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "," + export, String::concat);
        FelixHost felix = new FelixHost(properties);
        felix.install(Bundles.thirdParty());
        felix.install(Bundles.tailwatch());
        return felix;
    }
}
