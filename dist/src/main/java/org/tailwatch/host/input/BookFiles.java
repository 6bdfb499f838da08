package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Universe;
import org.tailwatch.host.error.BadInputException;

/** The books of a universe, each with the file that it came from. */
public final class BookFiles {
    private record Source(Path file, Map<String, String> keys) {}

    private final Map<String, Source> byName = new LinkedHashMap<>();
    private final Set<String> parents = new HashSet<>();

    /** Each path is a book's file or a folder of them, in which the universe's own file may lie too. */
    BookFiles(List<Path> paths, Path universeFile, Consumer<String> warnings) {
        for (Path file : paths.stream()
                .flatMap(path -> filesAt(path, universeFile).stream())
                .toList()) {
            Map<String, String> keys = BookFile.read(file, warnings);
            String name = requireNonNull(keys.get("name"));
            if (name.isBlank()) {
                throw new BadInputException(file + ": name=: a name cannot be empty");
            }
            Source other = byName.putIfAbsent(name, new Source(file, keys));
            if (other != null) {
                throw nameTaken(file, name, "the book of " + other.file());
            }
        }
    }

    public List<BookConfig> configs() {
        return byName.values().stream().map(book -> BookConfig.of(book.keys())).toList();
    }

    /** Opens them all. The engine names the book that is wrong, and this adds its file. */
    public void openOn(Universe universe) {
        try {
            universe.openBooks(configs());
        } catch (ConfigException e) {
            String message = String.valueOf(e.getMessage());
            String files = Stream.<Predicate<String>>of(
                            name -> message.startsWith("book '" + name + "'"),
                            name -> message.contains("book '" + name + "'") || message.contains(" " + name + " -> "))
                    .map(isNamed -> byName.entrySet().stream()
                            .filter(book -> isNamed.test(book.getKey()))
                            .map(book -> book.getValue().file().toString())
                            .collect(Collectors.joining(", ")))
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse("--book");
            throw BookFile.mistake(files, e);
        }
    }

    /**
     * Takes the keys of {@code --set}, and returns those that are the universe's. {@code BOOK:KEY} is one book's, and a limit
     * is every book's. A key that goes to the universe overrides the books' own values too.
     */
    Map<String, String> override(Map<String, String> overrides) {
        Map<String, String> ofUniverse = new HashMap<>();
        overrides.forEach((key, value) -> {
            if (bookOf(key).isPresent()) {
                return;
            }
            if (key.startsWith("limit.")) {
                byName.values().forEach(book -> book.keys().put(key, value));
            } else if (key.startsWith("position.") || key.startsWith("quantity.") || key.equals("parent")) {
                throw new BadInputException(
                        "--set " + key + ": say whose key it is, as in --set BOOK:" + key + "=" + value);
            } else if (key.matches("[^.]*:.*")) {
                throw new BadInputException("--set " + key + ": " + noSuchBook(key.substring(0, key.indexOf(':'))));
            } else {
                ofUniverse.put(key, value);
                if (!key.equals("name")) {
                    byName.values().forEach(book -> book.keys().remove(key));
                }
            }
        });
        overrides.forEach((key, value) -> bookOf(key).ifPresent(book -> {
            String own = key.substring(book.length() + 1);
            if (own.equals("name")) {
                throw new BadInputException("--set " + key + ": a book's name is set in its file");
            }
            requireNonNull(byName.get(book)).keys().put(own, value);
        }));
        byName.values()
                .forEach(book -> Optional.ofNullable(book.keys().get("parent")).ifPresent(parents::add));
        return ofUniverse;
    }

    void requireNoneNamed(String universe, Path universeFile) {
        Source book = byName.get(universe);
        if (book != null) {
            throw nameTaken(book.file(), universe, "the universe of " + universeFile);
        }
    }

    void matchAccents(Collection<String> symbols) {
        byName.values().forEach(book -> InstrumentKeys.matchAccents(book.keys(), symbols));
    }

    /** The name of the book that the cell means; or the cell, if it means none. */
    String spell(String cell) {
        return Names.asKnown(cell, byName.keySet());
    }

    void dropPositionsIn(List<String> symbols) {
        byName.values().forEach(book -> InstrumentKeys.drop(book.keys(), symbols));
    }

    /** Returns the name, if the cell is that of a book which can have positions of its own. */
    String requireTrading(String cell) {
        String name = spell(cell);
        if (!byName.containsKey(name)) {
            throw new IllegalArgumentException(name.isEmpty() ? "the book is missing" : noSuchBook(name));
        }
        if (parents.contains(name)) {
            throw new IllegalArgumentException(
                    "book '" + name + "' holds the sum of its children; give the position to one of them");
        }
        return name;
    }

    private Optional<String> bookOf(String key) {
        return byName.keySet().stream()
                .filter(name -> key.startsWith(name + ":"))
                .max(Comparator.comparingInt(String::length));
    }

    private String noSuchBook(String name) {
        return "no book is named '" + BadInputException.shorten(name) + "'; there are "
                + (byName.isEmpty() ? "none" : BadInputException.shorten(String.join(", ", byName.keySet())));
    }

    private static BadInputException nameTaken(Path file, String name, String holder) {
        return new BadInputException(
                file + ": the name '" + name + "' is also that of " + holder + "; give one of them another key name");
    }

    private static List<Path> filesAt(Path path, Path universeFile) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files = new ArrayList<>();
        try (Stream<Path> all = Files.list(path)) {
            for (Path file : all.sorted().toList()) {
                if (String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.properties")
                        && !(Files.exists(universeFile) && Files.isSameFile(file, universeFile))) {
                    files.add(file);
                }
            }
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
        if (files.isEmpty()) {
            throw new BadInputException(path + ": the folder has no book's file, which ends in .properties");
        }
        return files;
    }
}
