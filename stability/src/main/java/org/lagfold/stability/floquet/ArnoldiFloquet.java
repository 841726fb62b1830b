package org.lagfold.stability.floquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;

/**
 * Floquet multipliers by Arnoldi's iteration on the {@link Monodromy} operator, at the cost of one sparse factorization
 * and a few dozen solves.
 *
 * <p>A mesh that suits an orbit may not suit its eigenfunctions. So the mesh is first made fine enough for the rates in
 * the linearized equation, and then refined while the trivial eigenfunction or those near the unit circle show an error
 * that refining reduces. Multipliers that remain inaccurate are returned with a doubt; that happens close to a
 * connecting orbit, and for a neutral equation whose essential spectrum nears the circle.
 */
public final class ArnoldiFloquet implements Floquet {
    private static final int REFINEMENTS = 3;
    private static final double NEAR_CIRCLE = 0.02;

    private static final double USELESS = LeadingMultipliers.USELESS;

    @Override
    public String id() {
        return "arnoldi";
    }

    @Override
    public String description() {
        return "Arnoldi iteration on the sparse monodromy operator, with the trivial multiplier deflated.";
    }

    @Override
    public Spectrum multipliers(Request request) {
        CoefficientSurvey survey = new CoefficientSurvey(request.equation(), request.mesh(), request.scales());
        if (survey.obstacle().isPresent()) {
            return Spectrum.unavailable(
                    Spectrum.Kind.MULTIPLIERS, survey.obstacle().get());
        }
        OptionalDouble essential = survey.essential().isPresent()
                ? OptionalDouble.of(survey.essentialRadius() - 1)
                : OptionalDouble.empty();
        Optional<String> crowded = survey.essential().flatMap(known -> known.doubt("multipliers", 0));
        if (crowded.isPresent()) {
            return new Spectrum(Spectrum.Kind.MULTIPLIERS, List.of(), Double.POSITIVE_INFINITY, essential, crowded);
        }
        try {
            return spectrum(refined(request, survey), essential);
        } catch (ArithmeticException e) {
            return Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, String.valueOf(e.getMessage()));
        }
    }

    private static LeadingMultipliers refined(Request request, CoefficientSurvey survey) {
        // The estimates are those of eigenfunctions, whose errors far exceed their multipliers'.
        double target = Math.min(USELESS / 10, 300 * request.context().tolerance());
        // A finer request must not settle on the mesh that a coarser one refined to, or comparing them would show no
        // error.
        double forEigenfunctions = Math.max(1e-10, target / Math.pow(request.resolution(), 7));
        LeadingMultipliers best = compute(request, survey, s -> request.resolution() * survey.density(s));
        for (int k = 1;
                k <= REFINEMENTS
                        && (best.trivialError() > target
                                || best.found().stream()
                                        .anyMatch(mu -> relativeError(mu)
                                                > (matters(mu, request) ? forEigenfunctions : USELESS / 4)));
                k++) {
            double factor = Math.pow(2, k);
            LeadingMultipliers finer = compute(
                    request,
                    survey,
                    s -> factor * Math.max(request.resolution() * survey.density(s), 0.7 / survey.spacing(s)));
            boolean helped = (best.trivialError() > target && finer.trivialError() < best.trivialError() / 3)
                    || eigenfunctionError(finer) < eigenfunctionError(best) / 3
                    || (finer.trivialError() < USELESS && eigenfunctionError(finer) > 0.1);
            best = finer;
            if (!helped) {
                break;
            }
        }
        return best;
    }

    /** On a mesh that the user has fixed, the tolerance is sought only for the multipliers that locate bifurcations. */
    private static boolean matters(Eigenvalue mu, Request request) {
        return !request.mesh().fixedSize() || Math.abs(mu.value().abs() - 1) < NEAR_CIRCLE;
    }

    private static LeadingMultipliers compute(Request request, CoefficientSurvey survey, DoubleUnaryOperator density) {
        PeriodicMesh mesh = request.mesh();
        Monodromy monodromy = new Monodromy(
                request.equation(), mesh.unroll(fastest(request), density), request.scales(), survey.essentialRadius());
        List<double[]> trivial = request.trivial().stream()
                .map(function -> monodromy.history(mesh, function))
                .toList();
        // A finer request is to show the error of a coarser one, and so must not have a larger one of its own.
        double good = request.resolution() > 1 ? 1e-9 : 1e-6;
        return LeadingMultipliers.of(
                monodromy,
                trivial.stream()
                        .map(rough -> TrivialMode.of(monodromy, rough, good))
                        .toList(),
                request.equation().dimension() > 1);
    }

    /** Where the orbit moves fastest. A history that ends there holds the trivial eigenfunction to full accuracy. */
    private static double fastest(Request request) {
        int n = request.scales().length;
        double[] speed =
                request.trivial().isEmpty() ? new double[0] : request.trivial().get(0);
        int fastest = 0;
        double most = 0;
        for (int i = 0; i < speed.length; i++) {
            double scaled = Math.abs(speed[i]) / request.scales()[i % n];
            fastest = scaled > most ? i : fastest;
            most = Math.max(most, scaled);
        }
        return request.mesh().node(fastest / n);
    }

    private static double eigenfunctionError(LeadingMultipliers result) {
        return result.found().stream()
                .mapToDouble(ArnoldiFloquet::relativeError)
                .reduce(0, Math::max);
    }

    private static double relativeError(Eigenvalue mu) {
        return mu.error() / Math.max(1, mu.value().abs());
    }

    private static Spectrum spectrum(LeadingMultipliers result, OptionalDouble essential) {
        List<Eigenvalue> listed = new ArrayList<>();
        double rest = result.rest();
        for (Eigenvalue mu : result.found()) {
            if (!(mu.error() < USELESS * Math.max(1, mu.value().abs()))) {
                rest = Math.max(rest, mu.value().abs() + (mu.value().abs() < mu.error() ? mu.error() : 0));
                break;
            }
            listed.add(new Eigenvalue(mu.value(), mu.error() + 3 * result.trivialError() + 1e-10));
        }
        Optional<String> doubt = Optional.empty();
        if (!(result.trivialError() < USELESS)) {
            doubt = Optional.of("the multipliers are inaccurate, as the trivial one shows; the orbit may be very"
                    + " unstable, near a connecting orbit, or in need of a finer mesh");
        } else if (!(rest < 1 - USELESS)) {
            doubt = Optional.of("the multipliers on and beyond the unit circle cannot all be resolved");
        }
        return new Spectrum(
                Spectrum.Kind.MULTIPLIERS, listed, rest == 0 ? Double.NEGATIVE_INFINITY : rest - 1, essential, doubt);
    }
}
