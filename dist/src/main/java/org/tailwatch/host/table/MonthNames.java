package org.tailwatch.host.table;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The months in English, German, French, Spanish, Portuguese, Italian and Dutch, whole or cut short. */
final class MonthNames {
    private static final List<String> NAMES = List.of(
            " january januar janvier enero janeiro gennaio januari",
            " february februar fevrier febrero fevereiro febbraio februari",
            " march marz mrz mars marzo marco maart mrt",
            " april avril abril aprile",
            " may mai mayo maio maggio mei",
            " june juni juin junio junho giugno",
            " july juli juillet julio julho luglio",
            " august aout agosto augustus",
            " september septembre septiembre setembro settembre",
            " october oktober octobre octubre outubro ottobre",
            " november novembre noviembre novembro",
            " december dezember decembre diciembre dezembro dicembre");

    private MonthNames() {}

    /** Empty if the word begins the name of no month, or of two. */
    static Optional<Month> find(String word) {
        String start = " " + word.toLowerCase(Locale.ROOT);
        int[] months = IntStream.range(0, NAMES.size())
                .filter(month -> NAMES.get(month).contains(start))
                .toArray();
        return months.length == 1 ? Optional.of(Month.of(months[0] + 1)) : Optional.empty();
    }
}
