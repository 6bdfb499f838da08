package org.tailwatch.host.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where a key ends. A properties file ends it at the first space, colon or equals sign, but symbols have those, as in
 * {@code 7203 JT Equity}, {@code NYSE:IBM} and {@code ES=F}. The value of an instrument's key never does, so such a key runs to
 * the last separator, and needs no backslashes.
 */
final class KeyLines {
    private static final String OF_INSTRUMENT = "(?:" + InstrumentKeys.KINDS + ")\\.";
    private static final Pattern LINE = Pattern.compile("(\\s*" + OF_INSTRUMENT + ".*?)\\s*(?<!\\\\)[=:]([^=:]*)");
    private static final Pattern OPTION = Pattern.compile("(?s)(\\s*(?:[^=]*:)?" + OF_INSTRUMENT + ".*)=([^=]*)");
    private static final Pattern SEPARATOR = Pattern.compile("\\\\?([ \\t=:])");

    private KeyLines() {}

    /** The same text as {@link java.util.Properties} needs it. */
    static String escaped(String text) {
        StringBuilder all = new StringBuilder();
        boolean continues = false;
        for (String line : text.lines().toList()) {
            Matcher key = LINE.matcher(line);
            all.append(
                            !continues && key.matches()
                                    ? SEPARATOR.matcher(key.group(1).strip()).replaceAll("\\\\$1") + "=" + key.group(2)
                                    : line)
                    .append('\n');
            continues = line.endsWith("\\") && (continues || !line.matches("\\s*[#!].*"));
        }
        return all.toString();
    }

    /** From the argument of {@code --set}, which may have a properties file's backslashes too. It has an equals sign. */
    static Setting ofOption(String argument) {
        Matcher key = OPTION.matcher(argument);
        int end = key.matches() ? key.end(1) : argument.indexOf('=');
        return new Setting(SEPARATOR.matcher(argument.substring(0, end)).replaceAll("$1"), argument.substring(end + 1));
    }
}
