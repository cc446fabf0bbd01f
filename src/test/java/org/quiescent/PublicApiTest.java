package org.quiescent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quiescent.report.Displayable;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;

/** What is public stays for good. Public itself, so that its sample counts as API. */
public class PublicApiTest {
  private static final Path LISTING = Path.of("src/test/resources/public-api.txt");
  private static final String UPDATE = "mvn test -Dtest=PublicApiTest -Dapi.update=true";
  private static final List<String> ACTUAL =
      PublicApi.signatures(Library.CLASSES.stream().map(type -> type.reflect()));

  @Test
  void matchesTheListing() throws IOException {
    if (Boolean.getBoolean("api.update")) {
      Files.writeString(LISTING, String.join("\n", ACTUAL) + "\n");
    }
    List<String> listed = Files.readAllLines(LISTING);
    assertThat(listed.stream().filter(line -> !ACTUAL.contains(line)))
        .as("gone from the public API, which breaks users' code")
        .isEmpty();
    assertThat(ACTUAL.stream().filter(line -> !listed.contains(line)))
        .as("new in the public API; hide it, or keep it for good with: " + UPDATE)
        .isEmpty();
  }

  @Test
  void keepsTheCallThatLoadsTheLibraryIntoAStockKernel() throws ReflectiveOperationException {
    // By name, as users' cells have it: a renaming tool must not take this test along.
    Class<?> setup = Class.forName("org.quiescent.notebook.kernel.NotebookSetup");
    assertThat(setup).isPublic();
    assertThat(setup.getMethod("load").getModifiers()).matches(Modifier::isStatic);
  }

  @Test
  void exposesNoInternalType() {
    assertThat(ACTUAL).isNotEmpty();
    assertThat(ACTUAL.stream().filter(PublicApi::exposesInternalType)).isEmpty();
  }

  @Test
  void listsWhatIsVisibleAndNoticesALeak() {
    List<String> lines = PublicApi.signatures(Stream.of(Sample.class, Deadline.class));
    String sample = Sample.class.getName();
    String leak = sample + "#leak(): java.util.List<org.quiescent.support.Deadline> [public]";
    assertThat(lines)
        .containsExactly(
            "public abstract static class " + sample, leak, sample + "#new(double...) [protected]");
    assertThat(lines.stream().filter(PublicApi::exposesInternalType)).containsExactly(leak);
  }

  public abstract static class Sample implements Displayable {
    protected Sample(double... values) {}

    public List<Deadline> leak() {
      return List.of();
    }

    @Internal
    public abstract Deadline marked();

    abstract Deadline packagePrivate();

    @Override
    public abstract Map<String, String> mimeBundle();
  }
}
