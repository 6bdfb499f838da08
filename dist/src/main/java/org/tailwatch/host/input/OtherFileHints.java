package org.tailwatch.host.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Hints;
import picocli.CommandLine;

/** Reads {@code --read positions:decimal=comma}, which gives one of the other files an option that the prices have. */
final class OtherFileHints {
    private static final Pattern FORM = Pattern.compile(
            "(?s)(positions|actions|orders|quotes|vix):((?:decimal|date-order|encoding|header-row|sheet)=.+)");

    private OtherFileHints() {}

    /** Stops at one that has another form, even if its file is not read. */
    static void check(List<String> arguments) {
        for (String argument : arguments) {
            if (!FORM.matcher(argument).matches()) {
                throw new BadInputException(
                        "--read " + argument + ": expected positions, actions, orders, quotes or vix, a colon,"
                                + " and decimal, date-order, encoding, header-row or sheet with its value, as in positions:decimal=comma");
            }
        }
    }

    static Hints of(String role, ReadOptions ofPrices) {
        check(ofPrices.ofOtherFiles);
        List<String> options = new ArrayList<>();
        for (String argument : ofPrices.ofOtherFiles) {
            Matcher form = FORM.matcher(argument);
            if (form.matches() && form.group(1).equals(role)) {
                options.add("--" + form.group(2));
            }
        }
        ReadOptions own = new ReadOptions();
        if (!options.isEmpty()) {
            try {
                new CommandLine(own)
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .parseArgs(options.toArray(String[]::new));
            } catch (CommandLine.ParameterException e) {
                throw new BadInputException("--read " + role + ": " + e.getMessage(), e);
            }
        }
        return new Hints(role, own.encoding, own.decimal, own.dateOrder, own.headerRow, own.sheets, ofPrices.hints());
    }
}
