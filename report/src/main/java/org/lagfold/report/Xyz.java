package org.lagfold.report;

/** A position in space. */
record Xyz(double x, double y, double z) {
    Xyz minus(Xyz other) {
        return new Xyz(x - other.x, y - other.y, z - other.z);
    }

    double dot(Xyz other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Xyz cross(Xyz other) {
        return new Xyz(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** The position a fraction of the way to another. */
    Xyz towards(Xyz other, double fraction) {
        return new Xyz(x + fraction * (other.x - x), y + fraction * (other.y - y), z + fraction * (other.z - z));
    }
}
