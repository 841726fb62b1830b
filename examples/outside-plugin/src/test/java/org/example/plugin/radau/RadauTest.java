package org.example.plugin.radau;

import org.lagfold.testkit.DiscretizationContract;

class RadauTest extends DiscretizationContract {
    RadauTest() {
        super(new Radau());
    }

    @Override
    protected double order() {
        return 7;
    }
}
