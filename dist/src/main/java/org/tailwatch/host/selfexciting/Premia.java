package org.tailwatch.host.selfexciting;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;

/** The two risk premia, as stated or as fitted. Only fitted ones have errors. */
record Premia(
        double jumpPremium,
        double variancePremium,
        @Nullable Double error,
        boolean atBound,
        @Nullable Double jumpPremiumError,
        @Nullable Double variancePremiumError) {
    static final String AT_EDGE = "FAILED: at the edge of its range";
    static final String INSIDE = "inside its range";

    static Premia stated(double jumpPremium, double variancePremium) {
        return new Premia(jumpPremium, variancePremium, null, false, null, null);
    }

    static Premia of(OptionService.Calibration fit) {
        return new Premia(
                fit.jumpPremium(),
                fit.variancePremium(),
                fit.error(),
                fit.isAtBound(),
                Console.orNull(fit.jumpPremiumError()),
                Console.orNull(fit.variancePremiumError()));
    }

    static Table table(Map<String, Premia> byCase) {
        Table table = new Table(
                "parameters", "jump premium", "variance premium", "error in volatility", "standard errors", "fit");
        byCase.forEach((name, premia) -> table.row(
                name,
                premia.jumpPremium,
                premia.variancePremium,
                premia.error,
                premia.jumpPremiumError == null
                        ? null
                        : Table.fixed(premia.jumpPremiumError, 2) + ", " + Table.fixed(premia.variancePremiumError, 2),
                premia.error == null ? null : premia.atBound ? AT_EDGE : INSIDE));
        return table;
    }
}
