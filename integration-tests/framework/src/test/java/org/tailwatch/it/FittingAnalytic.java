package org.tailwatch.it;

import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.host.felix.FelixHost;

/** A host's analytic that counts its daily fits, and runs a test's code at each stage. */
final class FittingAnalytic implements Restorable, Fit {
    private final Column column;
    private final FitHandle handle;
    private final Runnable[] stages;
    private int fits;

    private FittingAnalytic(AnalyticContext context, Runnable... stages) {
        column = context.column("fits");
        handle = context.fit(this);
        this.stages = stages;
    }

    static void register(FelixHost felix, Runnable inBar, Runnable inCompute, Runnable inInstall) {
        felix.context()
                .registerService(
                        AnalyticProvider.class,
                        new AnalyticProvider() {
                            @Override
                            public String name() {
                                return "fitting";
                            }

                            @Override
                            public Analytic create(AnalyticContext context) {
                                return new FittingAnalytic(context, inBar, inCompute, inInstall);
                            }
                        },
                        null);
    }

    @Override
    public void onBar(BarReturns bar) {
        stages[0].run();
        column.set(fits);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        onBar(bar);
    }

    @Override
    public void onDayClose(TradingDay day) {
        handle.request();
    }

    @Override
    public void capture() {}

    @Override
    public double[] compute() {
        stages[1].run();
        return new double[0];
    }

    @Override
    public void install(double[] result) {
        stages[2].run();
        fits++;
    }

    @Override
    public void keepState(StateKeeper state) {
        fits = state.keep(fits);
    }
}
