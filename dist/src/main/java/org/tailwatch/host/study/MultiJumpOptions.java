package org.tailwatch.host.study;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.jumps.MultiJumpDay;
import org.tailwatch.api.jumps.MultiJumpService;
import picocli.CommandLine.Option;

/** The options of the end-of-day multi-jump test. */
final class MultiJumpOptions {
    @Option(
            names = "--bandwidth",
            paramLabel = "H",
            description = "Roughly, how many local standard deviations make a jump (default: calibrated).")
    private @Nullable Double bandwidth;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The chance of a false multi-jump on a day (default: 1e-4).")
    private @Nullable Double level;

    /** The test, set up for one sample. It has no bandwidth for a single instrument, which cannot multi-jump. */
    record Tester(
            Sample sample,
            MultiJumpService service,
            @Nullable Double bandwidth,
            double level) {
        Optional<MultiJumpDay> test(SampleDay day) {
            return Optional.ofNullable(bandwidth)
                    .flatMap(used -> sample.ask(() -> service.testDay(
                            sample.symbols(), day.endTimesMs(), day.perBarReturns(), used, level, sample.seed())));
        }
    }

    Tester tester(Sample sample, MultiJumpService service) {
        Double used = bandwidth != null || sample.symbols().size() < 2
                ? bandwidth
                : Double.valueOf(sample.bandwidth(service));
        return new Tester(sample, service, used, level != null ? level : sample.level());
    }
}
