package org.lagfold.coco.atlas;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A solution that is ready to become a chart.
 *
 * @param standsOn the walls that it lies on
 */
record Site(Patch patch, List<Wall> walls, Set<Level> standsOn) {
    /** Takes the levels that the centre was placed on; it may lie on others by chance. */
    static Site of(Patch patch, List<Level> placedOn, List<Level.Pin> bounds) {
        List<Wall> walls = Wall.around(patch, bounds);
        Set<Level> standsOn = new LinkedHashSet<>(placedOn);
        walls.stream().filter(Wall::holdsCentre).map(Wall::level).forEach(standsOn::add);
        return new Site(patch, walls, standsOn);
    }

    boolean inside() {
        return walls.stream().allMatch(wall -> standsOn.contains(wall.level()) || wall.admits(patch.centre()));
    }
}
