package org.tailwatch.engine.fit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.FaultSite;
import org.tailwatch.engine.support.Log;

/**
 * Where an engine's fits run. The universes take turns on its threads. A watcher adds another for as long as
 * every one is in a slow fit, and gives up a fit that overruns.
 */
public final class FitLane implements AutoCloseable {
    private static final int INBOX_CAPACITY = 1 << 14;
    // The lane polls, because waking a thread would cost the bar lane a system call.
    private static final long POLL_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long WAIT_INTERVAL_NS = TimeUnit.MICROSECONDS.toNanos(50);
    private static final long WATCH_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long CLOSING_TIMEOUT_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long STOP_PATIENCE_MS = 5_000;

    private final Queue<FitJob> inbox = new ManyToOneConcurrentArrayQueue<>(INBOX_CAPACITY);
    // Those with waiting jobs, next first.
    private final List<FitQueue> turns = new ArrayList<>();
    private final List<FitRun> runs = new ArrayList<>();
    private final List<Thread> workers = new ArrayList<>();
    private final Duration timeout;
    private final int threads;
    private final FaultSite faults;
    private final Thread watcher;
    // The same, for a thread that waits for a fit and may take no lock.
    private volatile Thread[] toWake = {};
    private volatile boolean running = true;

    public FitLane(Duration timeout, int threads, Counters counters) {
        this.threads = threads;
        this.timeout = timeout;
        faults = new FaultSite("the fit lane", counters::onError);
        for (int k = 0; k < threads; k++) {
            addWorker();
        }
        watcher = Daemons.start("tailwatch-fit-watch", this::watch);
    }

    /** For one universe. */
    public FitQueue newQueue(BooleanSupplier isClosed) {
        return new FitQueue(this, isClosed);
    }

    /** Pauses a thread that is waiting for a fit. Returns false if the lane has stopped, so that none will come. */
    boolean pauseForResult() {
        for (Thread worker : toWake) {
            LockSupport.unpark(worker);
        }
        LockSupport.parkNanos(WAIT_INTERVAL_NS);
        return running;
    }

    int threads() {
        return threads;
    }

    boolean offer(FitJob job) {
        return inbox.offer(job);
    }

    @Override
    public void close() {
        running = false;
        LockSupport.unpark(watcher);
        Patience.awaitEnd(watcher, STOP_PATIENCE_MS);
        List<Thread> ending;
        synchronized (this) {
            ending = new ArrayList<>(workers);
            runs.stream().filter(run -> run.isGivenUp).forEach(run -> ending.remove(run.thread));
            workers.forEach(Thread::interrupt);
        }
        Patience.await(() -> ending.stream().noneMatch(Thread::isAlive), STOP_PATIENCE_MS);
        synchronized (this) {
            if (!runs.isEmpty()) {
                Log.warning("the fit lane is still inside a fit, and will end when that returns");
            }
        }
    }

    private synchronized void addWorker() {
        // It is listed only once it runs, since a JVM can be out of threads.
        workers.add(Daemons.start("tailwatch-fit-lane", this::work));
        toWake = workers.toArray(Thread[]::new);
    }

    private void work() {
        while (running) {
            try {
                // A fit may have left the flag set, which would harm the next, and turn the pause into a spin.
                Thread.interrupted();
                FitRun run = begin();
                if (run != null) {
                    end(run, run.job.compute(() -> running && !run.isGivenUp));
                } else if (leaveIfSpare()) {
                    return;
                } else {

                    LockSupport.parkNanos(POLL_INTERVAL_NS);
                }
            } catch (Throwable fault) {
                faults.report(fault);
                failUnfinishedRun();
                LockSupport.parkNanos(POLL_INTERVAL_NS);
            }
        }
    }

    /** Whatever allocates comes before the job leaves its queue, so that a full heap loses none. */
    private synchronized @Nullable FitRun begin() {
        FitQueue queue = nextTurn();
        if (queue == null) {
            return null;
        }
        int place = queue.findNext(System.nanoTime());
        FitRun run = new FitRun(queue, queue.waiting.get(place));
        runs.add(run);
        queue.waiting.remove(place);
        queue.runs.add(run);
        turns.remove(queue);
        turns.add(queue);
        return run;
    }

    private @Nullable FitQueue nextTurn() {
        for (FitJob job = inbox.peek(); job != null; job = inbox.peek()) {
            FitQueue queue = job.queue();
            if (queue.waiting.isEmpty() && !turns.contains(queue)) {
                turns.add(0, queue);
            }
            queue.waiting.add(job);
            inbox.remove();
        }
        for (int k = 0; k < turns.size(); k++) {
            FitQueue queue = turns.get(k);
            if (queue.waiting.isEmpty()) {
                turns.remove(k--);
            } else if (queue.findNext(System.nanoTime()) >= 0) {
                return queue;
            }
        }
        return null;
    }

    private synchronized void end(FitRun run, double @Nullable [] result) {
        runs.remove(run);
        run.queue.runs.remove(run);
        run.job.setRunaway(false);
        if (!run.isGivenUp) {
            run.job.finish(result);
        }
    }

    private synchronized void failUnfinishedRun() {
        for (int k = 0; k < runs.size(); k++) {
            if (runs.get(k).thread == Thread.currentThread()) {
                end(runs.get(k), null);
            }
        }
    }

    private synchronized boolean leaveIfSpare() {
        boolean leaves = workers.size() > Math.max(threads, runs.size() + 1) && workers.remove(Thread.currentThread());
        if (leaves) {
            toWake = workers.toArray(Thread[]::new);
        }
        return leaves;
    }

    private void watch() {
        while (running) {
            LockSupport.parkNanos(WATCH_INTERVAL_NS);
            try {
                Thread.interrupted();
                FaultSite.logPutOff();
                for (FitRun overrun = giveUpOne(); overrun != null; overrun = giveUpOne()) {
                    overrun.job
                            .owner()
                            .faults()
                            .report(new TimeoutException("its fit was given up after "
                                    + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - overrun.startNs) + " s"));
                }
                addWorkerIfAllAreSlow();
            } catch (Throwable fault) {
                faults.report(fault);
            }
        }
    }

    private synchronized @Nullable FitRun giveUpOne() {
        for (int k = 0; k < runs.size(); k++) {
            FitRun run = runs.get(k);
            long ageNs = System.nanoTime() - run.startNs;
            if (!run.isGivenUp
                    && (ageNs > timeout.toNanos() || (ageNs > CLOSING_TIMEOUT_NS && run.queue.holdsUpClosing()))) {
                run.isGivenUp = true;
                run.job.setRunaway(true);
                run.job.finish(null);
                run.thread.interrupt();
                return run;
            }
        }
        return null;
    }

    private synchronized void addWorkerIfAllAreSlow() {
        int slow = 0;
        for (int k = 0; k < runs.size(); k++) {
            slow += runs.get(k).isSlow(System.nanoTime()) ? 1 : 0;
        }
        if (running && slow == workers.size() && nextTurn() != null) {
            addWorker();
        }
    }
}
