package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.bifurcations;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;

/** Seeded networks of two neurons, for which nothing is known but what must hold for any equation. */
@Tag("slow")
class RandomNetworksTest {
    private static String network(Random random) {
        Function<String, String> input = variable -> String.format(
                Locale.ROOT,
                " + %.3f*tanh(%s(t - %.3f%s) + %.3f)",
                random.nextDouble(-3.5, 2.5),
                variable,
                random.nextDouble(0.3, 8),
                random.nextInt(4) == 0 ? " - 0.2*tanh(x)" : "",
                random.nextDouble(-0.5, 0.5));
        return "x' = -x + p*(0" + input.apply("x") + input.apply("y") + ")\ny' = -y" + input.apply("x")
                + input.apply("y");
    }

    private static StudyResult run(String equations, String discretization, String stability) {
        return Runs.model(equations, "p=0")
                .use(Service.DISCRETIZATION, discretization)
                .use(Service.STABILITY, stability)
                .step(Runs.steady("p", -2, 2))
                .step(Runs.orbits().from("steady", "hopf").option("max-period", 30))
                .build()
                .run();
    }

    /** Between two ordinary points, the count changes by the multiplicity of the one bifurcation between them. */
    static void assertEveryChangeIsExplained(StepResult step) {
        OptionalInt last = OptionalInt.empty();
        List<Integer> possible = List.of(0);
        for (Point point : step.points()) {
            Optional<Event> event =
                    point.events().stream().filter(Event::isBifurcation).findFirst();
            OptionalInt count = point.spectrum().unstable();
            if (event.isPresent()) {
                int jump = Set.of("hopf", "torus").contains(event.get().type()) ? 2 : 1;
                possible = possible.stream()
                        .flatMap(change -> Stream.of(change - jump, change + jump))
                        .toList();
            } else if (point.spectrum().eigenvalues().stream()
                    .allMatch(e -> point.spectrum().side(e) != 0)) {
                assertTrue(
                        last.isEmpty() || count.isEmpty() || possible.contains(count.getAsInt() - last.getAsInt()),
                        () -> "at " + point.solution().parameters());
                last = count;
                possible = List.of(0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void methodsAgreeAndEveryChangeOfStabilityIsExplained(int seed) {
        String equations = network(new Random(7919L * seed * seed + seed));
        StudyResult first = run(equations, "collocation", "pseudospectral");
        StudyResult second = run(equations, "pseudospectral", "multistep");
        for (StepResult step : first.steps()) {
            StepResult other = second.step(step.name());
            assertEveryChangeIsExplained(step);
            assertEveryChangeIsExplained(other);
            assertEquals(bifurcations(step), bifurcations(other), equations);
            for (SpecialPoint point :
                    step.special().stream().filter(SpecialPoint::isBifurcation).toList()) {
                SpecialPoint twin = other.point(point.label());
                assertEquals(
                        point.parameter("p"),
                        twin.parameter("p"),
                        point.event().error() + twin.event().error(),
                        point.label());
            }
        }
    }
}
