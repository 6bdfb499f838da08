package org.tailwatch.engine.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.tailwatch.api.Keys;
import org.tailwatch.engine.store.JournalSpec;

/** Reads a book's {@code journal.} keys. */
public final class JournalKeys {
    public static final String PREFIX = "journal.";
    public static final String DIR = "journal.dir";

    private static final String FORCE = "journal.force";
    private static final String RETAIN = "journal.retain.days";
    private static final String SNAPSHOT = "journal.snapshot.bars";
    private static final String MIN_FREE = "journal.min.free.mb";

    static final Set<String> KEYS =
            Set.of(DIR, FORCE, RETAIN, SNAPSHOT, MIN_FREE, Keys.JOURNAL_READINGS, Keys.JOURNAL_STANDBY);

    private static final int SMALLEST_BUFFER_BYTES = 1 << 20;
    // A day's fits hold three covariance matrices, and the buffer should take two such days.
    private static final int BUFFER_BYTES_PER_PAIR = 6 * Double.BYTES;

    private JournalKeys() {}

    /** Nothing for a book with no journal. */
    static Optional<JournalSpec> parse(Settings settings, int width) {
        Optional<Path> folder = settings.parsed(DIR, Path::of, "the path of a folder");
        if (folder.isEmpty()) {
            for (String suffix : settings.suffixes(PREFIX)) {
                throw settings.invalid(PREFIX + suffix, "it needs " + DIR);
            }
            return Optional.empty();
        }
        if (folder.get().toString().isEmpty()) {
            throw settings.invalid(DIR, "expected the path of a folder");
        }
        OptionalInt retainDays = settings.integer(RETAIN, 1, 100_000);
        return Optional.of(new JournalSpec(
                folder.get().toAbsolutePath().normalize(),
                settings.parsed(FORCE, JournalKeys::forceIntervalMs, "bar, never, or a duration such as PT1S")
                        .orElse(1_000L),
                retainDays.isPresent() ? TimeUnit.DAYS.toMillis(retainDays.getAsInt()) : JournalSpec.NEVER,
                settings.integer(SNAPSHOT, 10, 10_000_000).orElse(5_000),
                (long) settings.integer(MIN_FREE, 1, Integer.MAX_VALUE).orElse(100) << 20,
                BitUtil.findNextPositivePowerOfTwo(
                        Math.max(SMALLEST_BUFFER_BYTES, BUFFER_BYTES_PER_PAIR * width * width)),
                settings.flag(Keys.JOURNAL_READINGS).orElse(false),
                settings.flag(Keys.JOURNAL_STANDBY).orElse(false)));
    }

    private static long forceIntervalMs(String text) {
        if (text.equals("bar") || text.equals("never")) {
            return text.equals("bar") ? 0 : JournalSpec.NEVER;
        }
        Duration interval = Duration.parse(text);
        if (interval.compareTo(Duration.ofMillis(1)) < 0 || interval.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException(text);
        }
        return interval.toMillis();
    }
}
