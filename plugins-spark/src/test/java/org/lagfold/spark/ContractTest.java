package org.lagfold.spark;

import org.lagfold.testkit.SweepExecutorContract;
import org.lagfold.testkit.TestContext;

class ContractTest extends SweepExecutorContract {
    ContractTest() {
        super(new SparkExecutor());
    }

    @Override
    protected TestContext context() {
        return super.context().set("master", "local[2]");
    }
}
