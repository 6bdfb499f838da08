package org.tailwatch.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.InspectCommand;
import org.tailwatch.host.journal.JournalCommand;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.EngineLog;
import org.tailwatch.host.replay.DemoCommand;
import org.tailwatch.host.replay.ReplayCommand;
import org.tailwatch.host.selfexciting.SelfExcitingCommand;
import org.tailwatch.host.study.AllocateCommand;
import org.tailwatch.host.study.BacktestCommand;
import org.tailwatch.host.study.BreaksCommand;
import org.tailwatch.host.study.CoJumpsCommand;
import org.tailwatch.host.study.GarchCommand;
import org.tailwatch.host.study.HarCommand;
import org.tailwatch.host.study.HarCompareCommand;
import org.tailwatch.host.study.JumpsCommand;
import org.tailwatch.host.study.MvarCommand;
import org.tailwatch.host.study.PremiumCommand;
import org.tailwatch.host.study.ReproduceCommand;
import org.tailwatch.host.study.ScalingCommand;
import org.tailwatch.host.study.TailsCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. It exits with 0 on success, 2 for bad input or usage, and 1 for anything else. */
@Command(
        name = "tailwatch",
        description = "Joint tail risk, multi-jumps and volatility forecasts from price bars.",
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100)
public final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InspectCommand.class,
            ReplayCommand.class,
            MvarCommand.class,
            BacktestCommand.class,
            TailsCommand.class,
            ScalingCommand.class,
            GarchCommand.class,
            JumpsCommand.class,
            CoJumpsCommand.class,
            PremiumCommand.class,
            ReproduceCommand.class,
            HarCommand.class,
            HarCompareCommand.class,
            AllocateCommand.class,
            SelfExcitingCommand.class,
            BreaksCommand.class,
            JournalCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                args,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Runs one command, and returns its exit code. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine commandLine = withCommandsFor(args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, unused) -> {
                    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
                    Console.warn(err, mistake.getMessage() + " (see '" + command + " --help')");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, unused, parsed) -> report(failure, err));
        if (args.length == 0) {
            commandLine.usage(err);
            return BAD_INPUT;
        }
        try (EngineLog log = new EngineLog(err)) {
            int exitCode = commandLine.execute(args);
            out.flush();
            log.flush();
            return exitCode;
        }
    }

    /** Reading every command's options would take a quarter of a second, so one that is named is the only one added. */
    private static CommandLine withCommandsFor(String[] args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && requireNonNull(command.getAnnotation(Command.class))
                                .name()
                                .equals(args[0]))
                .toList();
        CommandLine commandLine = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
        return commandLine;
    }

    private static int report(Exception failure, PrintWriter err) {
        if (failure instanceof BadInputException) {
            Console.warn(err, String.valueOf(failure.getMessage()));
            return BAD_INPUT;
        }
        if (failure instanceof JournalException journal) {
            Console.warn(err, String.valueOf(journal.getMessage()));
            return journal.reason() == JournalException.Reason.DISK_FULL
                            || journal.reason() == JournalException.Reason.UNAVAILABLE
                    ? FAILURE
                    : BAD_INPUT;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            Console.warn(err, failure.toString());
        } else {
            failure.printStackTrace(err);
        }
        return FAILURE;
    }
}
