package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.orbits.PeriodLimit;

/**
 * Both edges of the tongue at each resonance of a torus curve. Each resonance is listed, with a note if it is skipped.
 */
public final class Tongues implements DefiningSystem {
    @Override
    public String id() {
        return "tongues";
    }

    @Override
    public String description() {
        return "Both edges of the resonance tongues along a torus curve.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PeriodLimit.MAX_PERIOD, Ratio.MAX_DENOMINATOR);
    }

    @Override
    public boolean followsFrames() {
        return true;
    }

    @Override
    public int curveParameters() {
        return 2;
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(Origin.SEVERAL, Types.RESONANCE);
    }

    /** A diagram has the edges as folds of orbits. */
    @Override
    public boolean branchesOff(Request request) {
        return false;
    }

    @Override
    public Set<String> detects() {
        return OrbitFoldCurve.DETECTS;
    }

    @Override
    public Set<String> markable() {
        return Set.of(Types.PERIOD);
    }

    @Override
    public List<Lead.Later> start(Request request) {
        List<Origin.Found> points = request.origin() instanceof Origin.Several several
                ? several.points()
                : List.of((Origin.Found) request.origin());
        CurveStart.check(id(), request, points.get(0));
        int largest = Ratio.maxDenominator(request.context());
        List<Lead.Later> leads = points.stream()
                .flatMap(found -> Ratio.of(found.event())
                        .filter(ratio -> ratio.q() <= largest)
                        .map(ratio -> new Lead.Later(branches -> leads(request, found, ratio)))
                        .stream())
                .toList();
        if (leads.isEmpty()) {
            throw CurveStart.refusal(
                    "no resonance there has a denominator of at most " + largest + ". Raise max-denominator");
        }
        return leads;
    }

    private static List<Lead> leads(Request all, Origin.Found found, Ratio ratio) {
        NamedValues parameters = found.point().solution().parameters();
        if (!all.free().stream().allMatch(free -> free.range().contains(parameters.get(free.name())))) {
            return List.of(skipped(found, "it lies outside the ranges in 'vary'"));
        }
        try {
            Tongue tongue = new Tongue(all.at(parameters), found, ratio);
            List<Lead> leads = new ArrayList<>(
                    List.of(tongue.obstacle().map(why -> skipped(found, why)).orElse(listed(found, found.event()))));
            leads.addAll(tongue.edges());
            return leads;
        } catch (ComputationException e) {
            all.context().warn("The " + ratio + " tongue at " + parameters + " is missing: " + e.getMessage() + ".");
            return List.of(skipped(found, String.valueOf(e.getMessage())));
        }
    }

    private static Lead skipped(Origin.Found found, String why) {
        return listed(found, found.event().with(Event.NOTE, "Skipped: " + why + "."));
    }

    private static Lead listed(Origin.Found found, Event event) {
        return new Lead.Remark(new Point(found.point().solution(), found.point().spectrum(), List.of(event)));
    }
}
