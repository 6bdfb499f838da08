package org.tailwatch.host.output;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives each name a folder of its own, which lies directly in the output folder on any file system. */
public final class FolderNames {
    private static final int MAX_BYTES = 200;
    private static final String RESERVED_CHARS = "/\\:*?\"<>|%";
    private static final String FILE_ENDINGS = ".*\\.(html|csv|properties|partial)";

    private final Set<String> taken = new HashSet<>();

    /** As a rule the name itself. One that differs from an earlier one in letter case alone gets a number. */
    public String claim(String name) {
        String plain = escaped(name);
        String folder = plain;
        for (int number = 2; !isFree(folder); number++) {
            folder = plain + "~" + number;
        }
        taken.add(folded(folder));
        return folder;
    }

    /** A folder must not stand in the way of the report or another file. */
    private boolean isFree(String folder) {
        return !taken.contains(folded(folder)) && !folded(folder).matches(FILE_ENDINGS);
    }

    private static String folded(String folder) {
        return Normalizer.normalize(folder, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    private static String escaped(String name) {
        StringBuilder folder = new StringBuilder();
        int[] points = name.codePoints().toArray();
        for (int i = 0; i < points.length && utf8(folder.toString()).length < MAX_BYTES; i++) {
            String character = Character.toString(points[i]);
            boolean isAtEdge = i == 0 || i == points.length - 1;
            if (RESERVED_CHARS.contains(character)
                    || (isAtEdge && ". ".contains(character))
                    || !canBeInPath(character)) {
                for (byte unit : utf8(character)) {
                    folder.append(String.format(Locale.ROOT, "%%%02X", unit));
                }
            } else {
                folder.append(character);
            }
        }
        return folder.toString();
    }

    /** The locale decides which characters a path can have. */
    private static boolean canBeInPath(String character) {
        try {
            return Path.of(character).toString().equals(character);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
