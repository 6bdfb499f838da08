package org.tailwatch.host.table;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.tailwatch.host.error.BadInputException;

/** Text whose cells are parted by commas, semicolons, tabs or bars. */
record CsvTable(TextFile source, char separator) implements Table {
    private static final int PROBE_LINES = 60;
    private static final List<Character> RARER_SEPARATORS = List.of('\t', ';', '|');

    static Table of(TableFile file) throws IOException {
        TextFile source = TextFile.of(file);
        try (BufferedReader text = new BufferedReader(new LimitedLines(source.open(bytes -> {})))) {
            return new CsvTable(
                    source,
                    separatorOf(text.lines()
                            .filter(line -> !line.isBlank())
                            .limit(PROBE_LINES)
                            .map(CsvTable::marksOf)
                            .filter(marks -> !marks.isEmpty())
                            .toList()));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    @Override
    public TableFile file() {
        return source.file();
    }

    @Override
    public String format() {
        return "CSV";
    }

    @Override
    public Optional<Text> text() {
        return Optional.of(new Text(source.encoding().name(), separator));
    }

    @Override
    public Rows open(LongConsumer onBytes) {
        try {
            return new CsvRows(name(), new LimitedLines(source.open(onBytes)), separator);
        } catch (IOException e) {
            throw BadInputException.unreadable(name(), e);
        }
    }

    /** The first of tab, semicolon and bar that most lines have, and otherwise the comma, which numbers have too. */
    private static char separatorOf(List<String> marksOfLines) {
        for (char mark : RARER_SEPARATORS) {
            if (2
                            * marksOfLines.stream()
                                    .filter(marks -> marks.indexOf(mark) >= 0)
                                    .count()
                    > marksOfLines.size()) {
                return mark;
            }
        }
        return ',';
    }

    /** The possible separators outside quotation marks. A tab after a comma only lines the cells up. */
    private static String marksOf(String line) {
        StringBuilder marks = new StringBuilder();
        boolean isQuoted = false;
        boolean followsComma = false;
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            if (next == '"') {
                isQuoted = !isQuoted && line.indexOf('"', i + 1) > 0;
            } else if (!isQuoted && (next == ',' || next == ';' || next == '|' || (next == '\t' && !followsComma))) {
                marks.append(next);
            }
            followsComma = next == ',' || (followsComma && (next == ' ' || next == '\t'));
        }
        return marks.toString();
    }
}
