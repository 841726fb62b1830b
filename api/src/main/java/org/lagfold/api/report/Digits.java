package org.lagfold.api.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Digits {
    private static final int MOST = 12;

    /** An error that is unknown need not be large. */
    static final int WHEN_ERROR_UNKNOWN = 6;

    private Digits() {}

    /** With up to twelve significant digits. */
    public static String of(double x) {
        return significant(x, MOST);
    }

    /** With up to so many significant digits. */
    public static String significant(double x, int digits) {
        return Double.isFinite(x) ? text(BigDecimal.valueOf(x).round(new MathContext(digits))) : Double.toString(x);
    }

    /** Without the digits whose place value is below the absolute error. */
    public static String within(double x, double error) {
        if (!Double.isFinite(x) || error <= 0) {
            return of(x);
        }
        if (!Double.isFinite(error)) {
            return significant(x, WHEN_ERROR_UNKNOWN);
        }
        int decimals = (int) Math.floor(-Math.log10(error));
        return text(
                BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN).round(new MathContext(MOST)));
    }

    private static String text(BigDecimal rounded) {
        BigDecimal x = rounded.stripTrailingZeros();
        int exponent = x.precision() - x.scale() - 1;
        if (-4 <= exponent && exponent < 7) {
            return x.toPlainString();
        }
        return x.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
