package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.study.StoredResults;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** The fields, and their order, are those of the functions {@code dde_KIND_create} in the DDE-BIFTOOL of 2025. */
class MatFieldsTest {
    @ParameterizedTest
    @CsvSource({
        "steady.1, kind parameter x stability nmfm nvec flag",
        "orbits.2, kind parameter mesh degree profile period stability nmfm nvec flag",
        "loop.1, kind parameter mesh degree profile period x1 x2 lambda_v lambda_w v w alpha epsilon nvec"
    })
    void aPointHasTheFieldsOfItsKind(String point, String fields, @TempDir Path home) throws IOException {
        Path file = StoredResults.in(Folders.copy(StoredFormatTest.FIRST, home))
                .export("mat", point)
                .get(0);
        try (MatFile mat = Mat5.readFromFile(file.toFile())) {
            assertEquals(List.of(fields.split(" ", -1)), mat.getStruct("point").getFieldNames());
        }
    }
}
