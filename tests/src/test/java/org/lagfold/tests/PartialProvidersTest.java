package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Suites.assertCaught;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.lagfold.api.Context;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.fixtures.Mutants;
import org.lagfold.fixtures.Suites;
import org.lagfold.testkit.StabilityContract;
import org.lagfold.testkit.TestContext;
import org.opentest4j.TestAbortedException;

/** A provider may leave out what its service calls optional, and still meet its contract. */
class PartialProvidersTest {
    @Test
    void aStabilityMayDeclineHardEquationsOnlyIfItsAuthorSaysSo() throws Throwable {
        Stability modest = Mutants.of(Stability.class, "pseudospectral")
                .answering("roots", Spectrum.unavailable(Spectrum.Kind.ROOTS, "it is too hard"));
        assertCaught(Suites.STABILITIES, "solvesScalarEquationsOfExtremeScales", modest);
        Map<String, Executable> lenient = Suites.checks(new StabilityContract(modest) {
            @Override
            protected boolean mayDecline() {
                return true;
            }
        });
        lenient.get("solvesScalarEquationsOfExtremeScales").execute();
        assertThrows(AssertionError.class, lenient.get("solvesScalarEquationsAlsoFromMisleadingGuesses"));
    }

    @Test
    void aDiscretizationWithoutSegmentsSaysSoAndIsNotFailedForIt() {
        Discretization gauss = TestContext.standard().provider(Discretization.class, "collocation");
        Discretization orbitsOnly = new Discretization() {
            @Override
            public String id() {
                return "plain";
            }

            @Override
            public String description() {
                return "It has no segments.";
            }

            @Override
            public PeriodicMesh periodic(Context context) {
                return gauss.periodic(context);
            }

            @Override
            public PeriodicMesh restore(MeshLayout layout) {
                return gauss.restore(layout);
            }
        };
        Executable check = Suites.checks(Suites.DISCRETIZATIONS.contract().apply(orbitsOnly))
                .get("solvesOnSegments");
        assertTrue(assertThrows(TestAbortedException.class, check)
                .getMessage()
                .contains("'plain' serves periodic orbits only"));
    }
}
