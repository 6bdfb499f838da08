package org.tailwatch.engine.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.tailwatch.api.Keys;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Vectors;

/** What turns each of a universe's prices into money. The keys may name an instrument by an earlier symbol. It is immutable. */
public final class Terms {
    public static final int NO_RATE = -1;

    static final String CURRENCY = "currency";
    private static final String MULTIPLIER = "multiplier.";
    private static final String CURRENCY_OF = "currency.";
    private static final String RETURNS = "returns.";
    private static final String MARGINED = "margined.";

    /** Each is followed by a symbol. */
    static final List<String> PREFIXES = List.of(MULTIPLIER, CURRENCY_OF, RETURNS, MARGINED, Keys.LOT_PREFIX);

    private final double[] multipliers;
    private final double[] lots;
    private final int[] rateIndexes;
    private final int[] rateSigns;
    private final boolean[] differences;
    private final boolean[] margined;
    private boolean hasDifferences;

    /** It checks every value, and passes over a symbol that the universe does not have now. */
    public Terms(Settings settings, Instruments instruments) {
        int width = instruments.priced().size();
        multipliers = Vectors.filled(width, 1);
        lots = Vectors.filled(width, Double.NaN);
        rateIndexes = new int[width];
        rateSigns = new int[width];
        differences = new boolean[width];
        margined = new boolean[width];
        Arrays.fill(rateIndexes, NO_RATE);
        read(
                settings,
                instruments,
                MULTIPLIER,
                key -> settings.number(key, 0, 1e12).orElseThrow(),
                (value, i) -> multipliers[i] = value);
        read(
                settings,
                instruments,
                Keys.LOT_PREFIX,
                key -> settings.number(key, 0, 1e12).orElseThrow(),
                (value, i) -> lots[i] = value);
        read(
                settings,
                instruments,
                MARGINED,
                key -> settings.flag(key).orElseThrow(),
                (value, i) -> margined[i] = value);
        read(
                settings,
                instruments,
                RETURNS,
                key -> settings.choice(key, List.of("log", "difference")).orElseThrow(),
                (value, i) -> {
                    differences[i] = value.equals("difference");
                    hasDifferences |= differences[i];
                });
        read(settings, instruments, CURRENCY_OF, key -> rateOf(settings, key, instruments), (rate, i) -> {
            rateIndexes[i] = rate.map(text -> instruments.indexOf(Instruments.columnOfRate(text)))
                    .orElse(NO_RATE);
            rateSigns[i] = rate.map(text -> text.startsWith(Instruments.INVERSE) ? -1 : 1)
                    .orElse(0);
        });
        requireSoundRates(settings, instruments);
    }

    public double multiplier(int index) {
        return multipliers[index];
    }

    /** The shares or contracts that advice trades in, or the fallback if none is stated. */
    public double lotOr(int index, double fallback) {
        return Double.isNaN(lots[index]) ? fallback : lots[index];
    }

    /** The price that is the instrument's exchange rate, or {@link #NO_RATE}. */
    public int rateIndex(int index) {
        return rateIndexes[index];
    }

    /** −1 if the rate is one over that price, and otherwise 1. */
    public int rateSign(int index) {
        return rateSigns[index];
    }

    /** Whether its risk is measured on price changes, so that its price may be zero or negative. */
    public boolean isDifference(int index) {
        return differences[index];
    }

    public boolean hasDifferences() {
        return hasDifferences;
    }

    /** Whether only its profit is in its currency, as with a future, and not its whole value. */
    public boolean isMargined(int index) {
        return margined[index];
    }

    /** The prefix of the first key in which an instrument differs from what it was under earlier terms. */
    public Optional<String> firstChangeFrom(Terms earlier, Reshape reshape, int index) {
        int was = reshape.savedIndexOf(index);
        int rate = rateIndexes[index];
        boolean hasSameRate = rateSigns[index] == earlier.rateSigns[was]
                && (rate == NO_RATE || reshape.savedIndexOf(rate) == earlier.rateIndexes[was]);
        List<Boolean> same = List.of(
                multipliers[index] == earlier.multipliers[was],
                hasSameRate,
                differences[index] == earlier.differences[was],
                margined[index] == earlier.margined[was]);
        return same.contains(false) ? Optional.of(PREFIXES.get(same.indexOf(false))) : Optional.empty();
    }

    /** A key with today's symbol is read last, and so overrides one with an earlier symbol. */
    private static <T> void read(
            Settings settings,
            Instruments instruments,
            String prefix,
            Function<String, T> parser,
            ObjIntConsumer<T> taker) {
        List<String> symbols = new ArrayList<>(settings.suffixes(prefix));
        symbols.sort(Comparator.comparingInt(instruments::indexOf));
        for (String symbol : symbols) {
            T value = parser.apply(prefix + symbol);
            int index = instruments.indexOfAnySymbol(symbol);
            if (index != Instruments.UNKNOWN) {
                taker.accept(value, index);
            }
        }
    }

    /** Nothing for the currency of the figures. */
    private static Optional<String> rateOf(Settings settings, String key, Instruments instruments) {
        String currency = settings.requireName(key, settings.text(key).orElseThrow());
        if (settings.text(CURRENCY).equals(Optional.of(currency))) {
            return Optional.empty();
        }
        String rate = instruments.keys().get(Instruments.RATE + currency);
        if (rate == null && settings.text(Instruments.RATE + currency).isEmpty()) {
            throw settings.invalid(
                    key,
                    "that currency has no rate; name its price with " + Instruments.RATE + currency
                            + ", or set currency=" + currency + " if the figures are to be in it");
        }
        return Optional.ofNullable(rate);
    }

    private void requireSoundRates(Settings settings, Instruments instruments) {
        settings.text(CURRENCY).ifPresent(currency -> settings.requireName(CURRENCY, currency));
        instruments.keys().forEach((key, rate) -> {
            if (settings.text(CURRENCY)
                    .map(currency -> Instruments.RATE + currency)
                    .equals(Optional.of(key))) {
                throw settings.invalid(key, "that is the currency of the figures, which needs no rate");
            }
            if (key.startsWith(Instruments.RATE) && differences[instruments.indexOf(Instruments.columnOfRate(rate))]) {
                throw settings.invalid(key, "a rate must be positive, so its returns cannot be differences");
            }
        });
    }
}
