package org.lagfold.systems;

/** The state near one time, as a right-hand side sees it. */
public interface History {
    /**
     * Looks back by one delay.
     *
     * @param slot the number of that delay, or 0 for the present
     * @param variables those that are needed there
     * @param values takes them, at {@code offset + variable}
     * @param rates takes their derivatives in time, likewise
     */
    void read(int slot, double delay, int[] variables, int offset, double[] values, double[] rates);

    /** A constant state, given as the first entries of an array. */
    static History constant(double[] state) {
        return (slot, delay, variables, offset, values, rates) -> {
            for (int v : variables) {
                values[offset + v] = state[v];
                rates[offset + v] = 0;
            }
        };
    }
}
