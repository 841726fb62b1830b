package org.lagfold.systems.orbits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.model.Switches;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.SwitchTimes;
import org.lagfold.systems.SwitchTimes.Switch;

/**
 * Fits a first mesh to the forcing, which an orbit need not show: the zero solution of a milling model is constant,
 * however its coefficients jump. The mesh gets a corner at each switch in time, at the kinks that constant delays pass
 * on from there, and round each narrow peak. Corners do not move, so the forcing is examined across the free parameters'
 * ranges, and a jump that moves within the period is refused.
 */
final class ForcedMesh {
    /** Positions this near are one. It is well below the step back in {@link Variational}. */
    private static final double SAME = 2e-11;

    /** A briefer pulse, as a share of the period, is blurred by rounding. */
    private static final double BRIEFEST = 1e-8;

    private static final int MOST_CORNERS = 500;

    /** Each delay makes a kink one derivative smoother. */
    private static final int GENERATIONS = 4;

    private static final int MOST_ECHOES = 60;

    /** How many probes in a row must find the mesh fine enough for a peak that moves. */
    private static final int PATIENCE = 30;

    private final RightHandSide f;
    private final DefiningSystem.Request request;
    private final Locking locking;
    private final double[] state;
    private final double[] scales;

    /** A half keeps the mesh of an odd forcing symmetric. */
    private final TreeSet<Double> corners = new TreeSet<>(List.of(0.0, 0.5, 1.0));

    private ForcedMesh(RightHandSide f, DefiningSystem.Request request, Locking locking, PeriodicFunction rough) {
        this.f = f;
        this.request = request;
        this.locking = locking;
        state = rough.means();
        scales = FirstMesh.scaling(f, request, rough).state();
    }

    /** The mesh itself, if the forcing is tame. Takes any rough picture of the orbit. */
    static PeriodicMesh of(
            PeriodicMesh mesh,
            RightHandSide f,
            DefiningSystem.Request request,
            Locking locking,
            PeriodicFunction rough) {
        PeriodicMesh fitted = new ForcedMesh(f, request, locking, rough).fit(mesh);
        f.setParameters(request.parameters().toArray());
        f.setTime(0);
        return fitted;
    }

    private PeriodicMesh fit(PeriodicMesh mesh) {
        List<ForcingProbe> probes = probes();
        List<Switch> fixed =
                f.model().switches().map(all -> fixedSwitches(all, probes)).orElse(List.of());
        fixed.forEach(one -> add(one.position(), SAME));
        addEchoes(fixed.stream().map(Switch::position).toList(), probes);
        int withoutPeaks = corners.size();
        probes.forEach(this::addPeaks);
        if (corners.size() > MOST_CORNERS) {
            throw tooMany();
        }
        if (corners.size() > withoutPeaks && corners.stream().allMatch(probes.get(0)::restsAt)) {
            addMovingPeaks();
        }
        if (fixed.isEmpty() && corners.size() == withoutPeaks) {
            return mesh;
        }
        double[] all = IntStream.range(0, locking.multiple())
                .boxed()
                .flatMapToDouble(run -> corners.headSet(1.0).stream().mapToDouble(s -> (run + s) / locking.multiple()))
                .toArray();
        return mesh.withCorners(all).orElseGet(() -> unfitted(mesh, fixed));
    }

    private PeriodicMesh unfitted(PeriodicMesh mesh, List<Switch> fixed) {
        String advice = "which the discretization '" + mesh.layout().discretization()
                + "' cannot place its mesh on. Use 'collocation'";
        if (fixed.stream().anyMatch(Switch::jumps)) {
            throw CurveStart.refusal("the forcing has jumps, " + advice);
        }
        request.context().warn("The forcing has kinks or narrow peaks, " + advice + " to check the results.");
        return mesh;
    }

    /** At the start, and with each free parameter near either bound; on a bound the equations may be singular. */
    private List<ForcingProbe> probes() {
        List<ForcingProbe> probes = new ArrayList<>();
        probe(request.parameters()).ifPresent(probes::add);
        for (FreeParameter free : request.free()) {
            for (double share : new double[] {0.0013, 0.9983}) {
                probe(moved(request.parameters(), free, share)).ifPresent(probes::add);
            }
        }
        return probes;
    }

    private Optional<ForcingProbe> probe(NamedValues parameters) {
        return Optional.of(locking.forcing().period().applyAsDouble(parameters))
                .filter(period -> period > 0)
                .map(period -> new ForcingProbe(f, parameters, period, state, scales));
    }

    private static NamedValues moved(NamedValues parameters, FreeParameter free, double share) {
        return parameters.with(
                free.name(), free.range().low() + share * free.range().width());
    }

    private List<Switch> fixedSwitches(Switches switches, List<ForcingProbe> probes) {
        List<Switch> first = switchesOf(switches, probes.get(0));
        List<Switch> fixed = new ArrayList<>(first);
        for (ForcingProbe probe : probes.subList(1, probes.size())) {
            List<Switch> other = switchesOf(switches, probe);
            if (first.stream().anyMatch(one -> one.jumps() && !among(one, other))
                    || other.stream().anyMatch(one -> one.jumps() && !among(one, first))) {
                String name = request.free().stream()
                        .map(FreeParameter::name)
                        .filter(free -> probe.parameters().get(free)
                                != request.parameters().get(free))
                        .findFirst()
                        .orElseThrow();
                throw CurveStart.refusal("a jump of the forcing moves within its period as " + name
                        + " varies, and the mesh cannot follow it. Vary another parameter, or smooth the jump, as by"
                        + " (1 + tanh(k*x))/2 for heav(x)");
            }
            fixed.removeIf(one -> !among(one, other));
        }
        return fixed;
    }

    private List<Switch> switchesOf(Switches switches, ForcingProbe probe) {
        List<Switch> found = SwitchTimes.of(f.model(), switches, probe.parameters(), probe.period(), 4 * MOST_CORNERS);
        if (found.size() > 4 * MOST_CORNERS) {
            throw tooMany();
        }
        for (int k = 0; k < found.size(); k++) {
            Switch next = found.get((k + 1) % found.size());
            double gap = distance(found.get(k).position(), next.position());
            if (next.jumps() && gap > 1e-13 && gap < BRIEFEST) {
                throw CurveStart.refusal(
                        "a pulse of the forcing is too brief to be told from rounding. Make it longer and lower");
            }
        }
        return found;
    }

    private static boolean among(Switch one, List<Switch> others) {
        return others.stream().anyMatch(other -> distance(one.position(), other.position()) < SAME);
    }

    private void addEchoes(List<Double> sources, List<ForcingProbe> probes) {
        ForcingProbe first = probes.get(0);
        double[] lags = IntStream.rangeClosed(1, f.layout().delays())
                .filter(j -> probes.stream().allMatch(probe -> distance(probe.lag(j), first.lag(j)) < SAME))
                .mapToDouble(first::lag)
                .toArray();
        List<Double> latest = sources;
        for (int k = 0; k < GENERATIONS && latest.size() * lags.length <= MOST_ECHOES; k++) {
            latest = latest.stream()
                    .flatMap(source -> DoubleStream.of(lags).mapToObj(lag -> source + lag))
                    .filter(s -> add(s, BRIEFEST))
                    .toList();
        }
    }

    private void addPeaks(ForcingProbe probe) {
        DoubleStream.of(Peaks.around(probe::signal, List.copyOf(corners))).forEach(s -> add(s, BRIEFEST));
    }

    /** The mesh follows a peak that shows in the orbit. For a constant orbit it must be fine wherever the peak may go. */
    private void addMovingPeaks() {

        SplittableRandom random = new SplittableRandom(1);
        for (int idle = 0; idle < PATIENCE && !request.free().isEmpty(); ) {
            NamedValues parameters = request.parameters();
            for (FreeParameter free : request.free()) {
                parameters = moved(parameters, free, random.nextDouble());
            }
            int count = corners.size();
            probe(parameters).ifPresent(this::addPeaks);
            idle = corners.size() > count ? 0 : idle + 1;
            if (corners.size() > MOST_CORNERS) {
                throw CurveStart.refusal(
                        "a kink or a narrow peak of the forcing moves too far as the parameters vary for one mesh"
                                + " to resolve it, and a constant orbit does not lead the mesh after it. Widen the peak, or narrow the range in 'vary'");
            }
        }
    }

    /** Adds a corner unless another is so near, and says which. */
    private boolean add(double position, double near) {
        double s = position - Math.floor(position);
        return corners.subSet(s - near, s + near).isEmpty() && corners.add(s);
    }

    private static double distance(double a, double b) {
        return Math.abs(Math.IEEEremainder(a - b, 1));
    }

    private static ComputationException tooMany() {
        return CurveStart.refusal("the forcing has too many switches or narrow peaks in one period: the mesh would need"
                + " over " + MOST_CORNERS + " pieces. Check 'forcing-period', or use a simulation");
    }
}
