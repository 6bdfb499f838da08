package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Table;

/** Names an instrument after its file. Such files that hold no period in common are likely parts of one history. */
final class FileSymbols {
    private FileSymbols() {}

    /** Gives such files one symbol if their names differ only in digits, and otherwise asks. */
    static List<Format> reconcile(List<Format> formats, Consumer<String> warnings) {
        if (formats.size() < 2
                || !formats.stream().allMatch(format -> format.layout().isNamedByFile())) {
            return formats;
        }
        // The first rows mostly show it, which spares a pass over every file.
        if (overlap(formats, Format::firstPeriod) || overlap(formats, Format::period)) {
            return formats;
        }
        List<String> symbols = formats.stream()
                .map(format -> symbolOf(format.table()))
                .distinct()
                .toList();
        List<String> stems = formats.stream()
                .map(format -> stemOf(format.table()).replaceAll("[-_ ]*\\d+", ""))
                .distinct()
                .toList();
        String files = formats.stream().map(format -> format.table().name()).collect(Collectors.joining(", "));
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

    /** The one word in capitals of a name such as ib_JPM_5min.csv, or else all of it. */
    static String symbolOf(Table table) {
        String stem = stemOf(table);
        List<String> words =
                Stream.of(stem.split("[_ ]", -1)).filter(FileSymbols::isTicker).toList();
        return words.size() == 1 ? words.get(0) : stem;
    }

    private static boolean isTicker(String word) {
        return word.matches("[A-Z^][A-Z\\d.=-]*") && !word.matches("[MHDW]\\d+");
    }

    /** A sheet that was asked for by name, or a folder such as symbol=JPM of a partitioned data set, says more than the file. */
    private static String stemOf(Table table) {
        Path path = table.file().path();
        String folder =
                path.getParent() == null ? "" : String.valueOf(path.getParent().getFileName());
        String file = folder.matches("(?i)(symbol|ticker)=.+")
                ? folder.substring(folder.indexOf('=') + 1)
                : String.valueOf(path.getFileName())
                        .replaceFirst(
                                "(?i)(?<=.)(\\.(csv|tsv|txt|dat|xlsx|xlsm)|(\\.(snappy|zstd|gz))?\\.(parquet|pq))?(\\.gz)?$",
                                "");
        int named = table.file().hints().sheets().size();
        return table.sheet()
                .filter(sheet -> named > 1 || (named == 1 && isTicker(sheet)))
                .map(sheet -> sheet.matches("(19|20)[\\d_ -]{2,}") ? file + " " + sheet : sheet)
                .orElse(file)
                .replace(',', ' ')
                .strip();
    }

    private static boolean overlap(List<Format> formats, Function<Format, LongSummaryStatistics> periodOf) {
        List<LongSummaryStatistics> periods = formats.stream()
                .map(periodOf)
                .sorted(Comparator.comparingLong(LongSummaryStatistics::getMin))
                .toList();
        return IntStream.range(1, periods.size())
                .anyMatch(k -> periods.get(k).getMin() < periods.get(k - 1).getMax()
                        || periods.get(k).getMin() == periods.get(k - 1).getMin());
    }
}
