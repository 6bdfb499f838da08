package org.tailwatch.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import net.openhft.chronicle.core.Jvm;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import net.openhft.chronicle.core.shutdown.PriorityHook;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.Patience;

/** Gets the JVM ready for Chronicle, and tidies up after it. */
final class ChronicleSetup {
    private static final List<String> EXPORTS = List.of("sun.nio.ch", "jdk.internal.ref");
    private static final String OPENS = "java.lang.reflect";
    private static final List<String> BOOT_CLASSES = List.of(
            "sun.misc.Unsafe",
            "sun.nio.ch.DirectBuffer",
            "jdk.internal.misc.Unsafe",
            "jdk.internal.ref.Cleaner",
            "jdk.internal.util.Preconditions");
    private static final List<String> SWITCHES =
            List.of("chronicle.analytics.disable", "chronicle.announcer.disable", "chronicle.disk.monitor.disable");

    private static final String PROPERTIES_FILE = "system.properties";

    private static boolean isLoaded;

    private ChronicleSetup() {}

    /** As Chronicle starts, it would copy a file of the working folder into the JVM's properties. It gets an empty one. */
    static synchronized void load() {
        if (!isLoaded) {
            isLoaded = true;
            boolean isOurs =
                    System.getProperties().putIfAbsent(PROPERTIES_FILE, "org/tailwatch/journal/no-system.properties")
                            == null;
            try {
                Jvm.init();
            } finally {
                if (isOurs) {
                    System.clearProperty(PROPERTIES_FILE);
                }
            }
        }
    }

    /** Throws with every line that has to be added, since Chronicle's own errors mislead. */
    static void prepare() {
        Module base = Object.class.getModule();
        Module own = ChronicleSetup.class.getModule();
        List<String> missing = new ArrayList<>();
        EXPORTS.stream()
                .filter(name -> !base.isExported(name, own))
                .forEach(name -> missing.add("the JVM flag --add-exports=java.base/" + name + "=ALL-UNNAMED"));
        if (!base.isOpen(OPENS, own)) {
            missing.add("the JVM flag --add-opens=java.base/" + OPENS + "=ALL-UNNAMED");
        }
        if (!BOOT_CLASSES.stream().allMatch(ChronicleSetup::canLoad)) {
            missing.add("the framework property org.osgi.framework.bootdelegation="
                    + BOOT_CLASSES.stream()
                            .map(name -> name.substring(0, name.lastIndexOf('.')))
                            .collect(Collectors.joining(",")));
        }
        if (!missing.isEmpty()) {
            throw new JournalException(
                    JournalException.Reason.UNAVAILABLE,
                    "the journal cannot start. Add " + String.join(" and ", missing));
        }
        SWITCHES.forEach(name -> System.getProperties().putIfAbsent(name, "true"));
    }

    /** Ends Chronicle's own thread and shutdown hook, each of which would keep its class loader alive. */
    static void release() {
        BackgroundResourceReleaser.stop();
        PriorityHook.clear();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals(BackgroundResourceReleaser.BACKGROUND_RESOURCE_RELEASER)
                    && thread.getContextClassLoader() == ChronicleSetup.class.getClassLoader()) {
                Patience.awaitEnd(thread, TimeUnit.SECONDS.toMillis(5));
            }
        }
    }

    private static boolean canLoad(String name) {
        try {
            Class.forName(name, false, ChronicleSetup.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
