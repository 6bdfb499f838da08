package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.util.tracker.ServiceTracker;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.host.felix.FelixHost;

/** Universes by Config Admin, by the shell, and as the property of a host's bundle. */
@Timeout(120)
class UniverseFrameworkIT {
    private final Logger logger = Logger.getLogger("org.tailwatch");
    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();

    @TempDir
    Path folder;

    private FelixHost felix;
    private Engine engine;

    @BeforeEach
    void start() throws Exception {
        logger.setFilter(record -> !log.add(record.getMessage()));
        felix = Bundles.startSharing("org.osgi.service.cm;version=1.6.1,org.apache.felix.service.command;version=1.0");
        engine = felix.service(Engine.class);
    }

    @AfterEach
    void stop() throws Exception {
        felix.close();
        logger.setFilter(null);
    }

    @Test
    void configurationsMayComeInAnyOrderAndBooksOutliveARestartOfTheirUniverse() throws Exception {
        configure("book", "desk", "universe=market", "parent=firm", "position.A=5");
        assertThat(log.take()).contains("book 'desk' is not open", "market");
        configure("book", "firm", "universe=market");
        assertThat(log.take()).contains("book 'firm' is not open", "market");
        String[] keys = {"symbols=A,B", "journal.dir=" + folder};
        Configuration market = configure("universe.direct", "market", keys);
        Book desk = published("desk");
        desk.setPosition("B", 7);
        felix.service(DirectUniverse.class).onBar(new Bar().set(0, new double[] {1, 1}), new Transcript());
        assertThat(published("firm").positions()).isEqualTo(Map.of("A", 5.0, "B", 7.0));

        market.delete();
        await(() -> felix.context().getServiceReference(Book.class) == null);
        configure("universe.direct", "market", keys);
        assertThat(published("desk").positions()).isEqualTo(Map.of("A", 5.0, "B", 7.0));
    }

    @Test
    void aWrongConfigurationIsNamedAndChangesNothing() throws Exception {
        configure("universe.direct", "market", "symbols=A,B");
        DirectUniverse universe = felix.service(DirectUniverse.class);
        configure("book", "a", "universe=market", "parent=b");
        assertThat(log.take()).contains("book 'a' is not open", "parent=b");
        configure("book", "b", "universe=market", "parent=a");
        assertThat(List.of(log.take(), log.take())).anyMatch(line -> line.contains("cycle: a -> b -> a"));
        configure("book", "c", "universe=market", "har.window=300");
        assertThat(log.take()).contains("book 'c' is not open", "har.window");
        configure("universe.direct", "market", "symbols=A,B,C");
        assertThat(log.take()).contains("keeps its old keys", "direct universe");
        assertThat(universe.books()).isEmpty();
        assertThat(universe.priceSymbols()).containsExactly("A", "B");
    }

    @Test
    void newKeysReachARunningRingUniverseAndItsBook() throws Exception {
        configure("universe", "market", "symbols=A,B");
        configure("book", "desk", "universe=market", "position.A=5");
        RingUniverse universe = felix.service(RingUniverse.class);
        Book desk = published("desk");
        desk.setPosition("B", 7);
        configure("book", "desk", "universe=market", "position.A=5", "mvar.window=900");
        await(() -> "900".equals(monitor().keys("desk").keys().get("mvar.window")));
        configure("universe", "market", "symbols=A,B,C");
        await(() -> universe.priceSymbols().size() == 3);
        configure("universe", "market", "symbols=A,C");
        assertThat(log.take()).contains("keeps its old keys", "'B'", "desk");

        assertThat(universe.offer(new Bar().set(0, new double[] {1, 1, 1}))).isEqualTo(OfferStatus.QUEUED);
        await(() -> universe.poll(new Transcript(), 10) > 0);
        await(() -> monitor().latestReading("desk").isPresent());
        assertThat(monitor().latestReading("desk").orElseThrow().valueOr("net_exposure", 0))
                .isEqualTo(12);
    }

    @Test
    void whatABundleOpenedClosesWithItAndNothingElseDoes() throws Exception {
        Bundle host = startEmptyBundle("host");
        Engine ofHost =
                host.getBundleContext().getService(host.getBundleContext().getServiceReference(Engine.class));
        BookConfig journalled = BookConfig.builder("theirs")
                .symbols("A")
                .set("journal.dir", folder)
                .build();
        DirectUniverse theirs = ofHost.openDirectUniverse(journalled);
        RingUniverse ours =
                engine.openRingUniverse(BookConfig.builder("ours").symbols("A").build());
        Book guest = engine.universe("theirs")
                .openBook(BookConfig.builder("guest").set("position.A", 3).build());
        ofHost.universe("ours").openBook(BookConfig.builder("visitor").build());
        ofHost.openRing(BookConfig.builder("private").symbols("A").build());
        ours.openBook(BookConfig.builder("stays").build());
        theirs.onBar(new Bar().set(0, new double[] {1}), new Transcript());

        host.stop();
        assertThat(monitor().universes()).extracting(Universe::name).containsExactly("ours");
        assertThat(monitor().books()).extracting(Book::name).containsExactly("stays");
        assertThat(guest.setPosition("A", 1)).isEqualTo(PositionStatus.BOOK_CLOSED);
        assertThat(engine.openDirectUniverse(journalled).books())
                .extracting(Book::positions)
                .containsExactly(Map.of("A", 3.0));
    }

    @Test
    void theShellOpensShowsAndChangesAUniverse() throws Exception {
        felix.install(List.of(Bundles.CONTAINERS.resolve("org.apache.felix.gogo.runtime.jar")));
        Path market = Files.writeString(folder.resolve("market.properties"), "symbols=A,B,C\nsector.x=A,B");
        Path firm = Files.writeString(folder.resolve("firm.properties"), "");
        Path desk = Files.writeString(folder.resolve("desk.properties"), "parent=firm\nposition.A=2e6");
        try (Gogo shell = new Gogo(felix)) {
            assertThat(shell.words("openuniverse ring " + market)).contains("A x B x C -");
            shell.words("openbook market " + firm);
            shell.words("openbook market " + desk);
            shell.words("add market D y");
            shell.words("retire market B");
            shell.words("move market C y");
            assertThat(shell.words("rename market A Z")).contains("Z x C y D y");
            assertThat(shell.words("positions firm")).contains("Z 2000000");
            assertThat(shell.words("universes")).contains("market ring 3 2 0");
            assertThat(shell.words("books")).containsPattern("desk ring .* market firm");
            assertThatThrownBy(() -> shell.words("retire market Z")).hasMessageContaining("desk");
            assertThatThrownBy(() -> shell.words("instruments markt")).hasMessageContaining("market");
            assertThat(shell.words("close market")).isEqualTo("closed");
            assertThat(monitor().books()).isEmpty();
        }
    }

    private Configuration configure(String kind, String name, String... keys) throws Exception {
        Configuration configuration =
                felix.service(ConfigurationAdmin.class).getFactoryConfiguration("org.tailwatch." + kind, name, "?");
        configuration.update(FrameworkUtil.asDictionary(Stream.of(keys)
                .map(key -> key.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
        return configuration;
    }

    private Book published(String name) throws Exception {
        ServiceTracker<Book, Book> tracker = new ServiceTracker<>(
                felix.context(),
                FrameworkUtil.createFilter("(&(objectClass=" + Book.class.getName() + ")(name=" + name + "))"),
                null);
        tracker.open();
        return tracker.waitForService(0);
    }

    private Monitor monitor() throws InterruptedException {
        return felix.service(Monitor.class);
    }

    private Bundle startEmptyBundle(String name) throws Exception {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
        manifest.getMainAttributes().putValue(Constants.BUNDLE_SYMBOLICNAME, name);
        manifest.getMainAttributes().putValue(Constants.IMPORT_PACKAGE, "org.tailwatch.api");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new JarOutputStream(bytes, manifest).close();
        Bundle bundle = felix.context().installBundle(name, new ByteArrayInputStream(bytes.toByteArray()));
        bundle.start();
        return bundle;
    }

    /** Config Admin delivers on a thread of its own. The test's timeout ends a wait that is in vain. */
    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            Thread.onSpinWait();
        }
    }
}
