package org.ctmcmc.report;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;

/** Headless Chromium, which uses a page as a reader would and tells what went wrong. */
final class Browser implements AutoCloseable {
  private static final Path FAULTS = Path.of("src/test/resources/page-faults.js");
  private static final By CONTROLS =
      By.cssSelector("a[href^='#'], button, input, option, summary, [role=button], [tabindex]");
  private static final int DESK = 1200;
  private static final int PHONE = 360;

  /** Selenium warns when it has no classes for this browser's DevTools, which go unused here. */
  private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

  private final ChromeDriver driver;

  private Browser(Path chromium, Path chromedriver) {
    DEVTOOLS.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium will not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, Level.WARNING.getName()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build(),
            options);
  }

  /** Empty unless both Chromium and its driver are on the path. */
  static Optional<Browser> start() {
    return onPath("chromium", "chromium-browser")
        .flatMap(chromium -> onPath("chromedriver").map(driver -> new Browser(chromium, driver)));
  }

  private static Optional<Path> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(folder -> List.of(names).stream().map(name -> Path.of(folder, name)))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Opens a page, works each control, narrows the window and prints, looking after each step. */
  List<String> faults(Path page) throws IOException {
    List<String> faults = new ArrayList<>();
    resize(DESK);
    driver.get(page.toUri().toString());
    look("on opening", faults);
    // A control may redraw the page, or reveal others, so they are found anew.
    for (int i = 0; i < driver.findElements(CONTROLS).size(); i++) {
      WebElement control = driver.findElements(CONTROLS).get(i);
      if (control.isDisplayed()) {
        control.click();
        look("after control " + (i + 1), faults);
      }
    }
    resize(PHONE);
    look("on a phone", faults);
    resize(DESK);
    look("widened again", faults);
    driver.executeScript("dispatchEvent(new Event('beforeprint'))");
    look("on paper", faults);
    driver.print(new PrintOptions());
    look("after printing", faults);
    return faults;
  }

  /** The text of each of these elements of the open page. */
  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
  }

  private void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    // The page hears of it before its next frame.
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  private void look(String when, List<String> faults) throws IOException {
    strings(Files.readString(FAULTS) + "return pageFaults();")
        .forEach(fault -> faults.add(when + ": " + fault));
    driver
        .manage()
        .logs()
        .get(LogType.BROWSER)
        .forEach(e -> faults.add(when + ": " + e.getMessage()));
  }

  private List<String> strings(String script, Object... arguments) {
    return ((List<?>) driver.executeScript(script, arguments))
        .stream().map(String.class::cast).toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
