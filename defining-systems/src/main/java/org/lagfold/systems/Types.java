package org.lagfold.systems;

/** The names, in results, of the bifurcations and of their fields. */
public final class Types {
    public static final String FOLD = "fold";
    public static final String HOPF = "hopf";
    public static final String BRANCH_POINT = "branch-point";
    public static final String ORBIT_FOLD = "orbit-fold";
    public static final String PERIOD_DOUBLING = "period-doubling";
    public static final String TORUS = "torus";
    public static final String ORBIT_BRANCH_POINT = "orbit-branch-point";

    public static final String PERIOD = "period";
    public static final String FREQUENCY = "frequency";
    public static final String ROTATION_NUMBER = "rotationNumber";

    private Types() {}
}
