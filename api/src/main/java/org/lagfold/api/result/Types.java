package org.lagfold.api.result;

/** The names, in results, of the built-in bifurcations and of their fields. A curve of them has the same name. */
public final class Types {
    public static final String FOLD = "fold";
    public static final String HOPF = "hopf";
    public static final String BRANCH_POINT = "branch-point";

    public static final String CUSP = "cusp";
    public static final String BOGDANOV_TAKENS = "bogdanov-takens";
    public static final String GENERALIZED_HOPF = "generalized-hopf";
    public static final String ZERO_HOPF = "zero-hopf";
    public static final String HOPF_HOPF = "hopf-hopf";

    public static final String ORBIT_FOLD = "orbit-fold";
    public static final String PERIOD_DOUBLING = "period-doubling";
    public static final String TORUS = "torus";
    public static final String ORBIT_BRANCH_POINT = "orbit-branch-point";

    public static final String RESONANCE = "resonance";
    public static final String ORBIT_CUSP = "orbit-cusp";
    public static final String FOLD_FLIP = "fold-flip";
    public static final String FOLD_TORUS = "fold-torus";
    public static final String FLIP_TORUS = "flip-torus";
    public static final String TORUS_TORUS = "torus-torus";

    public static final String KIND = "kind";
    public static final String PITCHFORK = "pitchfork";
    public static final String RATIO = "ratio";
    public static final String ROTATION_NUMBERS = "rotationNumbers";
    public static final String PERIOD = "period";
    public static final String FREQUENCY = "frequency";
    public static final String FREQUENCIES = "frequencies";
    public static final String ROTATION_NUMBER = "rotationNumber";

    private Types() {}
}
