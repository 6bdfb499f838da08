package org.tailwatch.analytics.har;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.models.har.HarInputs;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.HarTerm;

/** One of the API's models, made from a host's series. */
record HarFit(List<HarTerm> terms, HarRegression regression) {
    static HarFit of(HarSeries series, HarModel model, HarScale scale) {
        HarInputs inputs = new HarInputs(
                series.instrument(),
                series.sector(),
                series.market(),
                series.quarticity(),
                series.continuous(),
                series.absolute());
        List<HarTerm> terms = switch (model) {
            case BASE -> HarTerm.baseAnd();
            case SECTOR -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S5, HarTerm.S22);
            case MARKET -> HarTerm.baseAnd(HarTerm.M1, HarTerm.M5, HarTerm.M22);
            case FULL -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S5, HarTerm.S22, HarTerm.M1, HarTerm.M5, HarTerm.M22);
            case PARSIMONIOUS -> HarTerm.baseAnd(HarTerm.S1, HarTerm.M1_LESS_M22);
            case MONTHLY -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S22, HarTerm.M22);
            case HARQ -> HarTerm.baseAnd(HarTerm.Q1);
            case CJ -> List.of(HarTerm.K1, HarTerm.K5, HarTerm.K22, HarTerm.J1, HarTerm.J5, HarTerm.J22);
            case ROBUST -> HarTerm.ofBook(inputs);
        };
        return new HarFit(terms, new HarRegression(terms, inputs, scale == HarScale.LOGS));
    }

    List<String> labels() {
        return Stream.concat(Stream.of("constant"), terms.stream().map(HarTerm::label))
                .toList();
    }

    HarRegression.Fitted fit(int horizonDays) {
        return regression
                .fit(horizonDays)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the regressors are collinear: a series is flat, or the same as another"));
    }
}
