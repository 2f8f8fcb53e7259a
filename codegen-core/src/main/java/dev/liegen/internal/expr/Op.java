package dev.liegen.internal.expr;

import java.util.Locale;

/** The kinds of node in a graph. */
public enum Op {
    NUMBER,
    PI,
    VARIABLE,
    /** No real number, such as 1/0. It spreads to all that uses it, except through a branch not taken. */
    UNDEFINED,
    /** A constant plus terms with coefficients. */
    SUM,
    /** Factors with whole powers. */
    PRODUCT,
    /** If a &lt; b then x, else y. Every kink and condition is built from this and the next. */
    IF_LESS,
    IF_EQUAL,
    /** Its argument, computed once as it stands: products do not absorb its coefficient. */
    HOLD,
    POW,
    ATAN2,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    /** The root of the slope of tanh. 1 - tanh^2 would lose its digits, and 1/cosh overflow under differentiation. */
    SECH,
    EXP,
    LOG,
    SQRT;

    /** The name in a spec, and in java.lang.Math. */
    public String function() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isBranch() {
        return this == IF_LESS || this == IF_EQUAL;
    }

    /** Whether its slope can be infinite where its value is finite. */
    public boolean isSteep() {
        return this == SQRT || this == POW || this == ASIN || this == ACOS || this == ATAN2;
    }

    /** StrictMath, because decisions taken on these values must be the same on every machine. */
    public double apply(double a, double b) {
        return switch (this) {
            case POW -> StrictMath.pow(a, b);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case SECH -> 1 / StrictMath.cosh(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SQRT -> StrictMath.sqrt(a);
            default -> a;
        };
    }
}
