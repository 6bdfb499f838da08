package org.tailwatch.it;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Predicate;

/** The fully warmed journals that the release wrote. The script {@code src/test/fixtures/write-format-1} says how. */
enum ReleasedJournal {
    /** Closed in good order, in the middle of a day. */
    CLOSED(".*"),
    /** Killed, with its last bars in the buffer alone. */
    KILLED(".*"),
    /** Retention took its first segments, and with them the positions of the past, on which the columns left out rest. */
    TRIMMED("(?!mvar_|backtest_|move_|break_|regime_|var_bar|es_bar|var_exceeded|.*_portfolio).*"),
    /**
     * Written by a host with its own analytic, which did not wait for fits. The unbroken run did wait, so only what no
     * fit of Tailwatch's bears on is compared.
     */
    LIVE("swing_.*|returns?(_.*)?|overnight.*|.*_exposure|pnl|rv_.*|limit_(gross|net|size)(_.*)?");

    // The default models behind these are no longer the release's. Which bars are multi-jumps is still compared.
    private static final String OF_NEW_DEFAULTS =
            "(mvar|backtest|contribution)_.*|(var|es|volatility)_day|limit_day_use|"
                    + "har\\d*_.*|fit_age_har|multijump_(statistic|critical)|multi_jump";

    private final String comparedNames;

    ReleasedJournal(String comparedNames) {
        this.comparedNames = comparedNames;
    }

    /** The columns and signals that must be the release's after resuming. A limit's signals count as limit_NAME. */
    Predicate<String> compared() {
        return name -> name.matches(comparedNames) && !name.matches(OF_NEW_DEFAULTS) && isFirm(name);
    }

    /** Value at risk has been corrected since, and lies so near the level of its limit that a bar can fall on the other side. */
    static boolean isFirm(String name) {
        return !name.matches("limit_day(_state)?|var_exceeded");
    }

    void unpack(Path folder) throws Exception {
        unpack("journal-format-1-" + name().toLowerCase(Locale.ROOT) + ".tar.xz", folder);
    }

    static void unpack(String archive, Path folder) throws Exception {
        Path file = Path.of(
                ReleasedJournal.class.getResource("/released/" + archive).toURI());
        Processes.output(Processes.command("tar", "-xf", file, "-C", folder));
    }
}
