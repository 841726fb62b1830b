package org.lagfold.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Plugin;

/** Says which provider an exception came from. Providers call one another back, so only the trace can tell. */
final class Blame {
    private Blame() {}

    /** The provider whose class, or else whose package, is nearest to the top of the stack. */
    static String of(Throwable trouble, Map<Service, Plugin> providers) {
        return among(trouble, providers.entrySet()).orElseGet(() -> calledByHost(providers));
    }

    /** Reports a provider that breaks down while a step is checked as a fault of that step. */
    static StepPlan whilePlanning(Entry step, Plugins plugins, Function<Plugins, StepPlan> planning) {
        try {
            return planning.apply(plugins);
        } catch (BadInputException | OutOfMemoryError e) {
            throw e;
        } catch (Throwable e) {
            Optional<ComputationException> breach = NullGuard.culprit(e, plugins, guarded -> {
                var unused = planning.apply(guarded);
            });
            if (breach.isPresent()) {
                throw refusal(step, ": " + breach.get().getMessage(), e);
            }
            Optional<String> who = among(
                    e,
                    plugins.all().stream()
                            .map(provider -> Map.entry(provider.service(), provider.plugin()))
                            .toList());
            if (who.isEmpty()) {
                throw e;
            }
            throw refusal(
                    step,
                    ", since " + who.get()
                            + (e instanceof ComputationException
                                    ? " says: " + e.getMessage()
                                    : " broke down with " + e + "; report this to its author"),
                    e);
        }
    }

    private static BadInputException refusal(Entry step, String why, Throwable cause) {
        BadInputException refusal = step.keyPlace().error("step '" + step.key() + "' cannot be checked" + why);
        refusal.initCause(cause);
        return refusal;
    }

    private static Optional<String> among(Throwable trouble, Collection<Map.Entry<Service, Plugin>> providers) {
        for (StackTraceElement frame : trouble.getStackTrace()) {
            String name = frame.getClassName();
            List<String> suspects = matching(providers, type -> (name + "$").startsWith(type.getName() + "$"));
            if (suspects.isEmpty()) {
                suspects = matching(providers, type -> name.startsWith(type.getPackageName() + "."));
            }
            if (!suspects.isEmpty()) {
                return Optional.of(String.join(" or ", suspects));
            }
        }
        return Optional.empty();
    }

    /** The providers that the host calls itself: an analysis, or a defining system or survey and the continuation. */
    static String calledByHost(Map<Service, Plugin> providers) {
        Plugin analysis = providers.get(Service.ANALYSIS);
        if (analysis != null) {
            return Service.ANALYSIS.describe(analysis.id());
        }
        return String.join(
                " or ",
                providers.entrySet().stream()
                        .filter(e -> e.getKey() == Service.DEFINING_SYSTEM
                                || e.getKey() == Service.SURVEY
                                || e.getKey() == Service.CONTINUATION)
                        .map(Blame::describe)
                        .toList());
    }

    private static List<String> matching(Collection<Map.Entry<Service, Plugin>> providers, Predicate<Class<?>> test) {
        return providers.stream()
                .filter(provider -> test.test(provider.getValue().getClass()))
                .map(Blame::describe)
                .toList();
    }

    private static String describe(Map.Entry<Service, Plugin> provider) {
        return provider.getKey().describe(provider.getValue().id());
    }
}
