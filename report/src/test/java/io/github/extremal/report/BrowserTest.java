package io.github.extremal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.github.extremal.Options;
import io.github.extremal.io.Source;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Reports as a reader meets them, in headless Chromium. Without Chromium these tests are skipped,
 * unless -Dextremal.browser=required makes that a failure.
 */
class BrowserTest {
  private static final String MISSING =
      "Chromium was not found, so the report's browser tests are skipped. Put it on the PATH, or"
          + " name it with -Dextremal.chromium=PATH.";
  private static final String AFTER = "#steps .after:not(.matrix) tbody ";

  @TempDir static Path folder;
  private static Browser browser;
  private static int pages;
  private Path page;

  @BeforeAll
  static void start() throws Exception {
    Optional<Path> program = Browser.find();
    if (program.isPresent()) {
      browser = new Browser(program.get(), folder);
      return;
    }
    assertThat(System.getProperty("extremal.browser"))
        .withFailMessage(
            "Chromium is required, but is neither on the PATH nor at -Dextremal.chromium.")
        .isNotEqualTo("required");
    System.err.println("[WARNING] " + MISSING);
  }

  @BeforeEach
  void needChromium() {
    assumeTrue(browser != null, MISSING);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "workshop, 1280, The feasible set and the path",
    "beale, 390, Reduced costs",
    "tan3, 390, The slack of above against s",
    "square, 1280, a heat map of the slack over u and v",
    "infeasible, 1280, The slack of band (≤ side)",
  })
  void everyClassCanBeSteppedThrough(String example, int width, String picture) throws Exception {
    open(Solves.example(example, Solves.TRACED), width);
    stepThrough(picture);
  }

  @Test
  void threeIndicesGetSlicesThroughTheContact() throws Exception {
    String model =
        """
        var x; minimize m: x;
        s.t. c{u in interval[0, 1], v in interval[0, 1], w in interval[0, 1]: u + v + w <= 1}:
            x >= -(u - 0.2)^2 - (v - 0.3)^2 - (w - 0.1)^2;
        """;
    open(Solves.model(model), 390);
    assertThat(browser.texts("#ending option")).containsExactly("c: contact 1 at (0.2, 0.3, 0.1)");
    assertThat(browser.texts("#ending figcaption"))
        .containsExactly("u, v plane", "u, w plane", "v, w plane");
    stepThrough("v, w plane");
  }

  /** The best line through s^2 on [0, 1] has the error 1/8, or -18.06 dB, at 0, 1/2 and 1. */
  @Test
  void thePageOpensWithTheAnswerInPiecesAndSwitchesToDecibels() throws Exception {
    String model =
        """
        var a; var b; var e; minimize m: e;
        var error{k in 0..1, s in interval[k/2, (k + 1)/2]} = a + b*s - s^2;
        s.t. fit{s in interval[0, 1]}: abs(a + b*s - s^2) <= e;
        """;
    open(Solves.model(model), 1280);
    JsonNode plot =
        browser.evaluate("document.querySelector('.plot').getBoundingClientRect().toJSON()");
    assertThat(plot.get("bottom").asDouble()).isLessThan(800);
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('#answer .plot')].map(p => p.ariaLabel)"))
        .singleElement()
        .asString()
        .contains(
            "error against s, from 0 to 1. It lies between −0.125 and 0.125, with 3 contacts");
    browser.click("#answer [aria-label='Decibels']", 0.5);
    browser.hover("#answer .plot", 0.999);
    assertThat(browser.texts("#answer output")).containsExactly("−18.0618 at 1");
    assertQuiet();
  }

  /** Markov's bound: a mean of 1 puts at most 1/4 at 4 or beyond, and then the rest at 0. */
  @Test
  void atomsStandOverTheReducedCost() throws Exception {
    String model =
        """
        set S := interval[0, 10]; var p{S} >= 0, measure;
        maximize far: integral{s in S} min(1, (s/4)^2)*p[s];
        s.t. total: integral{s in S} p[s] = 1;
        s.t. mean: integral{s in S} s*p[s] = 1;
        """;
    open(Solves.model(model), 390);
    assertThat(browser.texts("#ending .atoms tbody tr"))
        .containsExactly("1p at 00.75", "2p at 40.25");
    assertThat(browser.texts("#ending svg text")).contains("reduced cost", "mass", "0.75", "0.25");
    stepThrough("The reduced cost of p");
    assertThat(browser.texts("main").get(0)).doesNotContain("Â");
  }

  /** The first queue is served first, and is empty at time 4. */
  @Test
  void levelsAndRatesAreDrawnOverTime() throws Exception {
    String model =
        """
        set T := interval[0, 10]; var rate{1..2, T} >= 0; var level{1..2, T} >= 0;
        minimize holding: integral{t in T} (3*level[1,t] + level[2,t]);
        s.t. flow{k in 1..2, t in T}: level[k,t] = 4 - integral{s in interval[0, t]} rate[k,s];
        s.t. server{t in T}: rate[1,t] + rate[2,t] <= 1;
        """;
    open(Solves.model(model), 1280);
    assertThat(browser.texts("#ending .legend button"))
        .contains("rate[1]", "rate[2]", "level[1]", "level[2]");
    assertThat(browser.texts("#ending .duals figcaption"))
        .anyMatch(text -> text.startsWith("server"));
    browser.hover("#ending .plot[aria-label^='level']", 0.45);
    assertThat(browser.texts("#ending output"))
        .containsAnyOf("level[1]: 0 at 4", "level[2]: 4 at 4");
    browser.click("#ending .legend button", 0.5);
    assertThat(browser.texts("#ending .faded")).hasSize(1);
    stepThrough("level against time, from 0 to 10");
  }

  @Test
  void anUnboundedProblemShowsItsRay() throws Exception {
    open(Solves.example("unbounded", Solves.TRACED), 390);
    assertThat(browser.texts("#ending thead th")).contains("Ray");
    assertQuiet();
  }

  @Test
  void aPluginGetsTheGenericView() throws Exception {
    open(Solves.of(Disc.create(), Solves.TRACED), 1280);
    assertThat(browser.texts(".figures dd").get(0)).startsWith("−5");
    stepThrough("Variables: x");
    browser.click("#last", 0.5);
    assertShownAsText("#steps .matrix thead th", "#steps svg text", "#ending tbody th", "#model");
  }

  @Test
  void ex1IsPurifiedInSixStepsAndThenItsContactAtZeroSplits() throws Exception {
    open(Solves.ex1(), 1280);
    List<Double> costs =
        List.of(1.25406664, 0.355242803, -1.72113566, -1.77701507, -1.7823138, -1.78477996);
    for (double cost : costs) {
      browser.arrow(true);
      assertThat(title()).endsWith("purification");
      assertThat(browser.texts("#step-cost").get(0).replace('−', '-')).contains(" " + cost + " ");
      assertThat(browser.texts("#step-reason").get(0)).contains("Lemma 1");
    }
    assertThat(browser.texts(AFTER + "th"))
        .containsExactly("1above at 0", "2above at 0.46652", "3above at 1");
    assertThat(browser.texts("#steps svg text")).containsSubsequence("d=2", "d=1", "d=1");
    assertThat(browser.texts("#steps .matrix.after tbody .multiplier"))
        .containsExactly("0.3792", "0.05248", "0.002821", "0.4145", "0.0605", "0.2063", "−0.01261");

    for (int left = 12; left > 0 && !title().endsWith("splits"); left--) {
      browser.arrow(true);
    }
    assertThat(title()).endsWith("a contact splits");
    assertThat(browser.texts("#steps .before:not(.matrix) tr.offends > *"))
        .startsWith("1above at 0", "2");
    assertThat(browser.texts("#steps .matrix.before tr.offends th"))
        .containsExactly("1derivative 2");
    assertThat(browser.texts("#steps svg text")).containsSubsequence("d=0", "d=1", "d=1", "d=1");
    assertThat(browser.texts(AFTER + "tr.changed th")).hasSize(2).startsWith("1above at 0");
    assertQuiet();
  }

  @Test
  void squareShowsThePapersDirectionAndMultipliers() throws Exception {
    open(Solves.example("square", Solves.TEXTBOOK.withStart(0, 0, 0)), 1280);
    browser.arrow(true);
    assertThat(browser.texts("#steps .matrix.before tbody .multiplier"))
        .map(text -> text.replaceFirst(".*e−(1[5-9]|[2-9][0-9])$", "0"))
        .containsExactlyInAnyOrder("1", "◆ −1", "0");
    assertThat(browser.texts("#steps .hint"))
        .anyMatch(hint -> hint.matches("Before: G. = \\(1,\\h0\\)"));
    assertQuiet();
  }

  @Test
  void aTinySlackGetsItsOwnTicksOnEitherScale() throws Exception {
    open(
        Solves.model("var x; minimize m: x; s.t. c{s in interval[0, 1]}: x >= -4e-8*(s - 0.5)^2;"),
        1280);
    assertThat(browser.texts("#ending .tick")).contains("1e−8");
    open(
        Solves.model(
            "var x; minimize m: x; s.t. c{s in interval[0, 1]}: x >= -s*((s - 0.5)^2 + 2e-8);"),
        1280);
    browser.click("#ending [aria-label='Log scale']", 0.5);
    assertThat(browser.texts("#ending .tick")).containsAnyOf("1e−8", "1e−9");
    assertQuiet();
  }

  @Test
  void zoomingOpensUpASpike() throws Exception {
    open(Solves.example("spike", Solves.TRACED), 1280);
    for (int i = 0; i < 8; i++) {
      browser.click("#ending [aria-label^='Zoom in']", 0.5);
    }
    assertThat(browser.texts("#ending .tick")).contains("0.31831", "0.318305");
    assertQuiet();
  }

  @Test
  void markupInAModelFileStaysText() throws Exception {
    String model =
        """
        # %1$s <!-- {{data}} $0
        set S := {'%1$s'};
        var x{S};
        minimize top: sum{k in S} x[k];
        s.t. above{k in S, s in interval[0, 1]}: x[k] >= s;
        """
            .formatted(Solves.MARKUP);
    open(Solves.read(Source.of(Solves.MARKUP + ".mod", model), Solves.TRACED), 1280);
    browser.click("#last", 0.5);
    assertThat(browser.texts("#model")).containsExactly(model.strip());
    assertShownAsText("title", "h1", "#ending figcaption", "#ending tbody th", "#steps .matrix th");
  }

  @Test
  void markupInAnMpsFileStaysText() throws Exception {
    String mps =
        """
        NAME %1$s
        ROWS
         N cost
         L r%1$s
        COLUMNS
         %1$s cost -1 r%1$s 1
         y cost 1 r%1$s 1
        RHS
         rhs r%1$s 4
        ENDATA
        """
            .formatted(Solves.MARKUP);
    open(Solves.read(Source.of("names.mps", mps), Solves.TEXTBOOK), 1280);
    browser.click("#last", 0.5);
    assertShownAsText("#model", "#step-reason", "#steps svg text", "#steps tr.offends th");
  }

  @Test
  void withoutATraceThePageSaysSo() throws Exception {
    open(Solves.example("tan3", Options.defaults()), 390);
    assertThat(browser.texts("#step-notice:not([hidden])").get(0)).contains("no trace");
    assertThat(browser.texts("#ending svg text")).contains("0.75", "0.25", "slack", "s");
    assertQuiet();
  }

  @Test
  void aLongRunSaysThatItIsThinned() throws Exception {
    Source cube = Source.read(Path.of("..", "examples", "klee-minty.mod"), "klee-minty.mod");
    open(Solves.read(cube, Solves.TEXTBOOK), 1280);
    assertThat(Files.size(page)).isLessThan(5_000_000);
    assertThat(browser.texts("#step-notice:not([hidden])").get(0))
        .containsPattern("thinned.* \\d+ of \\d+");
    browser.click("#last", 0.5);
    assertThat(title()).matches("Step (\\d+) of \\1: pivot");
    assertQuiet();
  }

  /** This also shows that the other tests would notice a console error. */
  @Test
  void thePolicyKeepsThePageFromAServerOfOurOwn() throws Exception {
    AtomicInteger visits = new AtomicInteger();
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          visits.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
        });
    server.start();
    try {
      open(Solves.example("workshop", Solves.TRACED), 1280);
      browser.evaluate(
          "fetch('http://127.0.0.1:%s/', {mode: 'no-cors'}).catch(String)"
              .formatted(server.getAddress().getPort()));
      assertThat(browser.complaints()).anyMatch(text -> text.contains("Content Security Policy"));
      assertThat(visits).hasValue(0);
    } finally {
      server.stop(0);
    }
  }

  private void open(Report report, int width) throws Exception {
    page = folder.resolve("page" + pages++ + ".html");
    report.writeTo(page);
    browser.open(page, width, 800);
  }

  /** Visits every step, by button and key in turn, and then goes back by key, slider and button. */
  private void stepThrough(String picture) throws Exception {
    int steps = browser.evaluate("document.getElementById('slider').max").asInt();
    assertThat(steps).isPositive();
    assertThat(title()).isEqualTo("The start");
    Set<String> pictures = new HashSet<>();
    for (int step = 1; step <= steps; step++) {
      if (step % 2 == 1) {
        browser.click("#next", 0.5);
      } else {
        browser.arrow(true);
      }
      assertThat(title()).startsWith("Step " + step + " of " + steps);
      assertThat(browser.evaluate("document.querySelector('main').innerHTML").asText())
          .doesNotContain("NaN", "undefined", "Infinity");
      assertThat(browser.evaluate("document.documentElement.scrollWidth - innerWidth").asInt())
          .isZero();
      browser
          .evaluate("[...document.querySelectorAll('#steps .plot:has(svg)')].map(p => p.ariaLabel)")
          .forEach(label -> pictures.add(label.asText()));
    }
    assertThat(pictures).anyMatch(label -> label.contains(picture));
    browser.arrow(false);
    assertThat(title()).startsWith(steps == 1 ? "The start" : "Step " + (steps - 1) + " of");
    browser.click("#slider", 0.995);
    assertThat(title()).startsWith("Step " + steps + " of");
    browser.click("#first", 0.5);
    assertThat(title()).isEqualTo("The start");
    assertQuiet();
  }

  private String title() throws Exception {
    return browser.texts("#step-title").get(0);
  }

  private void assertShownAsText(String... selectors) throws Exception {
    for (String selector : selectors) {
      assertThat(browser.texts(selector))
          .as(selector)
          .anyMatch(text -> text.contains(Solves.MARKUP));
    }
    assertThat(browser.texts("b")).isEmpty();
    assertQuiet();
  }

  private void assertQuiet() throws Exception {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }
}
