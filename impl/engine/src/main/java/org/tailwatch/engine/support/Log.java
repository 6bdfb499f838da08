package org.tailwatch.engine.support;

import java.util.regex.Pattern;

/** Writes to the JDK's logger {@code org.tailwatch}, one line a message whatever names and values it quotes. */
public final class Log {
    private static final System.Logger LOGGER = System.getLogger("org.tailwatch");
    private static final Pattern LINE_BREAKERS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Log() {}

    public static void warning(String message) {
        LOGGER.log(System.Logger.Level.WARNING, oneLine(message));
    }

    public static void error(String message, Throwable cause) {
        LOGGER.log(System.Logger.Level.ERROR, oneLine(message + ": " + cause), cause);
    }

    private static String oneLine(String message) {
        return LINE_BREAKERS.matcher(message).replaceAll("?");
    }
}
