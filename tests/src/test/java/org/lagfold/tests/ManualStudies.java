package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The studies in examples/ and in the manual's TOML blocks. A block with equations is a study. Any other joins the
 * example that a comment {@code <!-- examples/NAME.toml -->} above it names, or else the study before it on its page.
 */
final class ManualStudies {
    private static final String EXAMPLE = "examples/([\\w-]+\\.toml)";

    /** All others run at their full size. */
    private static final Set<String> LONG = Set.of(
            "enso-maps.toml",
            "enso-state-dependent.toml",
            "hopf-surface.toml",
            "resonance-tongues.toml",
            "two-delays.toml");

    private ManualStudies() {}

    /** By the name of the example, or of the page with the number of the block. */
    static Map<String, Draft> all() {
        Map<String, Draft> studies = new LinkedHashMap<>();
        for (Path file : Page.files("examples", ".toml")) {
            studies.put(file.getFileName().toString(), new Draft(Page.read(file)));
        }
        for (Page page : Page.all()) {
            List<Page.Block> blocks = page.blocks("toml");
            Draft current = null;
            for (int i = 0; i < blocks.size(); i++) {
                Draft block = new Draft(blocks.get(i).code());
                if (block.hasEquations()) {
                    studies.put(page + "-" + (i + 1), block);
                    current = block;
                } else {
                    List<String> named = Page.find(EXAMPLE, blocks.get(i).remark());
                    current = named.isEmpty() ? current : studies.get(named.get(0));
                    assertNotNull(current, page + " has a fragment of no study; name an example in a comment above it");
                    current.add(block);
                }
            }
        }
        return studies;
    }

    /** The names of the studies that a page holds or mentions. */
    static List<String> of(Page page) {
        List<String> mentioned = Page.find(EXAMPLE, page.text());
        return all().keySet().stream()
                .filter(name -> mentioned.contains(name) || name.startsWith(page + "-"))
                .toList();
    }

    /** In a long study each grid keeps its corners, and a step that nothing starts from stops after its start. */
    static String reduced(String name) {
        Draft study = all().get(name);
        if (name.equals("two-delays.toml")) {
            // Its torus curves alone take half a minute, so they stop before most of their resonances.
            study.remove(step -> step.getOrDefault("from", "").toString().contains(".resonance"));
            study.steps().get("torus").put("max-points", 8);
        }
        if (LONG.contains(name)) {
            Set<String> parents = study.parents();
            study.steps().forEach((step, keys) -> {
                if (keys.containsKey("grid")) {
                    Draft.table(keys.get("grid")).replaceAll((parameter, axis) -> ends((List<?>) axis));
                } else if (!parents.contains(step) && !keys.get("find").equals("simulation")) {
                    keys.put("max-points", 2);
                }
            });
        }
        return study.toml();
    }

    private static List<Object> ends(List<?> axis) {
        return List.of(axis.get(0), axis.get(1), 2);
    }
}
