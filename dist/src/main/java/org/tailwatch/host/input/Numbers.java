package org.tailwatch.host.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.tailwatch.host.error.BadInputException;

/** The two ways of spelling numbers, by their decimal mark. */
enum Numbers {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Set<String> MISSING = Set.of(
            "",
            "-",
            "--",
            ".",
            "nan",
            "na",
            "n/a",
            "n.a.",
            "null",
            "none",
            "#n/a",
            "#n/a n/a",
            "#nv",
            "#wert!",
            "#valeur!",
            "#value!",
            "#div/0!",
            "#ref!",
            "#num!",
            "#name?");
    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?");
    private static final Pattern UNITS = Pattern.compile("^[$€£¥] ?| ?[$€£¥%]$");
    private static final Pattern THREE_DECIMALS_OR_A_THOUSAND = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final char mark;
    private final Pattern spelling;

    Numbers(char mark, char grouping) {
        this.mark = mark;
        spelling = Pattern.compile("[+-]?(?=\\" + mark + "?\\d)(\\d*|[1-9]\\d{0,2}([" + grouping
                + " '’]\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3}(?!,))(\\" + mark + "\\d*)?(e[+-]?\\d+)?");
    }

    static boolean isMissing(String cell) {
        return !POINT.isPlain(cell) && MISSING.contains(tidy(cell));
    }

    /** In either spelling. */
    static boolean isNumber(String cell) {
        return POINT.reads(cell)
                || COMMA.reads(cell)
                || INFINITY.matcher(tidy(cell)).matches();
    }

    /** Whether it is such as 1,234, which both spellings read, and differently. */
    static boolean isAmbiguous(String cell) {
        return THREE_DECIMALS_OR_A_THOUSAND.matcher(tidy(cell)).matches();
    }

    boolean reads(String cell) {
        return isPlain(cell) || spelling.matcher(tidy(cell)).matches();
    }

    /** NaN for a missing one. The name is for the message of an {@link IllegalArgumentException}. */
    double parse(String cell, String name) {
        if (isPlain(cell)) {
            return Double.parseDouble(cell.replace(mark, '.'));
        }
        String text = tidy(cell);
        if (MISSING.contains(text)) {
            return Double.NaN;
        }
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (!spelling.matcher(text).matches()) {
            throw new IllegalArgumentException(name + ", '" + BadInputException.shorten(cell)
                    + "', is not a number such as 1234" + mark + "56" + (isNumber(cell) ? "; see --decimal" : ""));
        }
        return Double.parseDouble(text.replaceAll("[^-+\\de" + mark + "]", "").replace(mark, '.'));
    }

    /** Digits, with one decimal mark at most. */
    private boolean isPlain(String cell) {
        int marks = 0;
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next == mark) {
                marks++;
            } else if (next < '0' || next > '9') {
                return false;
            }
        }
        return marks <= 1 && cell.length() > marks;
    }

    /** This form turns no-break spaces and wide digits into plain ones. */
    private static String tidy(String cell) {
        return UNITS.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replace('−', '-'))
                .replaceFirst("");
    }
}
