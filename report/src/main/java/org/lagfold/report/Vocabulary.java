package org.lagfold.report;

import java.util.Map;
import java.util.Optional;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Types;

/** The words, abbreviations and colours of the kinds of branch and point. A plugin's kinds go by their ids. */
final class Vocabulary {
    private record Term(String words, String abbreviation, String colour) {}

    private static final Map<String, Term> TERMS = Map.ofEntries(
            term("equilibria", "equilibria", "", "#000000"),
            term("periodic-orbits", "periodic orbits", "", "#0072b2"),
            term("tongues", "resonance tongues", "", "#56b4e9"),
            term("connection", "connecting orbits", "", "#882255"),
            term(Types.FOLD, "fold", "F", "#009e73"),
            term(Types.HOPF, "Hopf", "H", "#d55e00"),
            term(Types.BRANCH_POINT, "branch point", "BP", "#000000"),
            term(Types.ORBIT_FOLD, "fold of orbits", "SL", "#56b4e9"),
            term(Types.PERIOD_DOUBLING, "period doubling", "PD", "#cc79a7"),
            term(Types.TORUS, "torus", "T", "#0072b2"),
            term(Types.ORBIT_BRANCH_POINT, "branch point of orbits", "BPO", "#e69f00"),
            term(Types.CUSP, "cusp", "CP", ""),
            term(Types.BOGDANOV_TAKENS, "Bogdanov–Takens", "BT", ""),
            term("zero-zero", "zero–zero", "ZZ", ""),
            term(Types.GENERALIZED_HOPF, "generalized Hopf", "GH", ""),
            term(Types.ZERO_HOPF, "zero–Hopf", "ZH", ""),
            term(Types.HOPF_HOPF, "Hopf–Hopf", "HH", ""),
            term(Types.ORBIT_CUSP, "cusp of orbits", "CPO", ""),
            term(Types.FOLD_FLIP, "fold–flip", "FF", ""),
            term(Types.FOLD_TORUS, "fold–torus", "FT", ""),
            term(Types.FLIP_TORUS, "flip–torus", "PT", ""),
            term(Types.TORUS_TORUS, "torus–torus", "TT", ""),
            term(Connection.NEUTRAL_SADDLE, "neutral saddle", "NS", ""));

    private Vocabulary() {}

    private static Map.Entry<String, Term> term(String id, String words, String abbreviation, String colour) {
        return Map.entry(id, new Term(words, abbreviation, colour));
    }

    private static Term of(String id) {
        return TERMS.getOrDefault(id, new Term(id, "", ""));
    }

    static String words(String id) {
        return of(id).words();
    }

    static Optional<String> abbreviation(String type) {
        return Optional.of(of(type).abbreviation()).filter(letters -> !letters.isEmpty());
    }

    static Optional<String> colour(String find) {
        return Optional.of(of(find).colour()).filter(colour -> !colour.isEmpty());
    }

    /** A resonance goes by its ratio. Any other point keeps the number of its label: {@code hopf-2} is H₂. */
    static String label(SpecialPoint point) {
        if (point.type().equals(Types.RESONANCE)) {
            return point.event().text(Types.RATIO).orElse(point.label());
        }
        String number = point.label().substring(point.type().length() + 1);
        return abbreviation(point.type())
                .map(letters -> letters + Lettering.subscript(number))
                .orElse(point.label());
    }
}
