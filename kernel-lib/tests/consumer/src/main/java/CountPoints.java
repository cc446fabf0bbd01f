import org.quiescent.catalog.Catalog;
import org.quiescent.notebook.Quiescent;

/** A user's first program. */
public final class CountPoints {
  private CountPoints() {}

  public static void main(String[] arguments) {
    System.out.println(Quiescent.solve(Catalog.fourTransistor()).all().size());
  }
}
