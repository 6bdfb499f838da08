package org.tailwatch.analytics.breaks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.breaks.MoveModel;
import org.tailwatch.models.breaks.VarianceShift;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.numerics.NamedNumbers;

/** Gives each book its daily up and down moves, and a watch for breaks in its volatility. */
public class BreaksProvider implements ModelProvider {

    @Override
    public String name() {
        return "breaks";
    }

    @Override
    public Set<String> keys() {
        return Set.of(Keys.BREAKS_CRITICAL, Keys.BREAKS_SHORTEN, Keys.BREAKS_PARAMS);
    }

    @Override
    public Map<String, String> defaults() {
        return Map.of(Keys.BREAKS_CRITICAL, String.valueOf(VarianceShift.CRITICAL), Keys.BREAKS_SHORTEN, "false");
    }

    @Override
    public Analytic create(AnalyticContext context) {
        BasketDays days = new BasketDays();
        return new BreaksAnalytic(
                ModelContext.of(context),
                days,
                new MoveColumns(context, days, context.text(Keys.BREAKS_PARAMS).map(BreaksProvider::parse)),
                new BreakWatch(
                        context,
                        days,
                        context.number(Keys.BREAKS_CRITICAL, 0, 100).orElseThrow(),
                        context.choice(Keys.BREAKS_SHORTEN, List.of("true", "false"))
                                .orElseThrow()
                                .equals("true")));
    }

    private static MoveModel parse(String text) {
        try {
            return MoveModel.of(NamedNumbers.parse(text));
        } catch (IllegalArgumentException e) {
            throw new ConfigException(Keys.BREAKS_PARAMS, text, String.valueOf(e.getMessage()));
        }
    }
}
