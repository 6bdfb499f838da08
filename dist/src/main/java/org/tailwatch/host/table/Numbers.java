package org.tailwatch.host.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailwatch.host.error.BadInputException;

/** The two ways of spelling numbers, by their decimal mark. */
public enum Numbers {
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
    private static final Pattern UNITS = Pattern.compile("(?<=^|^[-+(])(r?\\$|[€£¥₹₩]) ?| ?[$€£¥%](?=\\)?$)");
    private static final Pattern ACCOUNTANTS_NEGATIVE = Pattern.compile("\\( ?(\\d[^()]*?) ?\\)|(\\d[^-]*)-");
    private static final Pattern THREE_DECIMALS_OR_A_THOUSAND = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final char mark;
    private final Pattern spelling;

    Numbers(char mark, char grouping) {
        this.mark = mark;
        spelling = Pattern.compile("[+-]?(?=\\" + mark + "?\\d)(\\d*|[1-9]\\d{0,2}([" + grouping
                + " '’]\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3}(?!,))(\\" + mark + "\\d*)?(e[+-]?\\d+)?");
    }

    public static boolean isMissing(String cell) {
        return !startsWithDigit(cell) && MISSING.contains(tidy(cell));
    }

    /** In either spelling. */
    public static boolean isNumber(String cell) {
        return POINT.reads(cell)
                || COMMA.reads(cell)
                || INFINITY.matcher(tidy(cell)).matches();
    }

    /** Whether it is digits alone, as a count or a code is. */
    public static boolean isDigits(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return !cell.isEmpty();
    }

    /** A data frame writes the code 7203 as 7203.0 once its column has had a gap. Any other cell stays as it is. */
    public static String asCode(String cell) {
        String whole = cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : "";
        return isDigits(whole) ? whole : cell;
    }

    public static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

    /** Whether it is such as 1,234, which both spellings read, and differently. */
    static boolean isAmbiguous(String cell) {
        return THREE_DECIMALS_OR_A_THOUSAND.matcher(tidy(cell)).matches();
    }

    public boolean reads(String cell) {
        return isPlain(cell) || spelling.matcher(tidy(cell)).matches();
    }

    /** NaN for a missing one. The name is for the message of an {@link IllegalArgumentException}. */
    public double parse(Row row, int column, String name) {
        double stored = row.storedNumber(column);
        if (!Double.isNaN(stored) || !row.hasText(column)) {
            return stored;
        }
        double number = row.shortNumber(column, mark);
        return Double.isNaN(number) ? parse(row.cell(column), name) : number;
    }

    /** NaN for whatever it cannot read. */
    public double orNaN(Row row, int column) {
        boolean isShort = !Double.isNaN(row.storedNumber(column))
                || (row.hasText(column) && !Double.isNaN(row.shortNumber(column, mark)));
        return isShort || reads(row.cell(column)) ? parse(row, column, "") : Double.NaN;
    }

    public double parse(String cell, String name) {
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
                    + "', is not a number such as 1234" + mark + "56"
                    + (isNumber(cell) ? "; a file's numbers need one decimal mark throughout" : ""));
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == mark || "+-e0123456789".indexOf(next) >= 0) {
                plain.append(next == mark ? '.' : next);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Digits, with one decimal mark and one leading minus at most. */
    boolean isPlain(String cell) {
        int first = cell.startsWith("-") ? 1 : 0;
        int marks = 0;
        for (int i = first; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next == mark) {
                marks++;
            } else if (next < '0' || next > '9') {
                return false;
            }
        }
        return marks <= 1 && cell.length() > first + marks;
    }

    /** In small letters and plain digits and spaces, with no unit, and with any minus in front. */
    private static String tidy(String cell) {
        String text = (Headings.isAscii(cell) ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('−', '-');
        if (MISSING.contains(text) || (startsWithDigit(text) && Character.isDigit(text.charAt(text.length() - 1)))) {
            return text;
        }
        Matcher negative = ACCOUNTANTS_NEGATIVE.matcher(UNITS.matcher(text).replaceFirst(""));
        return negative.matches()
                ? negative.replaceFirst("-$1$2")
                : UNITS.matcher(text).replaceFirst("");
    }
}
