package org.tailwatch.host.input;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.tailwatch.api.BookConfig;
import org.tailwatch.host.error.BadInputException;

/** Reads a book's properties file, and narrows a book to some of its symbols. */
final class BookFile {
    private BookFile() {}

    static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
        } catch (IOException e) {
            throw BadInputException.unreadable(file.toString(), e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
        Map<String, String> keys = new HashMap<>(BookConfig.of(properties).keys());
        keys.putIfAbsent("name", String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
        return keys;
    }

    /** Sets the symbols, and drops the positions and sector members of those that the book had and now lacks. */
    static void narrow(Map<String, String> keys, List<String> symbols) {
        List<String> dropped = new ArrayList<>(split(keys.getOrDefault("symbols", "")));
        dropped.removeAll(symbols);
        dropped.forEach(symbol -> keys.remove("position." + symbol));
        for (String key : List.copyOf(keys.keySet())) {
            List<String> members = new ArrayList<>(split(keys.getOrDefault(key, "")));
            if (key.startsWith("sector.") && members.removeAll(dropped)) {
                keys.compute(key, (unused, old) -> members.isEmpty() ? null : String.join(",", members));
            }
        }
        keys.put("symbols", String.join(",", symbols));
    }

    static List<String> split(String commaList) {
        return Arrays.stream(commaList.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
