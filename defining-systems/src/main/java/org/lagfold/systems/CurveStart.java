package org.lagfold.systems;

import java.util.List;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;

/** What a curve of bifurcations, or a branch that is born at one, asks of the point that it starts from. */
public final class CurveStart {
    private CurveStart() {}

    /** Refuses a start that cannot lie on a curve of this type. */
    public static void check(String type, DefiningSystem.Request request, Origin.Found found) {
        checkUnmoved(
                request,
                found,
                ". Put 'set' in the step that finds the point, or follow the curve in that parameter and mark the value");
        if (request.free().isEmpty()) {
            throw refusal("a " + type + " curve needs two parameters to vary. Give 'vary'");
        }
        if (found.event().number(Event.MULTIPLICITY).isPresent()) {
            throw refusal("the critical eigenvalue is multiple, as a symmetry can cause, so the equations of a " + type
                    + " curve are singular. Reduce the model to the mode in question");
        }
    }

    /** Refuses a start whose parameters are not the point's, with a message that goes on with the advice. */
    public static void checkUnmoved(DefiningSystem.Request request, Origin.Found found, String advice) {
        if (!found.point().solution().parameters().equals(request.parameters())) {
            throw refusal("'set' moves the parameters off the " + found.event().type() + " point" + advice);
        }
    }

    /** The parameters that were fixed on the point's own branch, and so keep their values at the start. */
    public static List<String> freed(DefiningSystem.Request request, Origin.Found found) {
        return request.free().stream()
                .map(FreeParameter::name)
                .filter(name -> !found.varied().contains(name))
                .toList();
    }

    public static ComputationException refusal(String message) {
        return new ComputationException(ComputationException.Reason.BAD_START, message);
    }
}
