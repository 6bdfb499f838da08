package org.tailwatch.host.selfexciting;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Progress;

/** Takes a learner to the end of the returns, with progress and checkpoints. Ctrl-C saves before the process ends. */
final class LearningRun {
    private static final long SAVE_EVERY_NS = TimeUnit.SECONDS.toNanos(30);
    private static final long QUIET_PROGRESS_NS = TimeUnit.SECONDS.toNanos(30);

    private final Learner learner;
    private final Optional<CheckpointFile> checkpoint;
    private final Console console;
    private int days;
    private long savedAtNs = System.nanoTime();
    private long reportedAtNs = savedAtNs;

    LearningRun(Learner learner, Optional<CheckpointFile> checkpoint, Console console) {
        this.learner = learner;
        this.checkpoint = checkpoint;
        this.console = console;
        days = learner.days().size();
    }

    void finish(double[] returns, int threads) throws InterruptedException {
        Thread caller = Thread.currentThread();
        CompletableFuture<Boolean> saved = new CompletableFuture<>();
        Thread onExit = new Thread(() -> {
            caller.interrupt();
            saved.join();
        });
        Runtime.getRuntime().addShutdownHook(onExit);
        String model = Console.nameOf(learner.plan().model());
        boolean hasTerminal = Boolean.getBoolean("tailwatch.terminal");
        try (Progress progress = Progress.ofDays(console.err(), hasTerminal, model, returns.length)) {
            save();
            learner.learn(Arrays.copyOfRange(returns, days, returns.length), threads, day -> {
                progress.reach(++days);
                if (System.nanoTime() - savedAtNs > SAVE_EVERY_NS) {
                    save();
                }
                if (!hasTerminal && System.nanoTime() - reportedAtNs > QUIET_PROGRESS_NS) {
                    reportedAtNs = System.nanoTime();
                    console.warn(model + ": learned " + days + " of " + returns.length + " days");
                }
            });
            save();
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (InterruptedException cancelled) {
            save();
            console.warn(cancelled.getMessage()
                    + (checkpoint.isPresent()
                            ? "; the same command goes on from there"
                            : "; --checkpoint would have kept them"));
            throw cancelled;
        } finally {
            saved.complete(true);
        }
    }

    private void save() {
        checkpoint.ifPresent(file -> file.write(learner));
        savedAtNs = System.nanoTime();
    }
}
