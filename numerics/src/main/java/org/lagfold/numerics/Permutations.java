package org.lagfold.numerics;

/** Permutations of 0 to n - 1, as arrays. */
public final class Permutations {
    private Permutations() {}

    /** Sorts a permutation in place by swaps, and returns its sign. */
    public static int sort(int[] permutation) {
        int sign = 1;
        for (int i = 0; i < permutation.length; i++) {
            while (permutation[i] != i) {
                int target = permutation[i];
                permutation[i] = permutation[target];
                permutation[target] = target;
                sign = -sign;
            }
        }
        return sign;
    }
}
