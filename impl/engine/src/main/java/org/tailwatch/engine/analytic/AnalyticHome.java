package org.tailwatch.engine.analytic;

import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.models.contract.BookChildren;
import org.tailwatch.models.contract.BookMoney;

/** The universe or book that an analytic runs in. Only an analytic that has joined it calls it, and only on the bar lane. */
public interface AnalyticHome extends BookChildren {
    int id();

    /** For a message, such as {@code book 'desk'}. */
    String describe();

    Counters counters();

    /** Returns the signal that is now waiting, or null for one that is dropped. */
    @Nullable
    SignalRecord raise(SignalLabel label, long endTimeMs, double value, CharSequence detail);

    double position(int index);

    /** A position as the models take it, in currency. */
    double inCurrency(int index, double position);

    /** The same in shares or contracts; NaN if the instrument has had no price. */
    double inShares(int index, double position);

    /** An analytic wants its {@link RunningAnalytic#advise} called at the end of this event. */
    void onAdviceWanted();

    /** Fills the advice in with trades that the book can make, or returns false and gives it the reason. */
    boolean fitAdvice(double[] targets, Advice advice);

    BookMoney money();

    void announceRegime(int days, long bars);

    void onFitRequested(FitJob job);

    /** On the fit lane. */
    void onFitComputed();

    void onFitAgeChanged();
}
