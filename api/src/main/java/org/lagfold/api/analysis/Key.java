package org.lagfold.api.analysis;

import java.util.Collection;
import java.util.List;
import org.lagfold.api.Option;

/** A key of a step and its value, not yet checked. Each accessor refuses a value of another kind as bad input. */
public interface Key {
    String name();

    /** A finite number, which may be a constant expression. */
    double number();

    /** The value, if the option allows it. */
    <T> T as(Option<T> option);

    /** The items of a list; any other value is a list of one. */
    List<Key> items();

    /**
     * The keys of a table, in the user's order.
     *
     * @param known the names that it may have
     * @param what what such a name is, such as "a parameter"
     * @param example a valid table, for the message if this is none
     */
    List<Key> table(Collection<String> known, String what, String example);

    /** The exception that reports a problem at this key's value. The text gives the cause, and what to try. */
    RuntimeException error(String problem);
}
