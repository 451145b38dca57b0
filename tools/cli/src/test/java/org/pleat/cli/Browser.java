package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Headless Chromium, steered with real mouse and key events through ChromeDriver. These few WebDriver calls spare each
 * user's first build the download of Selenium.
 */
final class Browser implements AutoCloseable {
    static final String HOME = "\uE011";

    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String FLAGS = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
            + " --disable-background-networking --disable-component-update --disable-dev-shm-usage --window-size=1300,1000";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Path downloads;
    private final Process driver;
    private String address = "";
    private String page = "";

    /** @param folder an empty one, for the downloads and the driver's log */
    Browser(Path folder) throws Exception {
        Path chromium = Tools.find("chromium", "chromium-browser", "google-chrome");
        Path log = folder.resolve("driver.log");
        downloads = Files.createDirectory(folder.resolve("downloads"));
        driver = new ProcessBuilder(Tools.find("chromedriver").toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Matcher port = Pattern.compile("successfully on port (\\d+)\\.").matcher("");
            await("ChromeDriver", () -> port.reset(Files.readString(log)).find());
            address = "http://127.0.0.1:" + port.group(1) + "/session";
            address += "/" + post("", capabilities(chromium)).get("sessionId").asText();
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    /** Loads a file, and forgets what was logged before. */
    void open(Path file) {
        post("/url", Map.of("url", "about:blank"));
        complaints();
        page = file.toUri().toString();
        post("/url", Map.of("url", page));
    }

    /** The value of an expression, once the page has been drawn. In it, {@code $} finds an element. */
    JsonNode evaluate(String expression) {
        String script = "const $ = selector => document.querySelector(selector);"
                + " for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame); return " + expression;
        return post("/execute/sync", Map.of("script", "return (async () => {" + script + "})()", "args", List.of()));
    }

    void click(String selector) {
        post(element(selector) + "/click", Map.of());
    }

    void type(String selector, String keys) {
        post(element(selector) + "/value", Map.of("text", keys));
    }

    /** Drags the mouse from an element's middle, by so many pixels. */
    void drag(String selector, int right, int down) {
        List<Object> moves = List.of(
                Map.of("type", "pointerMove", "origin", find(selector), "x", 0, "y", 0),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerMove", "origin", "pointer", "x", right, "y", down),
                Map.of("type", "pointerUp", "button", 0));
        post("/actions", Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", moves))));
    }

    /** Turns the mouse's wheel over an element, by so many pixels. */
    void scroll(String selector, int down) {
        Object turn = Map.of("type", "scroll", "origin", find(selector), "x", 0, "y", 0, "deltaX", 0, "deltaY", down);
        post("/actions", Map.of("actions", List.of(Map.of("type", "wheel", "id", "wheel", "actions", List.of(turn)))));
    }

    /** Clicks, and waits for the file that this should save. */
    Path download(String selector, String name) throws Exception {
        click(selector);
        Path file = downloads.resolve(name);
        await(name, () -> Files.exists(file) && Files.size(file) > 0);
        return file;
    }

    /** The console's warnings and errors, and the requests for anything outside the page, since the last call. */
    List<String> complaints() {
        List<String> complaints = new ArrayList<>();
        post("/se/log", Map.of("type", "browser"))
                .forEach(entry -> complaints.add(entry.get("message").asText()));
        for (JsonNode entry : post("/se/log", Map.of("type", "performance"))) {
            String url = parse(entry.get("message").asText())
                    .at("/message/params/request/url")
                    .asText();
            if (!url.equals(page) && !url.matches("(?s)|(data|blob):.*")) {
                complaints.add("requested " + url);
            }
        }
        return complaints;
    }

    @Override
    public void close() {
        List<ProcessHandle> started = new ArrayList<>(driver.descendants().toList());
        started.add(driver.toHandle());
        try {
            if (address.contains("/session/")) {
                send(HttpRequest.newBuilder(URI.create(address)).DELETE());
            }
        } finally {
            started.forEach(ProcessHandle::destroy);
        }
    }

    private Object capabilities(Path chromium) {
        List<String> flags = new ArrayList<>(List.of(FLAGS.split(" ", -1)));
        // Chromium refuses to start its sandbox as root.
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        Object options = Map.of(
                "binary",
                chromium.toString(),
                "args",
                flags,
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        Object logs = Map.of("browser", "WARNING", "performance", "ALL");
        return Map.of(
                "capabilities",
                Map.of("alwaysMatch", Map.of("goog:chromeOptions", options, "goog:loggingPrefs", logs)));
    }

    private JsonNode find(String selector) {
        return post("/element", Map.of("using", "css selector", "value", selector));
    }

    private String element(String selector) {
        return "/element/" + find(selector).elements().next().asText();
    }

    private JsonNode post(String command, Object body) {
        return send(HttpRequest.newBuilder(URI.create(address + command))
                .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
    }

    private JsonNode send(HttpRequest.Builder request) {
        HttpResponse<String> response = http.sendAsync(
                        request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(response.statusCode()).as("%s", response.body()).isEqualTo(200);
        return parse(response.body()).get("value");
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(String what, Callable<Boolean> isReady) throws Exception {
        long start = System.nanoTime();
        while (!isReady.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the wait for %s", what)
                    .isLessThan(PATIENCE);
            Thread.sleep(50);
        }
    }
}
