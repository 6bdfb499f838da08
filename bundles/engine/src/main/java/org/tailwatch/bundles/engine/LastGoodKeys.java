package org.tailwatch.bundles.engine;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.tailwatch.engine.support.Log;

/** Config Admin keeps a change that was rejected. This keeps what stayed in force, in the bundle's own storage, for the next start. */
final class LastGoodKeys {
    private static final String REJECTED = "rejected.";
    private static final String GOOD = "good.";

    private final @Nullable File file;

    LastGoodKeys(BundleContext context, String pid) {
        file = context.getDataFile("keys-" + UUID.nameUUIDFromBytes(pid.getBytes(StandardCharsets.UTF_8)));
    }

    void keep(Map<String, String> rejected, Map<String, String> good) {
        Properties both = new Properties();
        rejected.forEach((key, value) -> both.put(REJECTED + key, value));
        good.forEach((key, value) -> both.put(GOOD + key, value));
        if (file != null) {
            File partial = new File(file + ".partial");
            try {
                try (FileOutputStream out = new FileOutputStream(partial)) {
                    both.store(out, null);
                }
                Files.move(partial.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                Log.warning("the last good keys cannot be kept for a restart: " + e);
            }
        }
    }

    /** What stayed in force when these very keys were rejected. */
    Optional<Map<String, String>> inPlaceOf(Map<String, String> given) {
        Properties both = new Properties();
        if (file != null && file.exists()) {
            try (InputStream in = new FileInputStream(file)) {
                both.load(in);
            } catch (IOException | IllegalArgumentException e) {
                Log.warning("the last good keys cannot be read: " + e);
            }
        }
        return !both.isEmpty() && section(both, REJECTED).equals(given)
                ? Optional.of(section(both, GOOD))
                : Optional.empty();
    }

    private static Map<String, String> section(Properties both, String prefix) {
        return both.stringPropertyNames().stream()
                .filter(key -> key.startsWith(prefix))
                .collect(Collectors.toMap(key -> key.substring(prefix.length()), both::getProperty));
    }
}
