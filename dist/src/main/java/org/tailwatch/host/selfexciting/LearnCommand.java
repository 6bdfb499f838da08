package org.tailwatch.host.selfexciting;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.selfexciting.JumpModel;
import org.tailwatch.api.selfexciting.LearnedDay;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.LearningPlan;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.study.DailyReturns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code selfexciting learn} command. */
@Command(
        name = "learn",
        description =
                "Learn the parameters day by day, and compare models by their Bayes factors. Thirty years take up to an hour of one core for each model.")
final class LearnCommand implements Callable<Integer> {
    private static final LearningPlan USUAL = LearningPlan.of(JumpModel.M1);

    private static final int MAX_THREADS = 1_024;

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description =
                    "What a fall raises: m1 variance and intensity (the default), m2 intensity, m3 variance, m4 neither.")
    private JumpModel model = JumpModel.M1;

    @Option(names = "--against", split = ",", paramLabel = "MODEL", description = "Learn these too, for Bayes factors.")
    private List<JumpModel> rivals = new ArrayList<>();

    @Option(names = "--particles", paramLabel = "N", description = "The particles of each filter (default: 512).")
    private int particles = USUAL.particles();

    @Option(names = "--parameter-particles", paramLabel = "N", description = "The sets of parameters (default: 512).")
    private int parameterParticles = USUAL.parameterParticles();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads work (default: one for each core). The result is the same for any.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Save there as it goes, and go on from what is there. New days are then one step each.")
    private @Nullable Path checkpoints;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write each day's posterior, figures and Bayes factors to this CSV file.")
    private @Nullable Path out;

    @Option(
            names = "--book-key",
            paramLabel = "FILE",
            description = "Write the posterior as the key selfexciting.posterior, for a book file.")
    private @Nullable Path bookKey;

    @Mixin
    private Console console = new Console();

    private record Interval(double mean, double q05, double q95) {}

    private record Case(Map<String, Double> mean, Map<String, Outlooks.Score> forecasts) {}

    private record Rival(double logMarginalLikelihood, double logBayesFactor, Map<String, Case> cases) {}

    private record Result(
            String model,
            int observations,
            double logMarginalLikelihood,
            Map<String, Interval> posterior,
            Map<String, Case> cases,
            Map<String, Rival> against) {}

    @Override
    public Integer call() throws IOException, BundleException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        // A mistake must not come to light only after minutes of work.
        Stream.of(out, bookKey).filter(Objects::nonNull).forEach(CsvFile::requireWritable);
        if (checkpoints != null && Files.isRegularFile(checkpoints)) {
            throw new BadInputException("--checkpoint " + checkpoints + ": expected a folder, and this is a file");
        }
        try (FelixHost felix = FelixHost.start()) {
            SelfExcitingService service = felix.service(SelfExcitingService.class);
            DailyReturns returns = series.read(felix);
            Learner learner = learn(service, model, returns);
            Map<String, Outlooks> cases = cases(service, learner, returns);
            List<LearnedDay> days = learner.days();
            LearnedDay last = days.get(days.size() - 1);
            Map<String, Interval> posterior = new LinkedHashMap<>();
            Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
            last.posterior().forEach((name, band) -> {
                posterior.put(name, new Interval(band.mean(), band.q05(), band.q95()));
                Outlooks.addBand(
                        columns,
                        name,
                        t -> requireNonNull(days.get(t).posterior().get(name)));
            });
            columns.put("logMarginalLikelihood", t -> days.get(t).logMarginalLikelihood());
            Map<String, Rival> against = new LinkedHashMap<>();
            for (JumpModel rival : rivals) {
                Learner other = learn(service, rival, returns);
                double[] evidence = other.days().stream()
                        .mapToDouble(LearnedDay::logMarginalLikelihood)
                        .toArray();
                double whole = evidence[evidence.length - 1];
                columns.put(
                        "logBayesFactor_" + Console.nameOf(rival),
                        t -> days.get(t).logMarginalLikelihood() - evidence[t]);
                against.put(
                        Console.nameOf(rival),
                        new Rival(
                                whole,
                                last.logMarginalLikelihood() - whole,
                                summarise(service, returns, cases(service, other, returns), cases)));
            }
            if (out != null) {
                Cases.learning(learner).write(out, returns, columns);
            }
            if (bookKey != null) {
                Files.writeString(bookKey, keyOf(learner));
            }
            print(new Result(
                    Console.nameOf(model),
                    days.size(),
                    last.logMarginalLikelihood(),
                    posterior,
                    summarise(service, returns, cases, cases),
                    against));
            return 0;
        } catch (InterruptedException cancelled) {
            return 1;
        }
    }

    private Learner learn(SelfExcitingService service, JumpModel chosen, DailyReturns returns)
            throws InterruptedException {
        LearningPlan plan = LearningPlan.of(chosen)
                .withCounts(parameterParticles, particles)
                .withAlpha(series.alpha)
                .withSeed(returns.seed());
        Optional<CheckpointFile> checkpoint =
                Optional.ofNullable(checkpoints).map(folder -> CheckpointFile.in(folder, chosen));
        Learner learner = checkpoint
                .filter(file -> Files.exists(file.path()))
                .map(file -> file.read(service, returns))
                .orElseGet(() -> BadInputException.ifRefused("the options", () -> service.learner(plan)));
        if (!learner.plan().equals(plan)) {
            throw new BadInputException(
                    checkpoints + ": it holds " + learner.plan() + "; give the same options, or a new folder");
        }
        try {
            new LearningRun(learner, checkpoint, console).finish(returns.only(), threads);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(returns.source() + ": " + e.getMessage(), e);
        }
        return learner;
    }

    private static Map<String, Outlooks> cases(SelfExcitingService service, Learner learner, DailyReturns returns) {
        Map<String, Outlooks> cases = new LinkedHashMap<>();
        cases.put(Cases.LEARNING, Cases.learning(learner));
        cases.put(Cases.POSTERIOR, Cases.posterior(service, learner, returns));
        Cases.mean(service, learner, returns, days -> {}).ifPresent(outlooks -> cases.put(Cases.MEAN, outlooks));
        return cases;
    }

    private static Map<String, Case> summarise(
            SelfExcitingService service,
            DailyReturns returns,
            Map<String, Outlooks> cases,
            Map<String, Outlooks> benchmarks) {
        Map<String, Case> summaries = new LinkedHashMap<>();
        cases.forEach((name, outlooks) -> summaries.put(
                name,
                new Case(
                        outlooks.means(),
                        outlooks.scores(
                                service,
                                returns,
                                benchmarks.getOrDefault(name, outlooks).forecasts()))));
        return summaries;
    }

    private static String keyOf(Learner learner) {
        return learner.draws(Cases.POSTERIOR_DRAWS / 2).stream()
                .map(draw -> draw.entrySet().stream().map(Object::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining(";\\\n  ", "selfexciting.posterior=\\\n  ", "\n"));
    }

    private void print(Result result) {
        Table posterior = new Table("parameter", "mean", "5%", "95%");
        result.posterior()
                .forEach((name, interval) -> posterior.row(name, interval.mean(), interval.q05(), interval.q95()));
        Table evidence = new Table("model", "log marginal likelihood", "log Bayes factor of " + result.model())
                .row(result.model(), Table.fixed(result.logMarginalLikelihood(), 1));
        Table risks = new Table(
                "model",
                "case",
                "volatility",
                "diffusion",
                "jumps",
                "jump share",
                "skewness",
                "kurtosis",
                "VaR",
                "shortfall");
        Table scores = new Table("forecast", "case", "RMSE", "R-squared", "Diebold-Mariano against " + result.model());
        addCases(result.model(), result.cases(), risks, scores, true);
        result.against().forEach((name, rival) -> {
            evidence.row(name, Table.fixed(rival.logMarginalLikelihood(), 1), Table.fixed(rival.logBayesFactor(), 1));
            addCases(name, rival.cases(), risks, scores, false);
        });
        console.print(result, posterior, evidence, risks, scores);
    }

    private static void addCases(String model, Map<String, Case> cases, Table risks, Table scores, boolean withGarch) {
        cases.forEach((name, summary) -> {
            risks.row(Stream.concat(
                            Stream.of(model, name),
                            Stream.of(
                                            "totalVolatility",
                                            "diffusionVolatility",
                                            "jumpVolatility",
                                            "jumpShare",
                                            "skewness",
                                            "kurtosis",
                                            "valueAtRisk",
                                            "expectedShortfall")
                                    .map(figure -> Table.fixed(summary.mean().get(figure), 4)))
                    .toArray());
            summary.forecasts().forEach((forecast, score) -> {
                if (withGarch || forecast.equals("model")) {
                    scores.row(
                            forecast.equals("model") ? model : forecast,
                            name,
                            Table.fixed(score.rmse(), 4),
                            Table.fixed(score.rSquared(), 3),
                            Table.fixed(score.dieboldMariano(), 2));
                }
            });
        });
    }
}
