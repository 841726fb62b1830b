package org.lagfold.study.loading;

/** Why a jar cannot serve. The message completes a sentence about the jar, and says what to try. */
public final class Unusable extends Exception {
    private static final long serialVersionUID = 1L;

    public Unusable(String reason) {
        super(reason);
    }

    /** Explains what was thrown while a provider was loaded, made or first asked. */
    public static Unusable of(Throwable trouble) {
        Throwable cause = trouble;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return newerJava();
        }
        if (cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError) {
            String name = String.valueOf(cause.getMessage()).replace('/', '.');
            return new Unusable("it needs the class " + name + ", which is missing; "
                    + (name.startsWith("org.lagfold.api.")
                            ? "it may be built for a newer lagfold"
                            : "put its libraries beside it"));
        }
        return new Unusable("one of its providers broke down with " + cause + "; report this to its author");
    }

    static Unusable newerJava() {
        return new Unusable("it is compiled for a newer Java than this one, "
                + Runtime.version().feature() + "; use that Java, or compile it with --release 17");
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
