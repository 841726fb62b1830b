package org.lagfold.model.graph;

/** The operations of an expression graph. */
public enum Op {
    CONSTANT(0),
    INPUT(0),
    NEGATE(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POW(2),
    SQRT(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    ABS(1),
    SIGNUM(1),
    HEAV(1),
    FLOOR(1),
    MIN(2),
    MAX(2),
    /** A product that is 0 whenever its first factor is. Only derivatives use it. */
    GATE(2),
    /** The derivative of a power by its base. Only derivatives use it. */
    SLOPE(2);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** The result for given operands, as compiled code finds it. An operation of one operand ignores b. */
    double apply(double a, double b) {
        return switch (this) {
            case CONSTANT, INPUT -> throw new IllegalStateException(this + " has no operands");
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POW -> Math.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Elementary.asinh(a);
            case ACOSH -> Elementary.acosh(a);
            case ATANH -> Elementary.atanh(a);
            case ABS -> Math.abs(a);
            case SIGNUM -> Math.signum(a);
            case HEAV -> Elementary.heav(a);
            case FLOOR -> Math.floor(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case GATE -> Elementary.gate(a, b);
            case SLOPE -> Elementary.slope(a, b);
        };
    }
}
