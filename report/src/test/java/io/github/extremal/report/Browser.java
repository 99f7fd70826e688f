package io.github.extremal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of a headless Chromium that is already installed, driven over its DevTools protocol. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome", "chrome", "chrome.exe");

  private final Process process;
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<String> complaints = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private WebSocket socket;
  private String session;
  private int calls;
  private int loads;

  /** The program that -Dextremal.chromium names, or else one on the PATH. */
  static Optional<Path> find() {
    String chosen = System.getProperty("extremal.chromium", "");
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    Stream<File> candidates =
        chosen.isEmpty()
            ? NAMES.stream().flatMap(name -> Stream.of(folders).map(f -> new File(f, name)))
            : Stream.of(new File(chosen));
    return candidates.filter(f -> f.isFile() && f.canExecute()).map(File::toPath).findFirst();
  }

  /** Starts it with a new profile in a folder. */
  Browser(Path program, Path folder) throws Exception {
    Path profile = Files.createDirectory(folder.resolve("profile"));
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--hide-scrollbars",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if ("root".equals(System.getProperty("user.name"))) { // Its sandbox refuses to run as root.
      command.add(1, "--no-sandbox");
    }
    Path log = folder.resolve("chromium.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      connect(address(profile.resolve("DevToolsActivePort"), log));
    } catch (Exception e) {
      close();
      throw e;
    }
  }

  /** Loads a file in a window of this size, and forgets what earlier pages did. */
  void open(Path page, int width, int height) throws Exception {
    complaints.clear();
    requests.clear();
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    int before = loads;
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (loads == before) {
      receive();
    }
  }

  /** The value of a script in the page, once any promise is settled. */
  JsonNode evaluate(String script) throws Exception {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    if (answer.has("exceptionDetails")) {
      throw new IllegalStateException(script + ": " + answer.get("exceptionDetails"));
    }
    return answer.at("/result/value");
  }

  /** The text of each element that a selector finds. */
  List<String> texts(String selector) throws Exception {
    List<String> texts = new ArrayList<>();
    evaluate(
            "[...document.querySelectorAll(%s)].map(e => e.textContent.trim())"
                .formatted(JSON.writeValueAsString(selector)))
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** Clicks with the mouse, a share of the way across an element. */
  void click(String selector, double share) throws Exception {
    mouse(selector, share, List.of("mousePressed", "mouseReleased"));
  }

  /** Moves the mouse there. */
  void hover(String selector, double share) throws Exception {
    mouse(selector, share, List.of("mouseMoved"));
  }

  private void mouse(String selector, double share, List<String> events) throws Exception {
    JsonNode box =
        evaluate(
            "(e => (e.scrollIntoView({block: 'center'}), e.getBoundingClientRect().toJSON()))(document.querySelector(%s))"
                .formatted(JSON.writeValueAsString(selector)));
    double x = box.get("left").asDouble() + share * box.get("width").asDouble();
    double y = box.get("top").asDouble() + box.get("height").asDouble() / 2;
    for (String type : events) {
      call(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }
  }

  /** Presses the right arrow key, or the left. */
  void arrow(boolean right) throws Exception {
    String key = right ? "ArrowRight" : "ArrowLeft";
    for (String type : List.of("rawKeyDown", "keyUp")) {
      call(
          "Input.dispatchKeyEvent",
          Map.of("type", type, "key", key, "windowsVirtualKeyCode", right ? 39 : 37));
    }
  }

  /** What the page has put on the console, its exceptions, and what the browser refused it. */
  List<String> complaints() throws Exception {
    evaluate("new Promise(requestAnimationFrame)");
    return List.copyOf(complaints);
  }

  /** The addresses that the page has asked for, its own included. */
  List<String> requests() {
    return List.copyOf(requests);
  }

  JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(message), true).join();
    JsonNode answer = receive();
    while (answer.path("id").asInt() != calls) {
      answer = receive();
    }
    if (answer.has("error")) {
      throw new IllegalStateException(method + ": " + answer.get("error"));
    }
    return answer.get("result");
  }

  /** Ends the browser and its children, and waits so that its folder can be deleted. */
  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    if (socket == null) {
      process.destroy();
    } else { // Asked in this way, it clears away its own temporary files.
      socket.sendText("{\"id\": 0, \"method\": \"Browser.close\"}", true).join();
    }
    process.onExit().completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    family.forEach(ProcessHandle::destroyForcibly);
  }

  private URI address(Path portFile, Path log) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (process.isAlive() && System.nanoTime() < deadline) {
      List<String> lines = Files.exists(portFile) ? Files.readAllLines(portFile) : List.of();
      if (lines.size() == 2) {
        return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
      }
      Thread.sleep(50);
    }
    throw new IllegalStateException("Chromium did not start: " + Files.readString(log));
  }

  private void connect(URI address) throws Exception {
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder parts = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            parts.append(part);
            if (last) {
              inbox.add(parts.toString());
              parts.setLength(0);
            }
            from.request(1);
            return null;
          }
        };
    socket = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, listener).join();
    JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  private JsonNode receive() throws Exception {
    String text = inbox.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    JsonNode message = JSON.readTree(Objects.requireNonNull(text, "Chromium stopped answering"));
    switch (message.path("method").asText()) {
      case "Page.loadEventFired" -> loads++;
      case "Network.requestWillBeSent" -> requests.add(message.at("/params/request/url").asText());
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" ->
          complaints.add(text);
      default -> {}
    }
    return message;
  }
}
