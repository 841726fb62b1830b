package org.lagfold.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that keep lagfold a plugin framework. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.lagfold");

    private static Path classesOf(String folder) {
        return Path.of("..", folder, "target", "classes");
    }

    private static ModuleDescriptor descriptor(String folder) {
        return ModuleFinder.of(classesOf(folder)).findAll().iterator().next().descriptor();
    }

    static Stream<String> providers() {
        return Stream.of(
                "continuation",
                "defining-systems",
                "discretization-collocation",
                "discretization-pseudospectral",
                "stability",
                "normalforms",
                "symmetry",
                "diagram",
                "simulation",
                "plugins-coco-bridge",
                "report");
    }

    @ParameterizedTest
    @CsvSource({
        "api, ''",
        "numerics, org.lagfold.api.. org.ejml.. org.apache.commons.math3..",
        "model, org.lagfold.api.. org.objectweb.asm..",
        "continuation, org.lagfold.api.. org.lagfold.numerics.. org.slf4j..",
        "systems, org.lagfold.api.. org.lagfold.numerics..",
        "discretization.collocation, org.lagfold.api.. org.lagfold.numerics..",
        "discretization.pseudospectral, org.lagfold.api.. org.lagfold.numerics..",
        "stability, org.lagfold.api.. org.lagfold.numerics..",
        "symmetry, org.lagfold.api.. org.lagfold.numerics..",
        "normalforms, org.lagfold.api.. org.lagfold.numerics..",
        "simulation, org.lagfold.api.. org.lagfold.numerics.. org.apache.commons.math3.transform..",
        "study, org.lagfold.api.. org.lagfold.model.text org.slf4j.. org.tomlj.. com.fasterxml.jackson.core..",
        "coco, org.lagfold.api.. org.lagfold.numerics..",
        "report, org.lagfold.api.. org.lagfold.model.text com.fasterxml.jackson.core.. us.hebi.matlab.mat..",
        "diagram, org.lagfold.api..",
        "testkit, org.lagfold.api.. org.junit.jupiter.api..",
        "cli, org.lagfold.api.. org.lagfold.study org.slf4j.. ch.qos.logback.. picocli.."
    })
    void eachModuleSeesOnlyWhatItShould(String module, String seen) {
        String own = "org.lagfold." + module + "..";
        String[] allowed = (own + " java.. org.jspecify.. " + seen).trim().split(" ", -1);
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.lagfold.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.lagfold.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void thereIsNoGlobalMutableState() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @ParameterizedTest
    @MethodSource("providers")
    void providersExportNothing(String folder) {
        assertEquals(Set.of(), descriptor(folder).exports());
        assertEquals(Set.of(), descriptor(folder).opens());
    }

    @ParameterizedTest
    @MethodSource("providers")
    void theModulePathAndTheClassPathOfferTheSameProviders(String folder) throws IOException {
        Map<String, List<String>> onClassPath = new HashMap<>();
        try (Stream<Path> files = Files.list(classesOf(folder).resolve("META-INF/services"))) {
            for (Path file : files.toList()) {
                onClassPath.put(file.getFileName().toString(), Files.readAllLines(file));
            }
        }
        assertEquals(
                descriptor(folder).provides().stream()
                        .collect(Collectors.toMap(
                                ModuleDescriptor.Provides::service, ModuleDescriptor.Provides::providers)),
                onClassPath);
        assertTrue(descriptor("study").uses().containsAll(onClassPath.keySet()));
    }
}
