package org.lagfold.study;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Plugin;
import org.lagfold.study.loading.Provenance;

/**
 * Names the provider that returns null, which the API allows nowhere. Left alone, the null would break its caller, and
 * the trace would blame that one.
 *
 * <p>A proxy stands in for the provider, and for each mesh, stepper, problem or function that it hands out. That costs
 * a reflective call each time. lagfold's own jars go without, since their build proves that they return no null.
 */
final class NullGuard implements InvocationHandler {
    /**
     * What is needed of a class.
     *
     * @param roles the interfaces through which others call it; none if it needs no guard
     * @param parts the components, if it is a record of the API
     */
    private record Shape(List<Class<?>> roles, List<RecordComponent> parts) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            if (isApi(type)) {
                return new Shape(List.of(), type.isRecord() ? List.of(type.getRecordComponents()) : List.of());
            }
            return new Shape(Provenance.isOwn(type) ? List.of() : List.copyOf(roles(type)), List.of());
        }
    };

    private final Object target;
    private final String who;

    private NullGuard(Object target, String who) {
        this.target = target;
        this.who = who;
    }

    /** The result implements all the services that the provider does. */
    static Plugin around(Service service, Plugin provider) {
        return (Plugin) guard(provider, service.describe(provider.id()));
    }

    /** The object that a guard stands in for, and any other as it is. */
    static Object bare(Object value) {
        return Proxy.isProxyClass(value.getClass()) && Proxy.getInvocationHandler(value) instanceof NullGuard guard
                ? guard.target
                : value;
    }

    /** What a provider threw. A proxy wraps the checked exceptions that other languages do not declare. */
    static Throwable thrown(Throwable caught) {
        return caught instanceof UndeclaredThrowableException && caught.getCause() != null ? caught.getCause() : caught;
    }

    @SuppressWarnings("ReferenceEquality")
    private static Object guard(Object value, String who) {
        List<Class<?>> roles = SHAPES.get(value.getClass()).roles();
        if (roles.isEmpty() || bare(value) != value) {
            return value;
        }
        return Proxy.newProxyInstance(
                Plugin.class.getClassLoader(), roles.toArray(Class<?>[]::new), new NullGuard(value, who));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        for (int k = 0; arguments != null && k < arguments.length; k++) {
            if (arguments[k] != null) {
                arguments[k] =
                        target instanceof Plugin ? map(arguments[k], this::bareIfOwn, method) : bareIfOwn(arguments[k]);
            }
        }
        Object answer;
        try {
            answer = method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
        if (method.getReturnType() == void.class
                || (answer != null && method.getReturnType().isPrimitive())) {
            return answer;
        }
        return map(answer, part -> part == target ? proxy : guard(part, who), method);
    }

    /** A plugin gets its own objects back as they were, since it may know their classes. */
    @SuppressWarnings("ReferenceEquality")
    private Object bareIfOwn(Object value) {
        Object bare = bare(value);
        return bare != value
                        && bare.getClass()
                                .getProtectionDomain()
                                .equals(target.getClass().getProtectionDomain())
                ? bare
                : value;
    }

    /** Changes a value, or the parts of an optional, a list or a record. What does not change is not copied. */
    private Object map(@Nullable Object value, UnaryOperator<Object> change, Method method)
            throws ReflectiveOperationException {
        if (value == null) {
            throw Contracts.broken(
                    who, "null from " + method.getDeclaringClass().getSimpleName() + "." + method.getName());
        }
        if (value instanceof Optional<?> optional) {
            return changed(optional.stream().toList(), change, method)
                    .<Object>map(content -> Optional.of(content.get(0)))
                    .orElse(value);
        }
        if (value instanceof List<?> items) {
            return changed(items, change, method).<Object>map(List::copyOf).orElse(value);
        }
        List<RecordComponent> parts = SHAPES.get(value.getClass()).parts();
        if (parts.isEmpty()) {
            return change.apply(value);
        }
        List<Object> components = new ArrayList<>();
        for (RecordComponent part : parts) {
            components.add(part.getAccessor().invoke(value));
        }
        Optional<List<Object>> changed = changed(components, change, method);
        if (changed.isEmpty()) {
            return value;
        }
        Constructor<?> canonical = value.getClass()
                .getConstructor(parts.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        return canonical.newInstance(changed.get().toArray());
    }

    @SuppressWarnings("ReferenceEquality")
    private Optional<List<Object>> changed(List<?> items, UnaryOperator<Object> change, Method method)
            throws ReflectiveOperationException {
        List<Object> mapped = new ArrayList<>(items.size());
        boolean differs = false;
        for (Object item : items) {
            Object next = map(item, change, method);
            differs |= next != item;
            mapped.add(next);
        }
        return differs ? Optional.of(mapped) : Optional.empty();
    }

    private static Set<Class<?>> roles(Class<?> type) {
        Set<Class<?>> roles = new LinkedHashSet<>();
        if (type.isInterface() && !type.isSealed() && (isApi(type) || isFunction(type))) {
            roles.add(type);
        }
        Stream.concat(Stream.of(type.getInterfaces()), Stream.<Class<?>>ofNullable(type.getSuperclass()))
                .forEach(parent -> roles.addAll(roles(parent)));
        return roles;
    }

    private static boolean isApi(Class<?> type) {
        return (type.getPackageName() + ".").startsWith("org.lagfold.api.");
    }

    private static boolean isFunction(Class<?> type) {
        return type.getPackageName().equals("java.util.function");
    }
}
