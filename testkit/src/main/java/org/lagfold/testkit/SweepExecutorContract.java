package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.ComputationException;
import org.lagfold.api.result.Value;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;

/** Checks that a {@link SweepExecutor} delivers every row once and intact, and stops when it should. */
public abstract class SweepExecutorContract extends PluginContract<SweepExecutor> {
    /** Takes the provider to check. */
    protected SweepExecutorContract(SweepExecutor provider) {
        super(SweepExecutor.class, provider);
    }

    private static SweepExecutor.Row row(int number) {
        return new SweepExecutor.Row(
                number,
                List.of(
                        new SweepExecutor.Cell(
                                Map.of("max.x", new Value.Real(Math.sqrt(number))), List.of(0.1 * number, -0.0), ""),
                        new SweepExecutor.Cell(Map.of(), List.of(), "blow-up in row " + number)));
    }

    /** A job that can be sent to another process, if the kit is there too. */
    private interface Job extends IntFunction<SweepExecutor.Row>, Serializable {}

    private record Packed(Job open) implements Parcel {}

    private void execute(int rows, int threads, Job job, Consumer<SweepExecutor.Row> finished) {
        provider.execute(
                new SweepExecutor.Request("sweep", rows, job, () -> new Packed(job), threads, context()), finished);
    }

    @Test
    void deliversEveryRowOnceOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        for (int rows : new int[] {1, 2, 101}) {
            for (int threads : new int[] {1, 3}) {
                List<SweepExecutor.Row> delivered = Collections.synchronizedList(new ArrayList<>());
                Set<Thread> deliverers = ConcurrentHashMap.newKeySet();
                execute(rows, threads, SweepExecutorContract::row, row -> {
                    delivered.add(row);
                    deliverers.add(Thread.currentThread());
                });
                delivered.sort(Comparator.comparingInt(SweepExecutor.Row::number));
                assertEquals(
                        IntStream.range(0, rows)
                                .mapToObj(SweepExecutorContract::row)
                                .toList(),
                        delivered);
                assertEquals(Set.of(caller), deliverers, "the threads that passed rows on");
            }
        }
    }

    @Test
    void usesNoMoreThreadsThanItMay() {
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        execute(
                24,
                2,
                number -> {
                    most.accumulateAndGet(running.incrementAndGet(), Math::max);
                    // A pause gives surplus threads the chance to show; no correct executor depends on its length.
                    LockSupport.parkNanos(5_000_000);
                    running.decrementAndGet();
                    return row(number);
                },
                row -> {});
        assertTrue(most.get() <= 2, most + " rows were computed at once on 2 threads");
    }

    @Test
    void passesOnTheFailureOfARow() {
        Job job = number -> {
            if (number == 5) {
                throw new ComputationException(ComputationException.Reason.BAD_START, "no history");
            }
            return row(number);
        };
        assertEquals(
                ComputationException.Reason.BAD_START,
                assertThrows(ComputationException.class, () -> execute(9, 2, job, row -> {}))
                        .reason());
    }

    @Test
    void stopsWhenInterrupted() {
        AtomicInteger delivered = new AtomicInteger();
        Interrupts.survive(() -> execute(1000, 2, SweepExecutorContract::row, row -> {
            if (delivered.incrementAndGet() == 3) {
                Thread.currentThread().interrupt();
            }
        }));
        assertTrue(delivered.get() < 500, delivered + " rows were delivered, after an interrupt at the third");
    }
}
