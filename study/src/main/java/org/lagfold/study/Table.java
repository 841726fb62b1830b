package org.lagfold.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Entries with distinct keys, in the user's order. Study files and the Java builders both come down to these. */
record Table(List<Entry> entries) {
    static final Table EMPTY = new Table(List.of());

    Table {
        entries = List.copyOf(entries);
    }

    List<String> keys() {
        return entries.stream().map(Entry::key).toList();
    }

    Optional<Entry> get(String key) {
        return entries.stream().filter(entry -> entry.key().equals(key)).findFirst();
    }

    /** The table under a key; an empty one if the key is absent. */
    Table table(String key, String example) {
        return get(key).map(entry -> entry.table(example)).orElse(EMPTY);
    }

    /** A copy with the entry added, or in place of the one with its key. */
    Table with(Entry entry) {
        List<Entry> copy = new ArrayList<>(entries);
        int position = keys().indexOf(entry.key());
        if (position < 0) {
            copy.add(entry);
        } else {
            copy.set(position, entry);
        }
        return new Table(copy);
    }

    /** A copy with the entry put into the table under a key. */
    Table withIn(String key, Entry entry) {
        Entry inner = get(key).orElse(Entry.of(key, EMPTY, entry.keyPlace()));
        return with(inner.withValue(inner.table("[" + key + "]").with(entry)));
    }

    /**
     * Refuses every key that is not known.
     *
     * @param what what a known key is, such as "a parameter"
     */
    void allowOnly(Collection<String> known, String what) {
        Set<String> allowed = new HashSet<>(known);
        for (Entry entry : entries) {
            if (!allowed.contains(entry.key())) {
                throw entry.keyPlace().error(Wording.unknown(entry.key(), what, known));
            }
        }
    }
}
