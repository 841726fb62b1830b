package org.lagfold.study.loading;

import java.util.Optional;

/**
 * The code behind a provider.
 *
 * @param jar the name of its jar or folder of classes
 * @param digest of that and of its libraries; absent if they cannot be read, as for a class that a script made
 */
public record Code(String jar, Optional<String> digest) {
    /** Whether both are known to be the same, under whatever name. */
    public boolean matches(Code other) {
        return digest.isPresent() && digest.equals(other.digest);
    }
}
