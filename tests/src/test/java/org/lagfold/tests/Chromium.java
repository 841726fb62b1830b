package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A headless Chromium with one tab, driven over a pipe by its DevTools protocol. It opens no port and finds no host. */
final class Chromium {
    private static final Pattern TEXT = Pattern.compile("\"(?:value|data|targetId|sessionId)\":\"([^\"]*)\"");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--remote-debugging-pipe",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--window-size=1400,1000");

    /** The modifier keys, as the protocol counts them. */
    static final int CTRL = 2;

    static final int SHIFT = 8;

    private final Process process;
    private final InputStream replies;
    private final List<String> complaints = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();
    private String session = "";
    private int calls;

    Chromium(Path program, Path profile) throws IOException {
        // It reads from descriptor 3 and writes to 4, which only a shell can arrange.
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", "exec \"$@\" 3<&0 4>&1 </dev/null >&2", "sh", program.toString()));
        command.addAll(FLAGS);
        command.add("--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        replies = new BufferedInputStream(process.getInputStream());
        String target = text(call("Target.createTarget", "'url':'about:blank'"));
        session = ",'sessionId':'" + text(call("Target.attachToTarget", "'flatten':true,'targetId':'" + target + "'"))
                + "'";
        for (String domain : List.of("Page", "Runtime", "Log")) {
            call(domain + ".enable", "");
        }
    }

    static Optional<Path> installed() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Takes JSON with single quotes for double ones, and ` for a single one. */
    private String call(String method, String parameters) throws IOException {
        String message =
                "{'id':" + ++calls + ",'method':'" + method + "','params':{" + parameters + "}" + session + "}\0";
        process.getOutputStream()
                .write(message.replace('\'', '"').replace('`', '\'').getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        while (true) {
            String reply = next();
            if (reply.startsWith("{\"id\":" + calls + ",")) {
                assertFalse(reply.contains("\"error\":{") || reply.contains("\"exceptionDetails\""), reply);
                return reply;
            }
        }
    }

    private String next() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int b = replies.read(); b != 0; b = replies.read()) {
            if (b < 0) {
                throw new IOException("Chromium has ended");
            }
            bytes.write(b);
        }
        String message = bytes.toString(StandardCharsets.UTF_8);
        messages.add(message);
        if (message.contains("\"Runtime.exceptionThrown\"") || message.contains("\"level\":\"error\"")) {
            complaints.add(message);
        }
        return message;
    }

    private static String text(String reply) {
        Matcher text = TEXT.matcher(reply);
        assertTrue(text.find(), reply);
        return text.group(1);
    }

    void open(Path page) throws IOException {
        messages.clear();
        call("Page.navigate", "'url':'" + page.toUri() + "'");
        await("\"Page.loadEventFired\"");
    }

    /** Reads on until a message since the page was opened has some text in it. */
    private void await(String text) throws IOException {
        while (messages.stream().noneMatch(message -> message.contains(text))) {
            next();
        }
    }

    /** An expression as text, once the page has been drawn. {@code one} and {@code all} take selectors. */
    String value(String expression) throws IOException {
        String script = "(async () => { await new Promise(requestAnimationFrame);"
                + " const one = s => document.querySelector(s), all = s => [...document.querySelectorAll(s)];"
                + " return encodeURIComponent(" + expression.replace('\'', '`').replace('\n', ' ') + "); })()";
        String value = text(call("Runtime.evaluate", "'awaitPromise':true,'expression':'" + script + "'"));
        assertEquals(List.of(), complaints);
        return URLDecoder.decode(value, StandardCharsets.UTF_8);
    }

    double number(String expression) throws IOException {
        return Double.parseDouble(value(expression).replace('−', '-'));
    }

    /** A pixel of the window. */
    record Spot(double x, double y) {
        Spot moved(double right, double down) {
            return new Spot(x + right, y + down);
        }
    }

    /** The middle of the element that an expression gives, after scrolling its figure into view. */
    Spot middle(String element) throws IOException {
        String[] at = value(
                        "(e => { (e.closest('figure') ?? e).scrollIntoView({block: 'center'}); const r = e.getBoundingClientRect();"
                                + " return [r.x + r.width/2, r.y + r.height/2]; })(" + element + ")")
                .split(",", -1);
        return new Spot(Double.parseDouble(at[0]), Double.parseDouble(at[1]));
    }

    private void mouse(String type, Spot at, String more) throws IOException {
        call("Input.dispatchMouseEvent", "'type':'" + type + "','x':" + at.x() + ",'y':" + at.y() + more);
    }

    void hover(Spot at) throws IOException {
        mouse("mouseMoved", at, "");
    }

    void drag(Spot from, Spot to, int modifiers) throws IOException {
        String button = ",'button':'left','clickCount':1,'modifiers':" + modifiers;
        mouse("mousePressed", from, button);
        mouse("mouseMoved", to, button);
        mouse("mouseReleased", to, button);
    }

    void click(Spot at) throws IOException {
        drag(at, at, 0);
    }

    void wheel(Spot at, int down, int modifiers) throws IOException {
        mouse("mouseWheel", at, ",'deltaX':0,'deltaY':" + down + ",'modifiers':" + modifiers);
    }

    /** Clicks, and waits for the file that this offers. */
    void download(Spot at, Path folder) throws IOException {
        call("Browser.setDownloadBehavior", "'behavior':'allow','eventsEnabled':true,'downloadPath':'" + folder + "'");
        click(at);
        await("\"state\":\"completed\"");
    }

    void screenshot(Path file) throws IOException {
        Files.write(
                file,
                Base64.getDecoder()
                        .decode(text(call("Page.captureScreenshot", "")).replace("\\", "")));
    }

    /** Chromium ends when its pipe closes. */
    void close() throws IOException, InterruptedException {
        List<ProcessHandle> helpers = process.descendants().toList();
        process.getOutputStream().close();
        if (!process.waitFor(10, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        }
        helpers.forEach(ProcessHandle::destroyForcibly);
    }
}
