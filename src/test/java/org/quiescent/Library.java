package org.quiescent;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;

/** The library's classes, and the rules for its packages. */
final class Library {
  /** Each package may use only those before it. */
  static final List<String> PACKAGES =
      named(
          "",
          ".support",
          ".linear",
          ".interval",
          ".expression",
          ".system",
          ".device",
          ".circuit",
          ".homotopy",
          ".tracking",
          ".proof",
          ".analysis",
          ".netlist",
          ".catalog",
          ".report.schematic",
          ".report",
          ".notebook",
          ".notebook.kernel",
          ".cli");

  static final List<String> INTERNAL_PACKAGES =
      named(
          ".support",
          ".linear",
          ".interval",
          ".proof",
          ".report.schematic",
          ".report",
          ".notebook.kernel",
          ".cli");

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(InputException.class.getProtectionDomain().getCodeSource().getLocation());

  private Library() {}

  private static List<String> named(String... suffixes) {
    return List.of(suffixes).stream().map(suffix -> "org.quiescent" + suffix).toList();
  }
}
