package org.tailwatch.host.selfexciting;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.CsvFile;
import picocli.CommandLine.Option;

/** The options that name a file of quotes, and say which of them are fitted. */
final class QuoteOptions {
    private static final FitRange USUAL = new FitRange(7, 366, 0.05);
    // Fewer than this are somebody's choice of quotes, and not a chain to choose from.
    private static final int FEWEST_IN_USUAL_RANGE = 50;

    @Option(
            names = "--quotes",
            paramLabel = "FILE",
            description =
                    "Fit both premia to this table of date,expiry,type,strike,spot,price. Without rate,dividend, put-call parity gives them.")
    private @Nullable Path file;

    @Option(
            names = "--fit-to",
            paramLabel = "DAY",
            description = "Fit to the quotes up to this day, and judge on the later ones (default: fit to all).")
    private @Nullable LocalDate lastFitted;

    @Option(names = "--min-days", paramLabel = "N", description = "The shortest expiry that is fitted (default: 7).")
    private @Nullable Long fewestDays;

    @Option(names = "--max-days", paramLabel = "N", description = "The longest expiry that is fitted (default: 366).")
    private @Nullable Long mostDays;

    @Option(
            names = "--min-delta",
            paramLabel = "X",
            description = "Fit no strike whose call or put has a smaller delta (default: 0.05).")
    private @Nullable Double smallestDelta;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write each quote's use, forward, rate and implied volatilities to this CSV file.")
    private @Nullable Path out;

    /** A mistake must not come to light only after the work. */
    void check() {
        if (file == null && (statesRange() || lastFitted != null || out != null)) {
            throw new BadInputException("--fit-to, --min-days, --max-days, --min-delta and --out need --quotes");
        }
        FitRange range = statedRange();
        if (range.fewestDays() > range.mostDays()) {
            throw new BadInputException(
                    "--min-days " + range.fewestDays() + " is above --max-days " + range.mostDays());
        }
        if (!(range.smallestDelta() >= 0 && range.smallestDelta() < 0.5)) {
            throw new BadInputException("--min-delta must be from 0 to below 0.5, not " + smallestDelta);
        }
        out().ifPresent(CsvFile::requireWritable);
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    Optional<Path> out() {
        return Optional.ofNullable(out);
    }

    boolean fits(LocalDate date) {
        return lastFitted == null || !date.isAfter(lastFitted);
    }

    FitRange rangeFor(List<UsableQuote> quotes) {
        return statesRange() || quotes.stream().filter(USUAL::holds).count() >= FEWEST_IN_USUAL_RANGE
                ? statedRange()
                : new FitRange(
                        1, quotes.stream().mapToLong(UsableQuote::days).max().orElseThrow(), 0);
    }

    private boolean statesRange() {
        return Stream.of(fewestDays, mostDays, smallestDelta).anyMatch(Objects::nonNull);
    }

    private FitRange statedRange() {
        return new FitRange(
                requireNonNullElse(fewestDays, USUAL.fewestDays()),
                requireNonNullElse(mostDays, USUAL.mostDays()),
                requireNonNullElse(smallestDelta, USUAL.smallestDelta()));
    }
}
