package org.lagfold.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lagfold.api.ComputationException;

/**
 * The address of a standalone master, of several that stand in for each other, or of Spark's threads in this process.
 */
record Master(String url) {
    private static final String STANDALONE = "spark://";
    private static final Pattern LOCAL = Pattern.compile("local(\\[(\\*|[1-9]\\d{0,4})])?");
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+]):([1-9]\\d{0,4})");
    private static final int MOST_PORT = 65_535;
    private static final int CONNECT_MILLIS = 10_000;

    static boolean isValid(String url) {
        return LOCAL.matcher(url).matches()
                || (url.startsWith(STANDALONE)
                        && addresses(url).stream()
                                .allMatch(address ->
                                        address.matches() && Integer.parseInt(address.group(2)) <= MOST_PORT));
    }

    private static List<Matcher> addresses(String url) {
        return List.of(url.substring(STANDALONE.length()).split(",", -1)).stream()
                .map(ADDRESS::matcher)
                .toList();
    }

    /**
     * Knocks, since Spark itself takes a minute to notice that nobody is there.
     *
     * @return the address of this machine as the master sees it
     */
    InetAddress reach() {
        if (!url.startsWith(STANDALONE)) {
            return InetAddress.getLoopbackAddress();
        }
        List<String> causes = new ArrayList<>();
        for (Matcher address : addresses(url).stream().filter(Matcher::matches).toList()) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2))), CONNECT_MILLIS);
                return socket.getLocalAddress();
            } catch (IOException e) {
                causes.add(e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage()));
            }
        }
        throw new ComputationException(
                ComputationException.Reason.PLUGIN,
                "the Spark master " + url + " cannot be reached (" + String.join("; ", causes)
                        + "). Check that it runs, and give the address that its log shows.");
    }
}
