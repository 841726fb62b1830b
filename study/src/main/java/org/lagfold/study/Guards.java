package org.lagfold.study;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** Wraps the providers that other providers call, so that a bad answer is caught where it is given. */
final class Guards {
    private Guards() {}

    static <T extends Plugin> T around(Class<T> service, Plugin provider) {
        Plugin guarded = provider;
        if (service == Stability.class) {
            guarded = new GuardedStability((Stability) provider);
        } else if (service == Floquet.class) {
            guarded = new GuardedFloquet((Floquet) provider);
        } else if (service == Corrector.class) {
            guarded = new GuardedCorrector((Corrector) provider);
        }
        return service.cast(guarded);
    }

    private interface Guard extends Plugin {
        Plugin inner();

        @Override
        default String id() {
            return inner().id();
        }

        @Override
        default String description() {
            return inner().description();
        }

        @Override
        default List<Option<?>> options() {
            return inner().options();
        }
    }

    private record GuardedStability(Stability inner) implements Guard, Stability {
        @Override
        public Spectrum roots(Stability.Request request) {
            Spectrum roots = inner.roots(request);
            Contracts.checkSpectrum(roots, Spectrum.Kind.ROOTS, Service.STABILITY.describe(id()));
            return roots;
        }
    }

    private record GuardedFloquet(Floquet inner) implements Guard, Floquet {
        @Override
        public Spectrum multipliers(Floquet.Request request) {
            Spectrum multipliers = inner.multipliers(request);
            Contracts.checkSpectrum(multipliers, Spectrum.Kind.MULTIPLIERS, Service.FLOQUET.describe(id()));
            return multipliers;
        }
    }

    private record GuardedCorrector(Corrector inner) implements Guard, Corrector {
        @Override
        public Solver open(Context context) {
            Solver solver = inner.open(context);
            String who = Service.CORRECTOR.describe(id());
            return request -> {
                Optional<Correction> correction = solver.solve(request);
                correction.ifPresent(
                        c -> Contracts.checkVector(c.y(), request.equations().unknowns(), who));
                return correction;
            };
        }
    }
}
