package org.lagfold.report;

import java.util.List;

/** What one figure shows. Knows nothing of pixels. */
sealed interface Figure permits Plane, Scene {
    /** That of its file, before it is made plain. */
    String name();

    String caption();

    List<Legend.Entry> legend();
}
