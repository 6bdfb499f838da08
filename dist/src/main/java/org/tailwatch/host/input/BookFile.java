package org.tailwatch.host.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Hints;
import org.tailwatch.host.table.TableFile;
import org.tailwatch.host.table.TextFile;

/** Reads the properties file of a book or a universe, and narrows a book to some of its symbols. */
final class BookFile {
    private BookFile() {}

    static Map<String, String> read(Path file, Consumer<String> warnings) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(KeyLines.escaped(textOf(TableFile.of(file, Hints.NONE, warnings)))));
        } catch (IOException e) {
            throw BadInputException.unreadable(file.toString(), e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
        Map<String, String> keys = new HashMap<>(BookConfig.of(properties).keys());
        keys.putIfAbsent("name", String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
        return keys;
    }

    /** In any encoding that a table may have. */
    private static String textOf(TableFile file) throws IOException {
        try (Reader reader = TextFile.of(file).open(bytes -> {})) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        }
    }

    /** Sets the symbols, and drops the keys of those that the book had and now lacks. */
    static void narrow(Map<String, String> keys, List<String> symbols) {
        List<String> dropped = new ArrayList<>(split(keys.getOrDefault("symbols", "")));
        dropped.removeAll(symbols);
        InstrumentKeys.drop(keys, dropped);
        keys.put("symbols", String.join(",", symbols));
    }

    /** The engine's refusal of a file's keys, without the middle of a long value. */
    static BadInputException mistake(String origin, ConfigException refusal) {
        return new BadInputException(
                origin + ": "
                        + String.valueOf(refusal.getMessage()).replaceFirst("(?s)^(.{100}).{100,}(.{200})$", "$1...$2"),
                refusal);
    }

    static List<String> split(String commaList) {
        return Arrays.stream(commaList.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
