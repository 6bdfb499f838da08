package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.api.jumps.VariancePremium;
import org.tailwatch.api.jumps.VariancePremiumService;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.volatility.PremiumSeries;

/** The variance risk premium of a host's own series. */
public class SamplePremiumService implements VariancePremiumService {
    @Override
    public VariancePremium estimate(double[] vix, double[] realizedVariances, double[] returns) {
        return new Estimate(new PremiumSeries(vix, realizedVariances, returns), vix.length);
    }

    private record Estimate(PremiumSeries series, int days) implements VariancePremium {
        @Override
        public int firstDay() {
            return PremiumSeries.FIRST_DAY;
        }

        @Override
        public double[] premiums() {
            return series.premiums();
        }

        @Override
        public double overnightFactor() {
            return series.overnightFactor();
        }

        @Override
        public Optional<List<Term>> regress(Map<String, double[]> dummies, boolean lagged) {
            dummies.forEach((name, values) -> {
                Samples.requireFinite(name, values);
                if (values.length != days) {
                    throw new IllegalArgumentException(
                            name + " has " + values.length + " days, and the sample " + days);
                }
            });
            List<String> names = Stream.concat(Stream.of("constant", "lag"), dummies.keySet().stream())
                    .toList();
            return series.regress(List.copyOf(dummies.values()), lagged).map(fit -> {
                double[] errors = fit.neweyWestErrors(LeastSquares.usualLags(fit.observations()));
                return IntStream.range(0, names.size())
                        .<Term>mapToObj(k -> new Estimated(names.get(k), fit.coefficients()[k], errors[k]))
                        .toList();
            });
        }
    }

    private record Estimated(String name, double coefficient, double standardError) implements VariancePremium.Term {}
}
