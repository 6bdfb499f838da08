package com.example.desk;

import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;

/** Makes a {@link Swing} for each book. */
public final class SwingProvider implements AnalyticProvider {
    @Override
    public String name() {
        return "swing";
    }

    @Override
    public Set<String> keys() {
        return Set.of("swing.loss");
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new Swing(context);
    }
}
