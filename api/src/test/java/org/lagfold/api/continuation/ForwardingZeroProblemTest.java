package org.lagfold.api.continuation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.ZeroProblem.Transfer;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Spectrum;

class ForwardingZeroProblemTest {
    private static final Set<String> SUCCESSIONS = Set.of("centredAt", "adapted", "refined");

    private static final class Wrapper extends ForwardingZeroProblem {
        final double[] reference;

        Wrapper(ZeroProblem problem, double... reference) {
            super(problem);
            this.reference = reference;
        }

        @Override
        protected ZeroProblem wrap(ZeroProblem successor, UnaryOperator<double[]> move) {
            return new Wrapper(successor, move.apply(reference));
        }
    }

    /** By reflection, so that a method which is added to the interface cannot be forgotten. */
    static Stream<Method> plainMethods() {
        return Stream.of(ZeroProblem.class.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !SUCCESSIONS.contains(method.getName()));
    }

    @ParameterizedTest
    @MethodSource("plainMethods")
    void aCallAndItsAnswerPassUnchanged(Method method) throws ReflectiveOperationException {
        Object[] arguments = Stream.of(method.getParameterTypes())
                .map(ForwardingZeroProblemTest::sample)
                .toArray();
        Object answer = sample(method.getReturnType());
        List<Method> calls = new ArrayList<>();
        ZeroProblem inner = problem((proxy, called, given) -> {
            calls.add(called);
            for (int k = 0; k < arguments.length; k++) {
                assertSame(arguments[k], given[k]);
            }
            return answer;
        });
        assertEquals(answer, method.invoke(new Wrapper(inner), arguments));
        assertEquals(List.of(method), calls);
    }

    @Test
    void successorsAreWrappedAgainWithTheirReference() {
        ZeroProblem successor = problem((proxy, method, given) -> 7);
        UnaryOperator<double[]> map = y -> Arrays.copyOf(y, 2);
        List<double[]> solutions = List.of(new double[] {5});
        double[] centre = {4};
        Wrapper wrapper = new Wrapper(
                problem((proxy, method, given) -> {
                    if (method.getName().equals("centredAt")) {
                        assertSame(centre, given[0]);
                        return successor;
                    }
                    if (method.getName().equals("adapted")) {
                        assertSame(solutions, given[0]);
                    }
                    return Optional.of(new Transfer(successor, map));
                }),
                3);
        assertWraps(successor, centre, wrapper.centredAt(centre));
        for (Transfer transfer : List.of(
                wrapper.adapted(solutions).orElseThrow(), wrapper.refined().orElseThrow())) {
            assertWraps(successor, new double[] {3, 0}, transfer.problem());
            assertSame(map, transfer.map());
        }
    }

    private static void assertWraps(ZeroProblem inner, double[] reference, ZeroProblem outer) {
        Wrapper wrapper = assertInstanceOf(Wrapper.class, outer);
        assertSame(inner, wrapper.delegate());
        assertArrayEquals(reference, wrapper.reference);
    }

    private static ZeroProblem problem(InvocationHandler handler) {
        return (ZeroProblem)
                Proxy.newProxyInstance(ZeroProblem.class.getClassLoader(), new Class<?>[] {ZeroProblem.class}, handler);
    }

    /** A value that no default method gives; null for {@code void}. */
    private static Object sample(Class<?> type) {
        Solution solution = new Equilibrium(new NamedValues(List.of()), new NamedValues(List.of("x"), 1));
        Spectrum spectrum = Spectrum.unavailable(Spectrum.Kind.ROOTS, "none");
        Map<Class<?>, Object> samples = new HashMap<>();
        samples.put(int.class, 7);
        samples.put(double.class, 0.5);
        samples.put(boolean.class, true);
        samples.put(double[].class, new double[] {2});
        samples.put(List.class, List.of("sample"));
        samples.put(Map.class, Map.of("sample", 1));
        samples.put(Optional.class, Optional.of("sample"));
        samples.put(Event.class, Event.of("sample"));
        samples.put(Singularity.class, new Singularity.Turning());
        samples.put(Solution.class, solution);
        samples.put(Spectrum.class, spectrum);
        samples.put(Point.class, new Point(solution, spectrum, List.of()));
        samples.put(MatrixSink.class, (MatrixSink) (row, column, value) -> {});
        return samples.get(type);
    }
}
