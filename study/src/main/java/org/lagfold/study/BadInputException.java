package org.lagfold.study;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** A study that cannot run as it is written. The message is {@code PLACE: cause, and what to try}. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** So many characters are kept at each end of a long message. */
    private static final int END = 1000;

    BadInputException(String place, String problem) {
        super(printable(place + ": " + problem));
    }

    /** A message quotes the study, whose text must neither steer a terminal nor flood it. */
    private static String printable(String message) {
        String shown = message.length() <= 2 * END
                ? message
                : message.substring(0, END) + " ... " + message.substring(message.length() - END);
        return Pattern.compile("\\p{Cc}")
                .matcher(shown)
                .replaceAll(control -> "U+"
                        + HexFormat.of()
                                .withUpperCase()
                                .toHexDigits(control.group().charAt(0)));
    }
}
