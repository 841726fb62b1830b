package org.lagfold.numerics.sparse;

import java.util.Arrays;

/** A growing list of indices, without boxing. */
final class IntList {
    int[] items = new int[4];
    int size;

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }
}
