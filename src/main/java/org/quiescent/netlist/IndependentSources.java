package org.quiescent.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.quiescent.InputException;
import org.quiescent.expression.Constant;
import org.quiescent.expression.Expression;

/** Reads V and I cards: the DC value, or else the waveform's value at time zero. */
final class IndependentSources {
  /** Words that bring in numbers for other analyses. */
  private static final Set<String> OTHER_ANALYSES =
      Set.of("ac", "acmag", "acphase", "distof1", "distof2", "r", "td");

  private final Line line;
  private final Fields fields;
  private final List<String> samples = new ArrayList<>();
  private String level = "";
  private String waveform = "";

  private IndependentSources(Line line) {
    this.line = line;
    this.fields = line.fields;
  }

  static void read(Line line) {
    String a = line.firstNode();
    String b = line.node();
    if (!line.fields.hasNext()) {
      line.warn("missing values", "it has no value, so it is set to 0.");
    }
    IndependentSources source = new IndependentSources(line);
    while (line.fields.hasNext()) {
      source.readPart();
    }
    boolean voltage = line.card.letter() == 'v';
    Expression value = source.value();
    double multiplier = line.takeMultiplier();
    String start = line.behindParasitics(a, b, multiplier);
    line.refuseSettings();
    if (value instanceof Constant constant) {
      line.add(
          voltage
              ? line.builder().voltageSource(line.name, start, b, constant.value())
              : line.builder().currentSource(line.name, start, b, constant.value()));
      line.setMultiplier(voltage ? 1 : multiplier);
    } else {
      ControlledSources.addBehavioural(line, voltage, start, b, value, multiplier);
    }
  }

  private void readPart() {
    String word = fields.peek();
    // R= repeats a waveform, but with none LTspice makes the source a resistor.
    boolean other = OTHER_ANALYSES.contains(word) && !(word.equals("r") && waveform.isEmpty());
    if (word.equals("dc") || word.equals("value")) {
      fields.next(word);
      fields.acceptEquals();
      String value = atValue() ? fields.scalar("a value") : "";
      if (level.isEmpty()) {
        level = value;
      } else if (!value.isEmpty() && !value.equals(level)) {
        line.warn("repeated values", "it has two DC values. The first, " + level + ", is used.");
      }
    } else if (fields.accept("portnum")) {
      // A port has its impedance in series.
      fields.acceptEquals();
      fields.next("the port's number");
      line.settings.putIfAbsent("rser", "50");
    } else if (fields.accept("z0")) {
      fields.acceptEquals();
      line.settings.put("rser", fields.scalar("an impedance"));
    } else if (other) {
      fields.next(word);
      fields.acceptEquals();
      for (int i = 0; i < 2 && atValue(); i++) {
        fields.next("a value");
      }
    } else if (Waveforms.isWaveform(word)) {
      readWaveform();
    } else if (fields.accept("tran") || fields.accept("\"\"")) {
      // LTspice writes "" for an empty value.
      fields.acceptEquals();
    } else if (level.isEmpty() && fields.atPositional()) {
      level = fields.scalar("a value");
    } else {
      line.readSetting();
    }
  }

  private boolean atValue() {
    String word = fields.peek();
    return fields.atPositional()
        && !List.of("dc", "portnum", "z0").contains(word)
        && !OTHER_ANALYSES.contains(word)
        && !Waveforms.isWaveform(word);
  }

  private void readWaveform() {
    waveform = fields.name("a waveform");
    fields.acceptEquals();
    samples.clear();
    int start = fields.mark();
    while (atValue()) {
      if (fields.accept("repeat")) {
        if (fields.name("for or forever").equals("for")) {
          fields.next("a count");
        }
      } else if (!fields.accept("endrepeat")) {
        samples.add(fields.next("a value"));
      }
    }
    if (!waveform.equals("pwl")) {
      line.checkCommas(start);
    }
  }

  private Expression value() {
    boolean fromFile =
        line.settings.remove("file") != null || samples.stream().anyMatch("file"::equalsIgnoreCase);
    if (!level.isEmpty()) {
      return line.formula(level, Dialect.PARAMETER);
    }
    if (fromFile) {
      throw new InputException(
          "A waveform in a file is not supported. Give " + line.name + " a DC value.");
    }
    if (samples.isEmpty() && !waveform.isEmpty()) {
      if (!line.draft.deck.fromLtspice) {
        throw new InputException("The waveform " + waveform + " has no values.");
      }
      line.warn("missing values", "its waveform has no values, so it is set to 0.");
    }
    return Expression.constant(
        samples.isEmpty()
            ? 0
            : Waveforms.atStart(waveform, samples.stream().map(line::number).toList()));
  }
}
