package org.tailwatch.engine.support;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes to the logger {@code org.tailwatch}, one line a message whatever names and values it quotes. */
public final class Log {
    public static final String NAME = "org.tailwatch";

    /** Where the lines go in place of the JDK's logger. */
    public interface Destination {
        void write(System.Logger.Level level, String message, @Nullable Throwable cause);
    }

    private static final System.Logger LOGGER = System.getLogger(NAME);
    private static final Pattern LINE_BREAKERS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private static volatile @Nullable Destination destination;

    private Log() {}

    /** Null goes back to the JDK's logger. */
    public static void redirect(@Nullable Destination newDestination) {
        destination = newDestination;
    }

    public static void note(String message) {
        write(System.Logger.Level.INFO, message, null);
    }

    public static void warning(String message) {
        write(System.Logger.Level.WARNING, message, null);
    }

    public static void error(String message, @Nullable Throwable cause) {
        write(System.Logger.Level.ERROR, message, cause);
    }

    private static void write(System.Logger.Level level, String message, @Nullable Throwable cause) {
        try {
            String line = LINE_BREAKERS
                    .matcher(cause == null ? message : message + ": " + describe(cause))
                    .replaceAll("?");
            Destination current = destination;
            if (current == null) {
                LOGGER.log(level, line, cause);
            } else {
                current.write(level, line, cause);
            }
        } catch (Throwable ofHandler) {
            // A host's log handler must not end the work that it was told about, and there is nowhere else to say so.
        }
    }

    /** A host's exception can throw even from this. */
    private static String describe(Throwable cause) {
        try {
            return cause.toString();
        } catch (RuntimeException e) {
            return cause.getClass().getName();
        }
    }
}
