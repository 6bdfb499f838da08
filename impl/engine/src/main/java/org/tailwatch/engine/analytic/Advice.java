package org.tailwatch.engine.analytic;

import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AdviceSource;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.models.contract.Adviser;
import org.tailwatch.models.numerics.Samples;

/** One analytic's signals with target positions. A host's go out as they are, and our own models' as the book can carry them out. */
public final class Advice implements AdviceSource, Adviser {
    private static final double BASIS_POINTS = 10_000;
    private static final String GROSS_FROM = "gross exposure from ";
    private static final String TO = " to ";
    private static final String AT_A_COST = " at a cost of ";
    private static final String FOR_A_GAIN = " for a gain of ";
    private static final String VAR_FROM = "; var_day from ";
    private static final String CUT_FOR = "; cut to fit limit ";

    private final RunningAnalytic source;
    private final SignalLabel label;
    private final SignalLabel refusal;
    private final AdvisedTrades advised;
    // It begins beyond Latin-1, so that no name makes it grow on the bar lane.
    private final StringBuilder detail = new StringBuilder(2 * SignalRecord.MAX_DETAIL_CHARS).append('…');
    private String cutFor = "";

    Advice(RunningAnalytic source, SignalLabel label, int instruments) {
        this.source = source;
        this.label = label;
        refusal = new SignalLabel(label.book(), Signal.NO_ADVICE, label.book());
        advised = new AdvisedTrades(instruments);
    }

    @Override
    public void raise(long endTimeMs, double value, CharSequence words, double[] targets) {
        if (source.hasJoined()) {
            Samples.requireFinite("a target", targets);
            for (int i = 0; i < advised.count(); i++) {
                set(i, targets[i], targets[i] - source.home().position(i));
            }
            send(endTimeMs, value, words);
        }
    }

    @Override
    public void request() {
        if (source.hasJoined()) {
            source.wantAdvice();
        }
    }

    @Override
    public boolean propose(long endTimeMs, double[] targets, double gainBp, double tradeCostBp, CharSequence remark) {
        Samples.requireFinite("a target", targets);
        detail.setLength(0);
        cutFor = "";
        if (!source.home().fitAdvice(targets, this)) {
            decline(endTimeMs, detail);
            return false;
        }
        describe(gainBp, tradeCostBp);
        send(endTimeMs, gainBp, detail.append(remark));
        return true;
    }

    @Override
    public void decline(long endTimeMs, CharSequence reason) {
        if (source.hasJoined()) {
            source.home().raise(refusal, endTimeMs, 0, reason);
        }
    }

    /** Takes them as the models take positions. */
    public void setTrades(double[] trades) {
        for (int i = 0; i < trades.length; i++) {
            set(i, source.home().position(i) + trades[i], trades[i]);
        }
    }

    public void setValueAtRisk(double before, double after) {
        advised.setValueAtRisk(before, after);
    }

    public void setCutFor(String limit) {
        cutFor = limit;
    }

    /** Where to say why the advice cannot be carried out. */
    public StringBuilder reason() {
        return detail;
    }

    private void set(int index, double target, double trade) {
        AnalyticHome book = source.home();
        advised.set(index, book.inCurrency(index, target), book.inCurrency(index, trade), book.inShares(index, trade));
    }

    private void describe(double gainBp, double tradeCostBp) {
        double gross = 0;
        double targetGross = 0;
        double traded = 0;
        for (int i = 0; i < advised.count(); i++) {
            gross += Math.abs(advised.target(i) - advised.trade(i));
            targetGross += Math.abs(advised.target(i));
            traded += Math.abs(advised.trade(i));
        }
        detail.setLength(0);
        detail.append(GROSS_FROM).append(Math.round(gross)).append(TO).append(Math.round(targetGross));
        detail.append(AT_A_COST).append(Math.round(traded * tradeCostBp / BASIS_POINTS));
        detail.append(FOR_A_GAIN).append(Math.round(gross * gainBp / BASIS_POINTS));
        if (!Double.isNaN(advised.varBefore() + advised.varAfter())) {
            detail.append(VAR_FROM)
                    .append(Math.round(advised.varBefore()))
                    .append(TO)
                    .append(Math.round(advised.varAfter()));
        }
        if (!cutFor.isEmpty()) {
            detail.append(CUT_FOR).append(cutFor);
        }
    }

    private void send(long endTimeMs, double value, CharSequence words) {
        SignalRecord signal = source.home().raise(label, endTimeMs, value, words);
        if (signal != null) {
            signal.setAdvice(advised);
        }
    }
}
