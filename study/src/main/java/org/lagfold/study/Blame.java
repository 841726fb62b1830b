package org.lagfold.study;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.lagfold.api.Plugin;

/** Says which provider an exception came from. Providers call one another back, so only the trace can tell. */
final class Blame {
    private Blame() {}

    /** The provider whose class, or else whose package, is nearest to the top of the stack. */
    static String of(Throwable trouble, Map<Service, Plugin> providers) {
        for (StackTraceElement frame : trouble.getStackTrace()) {
            String name = frame.getClassName();
            List<String> suspects = matching(providers, type -> (name + "$").startsWith(type.getName() + "$"));
            if (suspects.isEmpty()) {
                suspects = matching(providers, type -> name.startsWith(type.getPackageName() + "."));
            }
            if (!suspects.isEmpty()) {
                return String.join(" or ", suspects);
            }
        }
        return pair(providers);
    }

    /** The providers that the host calls itself: an analysis, or a defining system or survey and the continuation. */
    static String pair(Map<Service, Plugin> providers) {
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

    private static List<String> matching(Map<Service, Plugin> providers, Predicate<Class<?>> test) {
        return providers.entrySet().stream()
                .filter(provider -> test.test(provider.getValue().getClass()))
                .map(Blame::describe)
                .toList();
    }

    private static String describe(Map.Entry<Service, Plugin> provider) {
        return provider.getKey().describe(provider.getValue().id());
    }
}
