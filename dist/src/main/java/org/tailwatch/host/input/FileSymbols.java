package org.tailwatch.host.input;

import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailwatch.host.error.BadInputException;

/** Files that are named for their instrument, and hold no period in common, are likely parts of one history. */
final class FileSymbols {
    private FileSymbols() {}

    /** Gives such files one symbol if their names differ only in digits, and otherwise asks. */
    static List<Format> reconcile(List<Format> formats, Consumer<String> warnings) {
        if (formats.size() < 2
                || !formats.stream().allMatch(format -> format.layout().isNamedByFile())) {
            return formats;
        }
        List<LongSummaryStatistics> periods = formats.stream()
                .map(Format::period)
                .sorted(Comparator.comparingLong(LongSummaryStatistics::getMin))
                .toList();
        if (IntStream.range(1, periods.size())
                .anyMatch(k -> periods.get(k).getMin() < periods.get(k - 1).getMax()
                        || periods.get(k).getMin() == periods.get(k - 1).getMin())) {
            return formats;
        }
        List<String> symbols = formats.stream()
                .map(format -> Headings.symbolOf(format.file().path()))
                .distinct()
                .toList();
        List<String> stems = formats.stream()
                .map(format -> Headings.stemOf(format.file().path()).replaceAll("[-_ ]*\\d+", ""))
                .distinct()
                .toList();
        String files =
                formats.stream().map(format -> format.file().path().toString()).collect(Collectors.joining(", "));
        Layout first = formats.get(0).layout();
        boolean isLoneClose = formats.stream()
                .allMatch(format -> format.layout().headings().size() == 2
                        && format.layout().priceName().equals(first.priceName()));
        if (stems.size() > 1 && symbols.size() > 1 && !isLoneClose) {
            throw new BadInputException(
                    files
                            + ": they have no period in common; if they are one instrument give --names X,X, and otherwise a name for each");
        }
        String symbol = isLoneClose
                ? first.priceName()
                : symbols.size() == 1 || stems.get(0).isEmpty() ? symbols.get(0) : stems.get(0);
        if (stems.size() > 1) {
            warnings.accept(
                    files + ": they follow one another, and are taken for one instrument, " + symbol + "; see --names");
        }
        return formats.stream().map(format -> format.named(symbol)).toList();
    }
}
