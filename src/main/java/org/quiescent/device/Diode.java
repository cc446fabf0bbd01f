package org.quiescent.device;

import java.util.List;
import org.quiescent.InputException;
import org.quiescent.expression.Expression;
import org.quiescent.support.Internal;
import org.quiescent.system.Formula;
import org.quiescent.system.Nonlinearity;
import org.quiescent.system.Pair;

/**
 * SPICE's junction diode: Shockley's law with series resistance, breakdown, recombination and high
 * injection. It takes every name of ngspice's level-1 card. With RON, ROFF, VFWD, VREV or their
 * like, it is LTspice's idealized diode instead, made of straight lines.
 */
public final class Diode extends DeviceModel<Diode> {
  /** Where SPICE's current jumps at −3·N·Vt, this one changes over so many N·Vt below that. */
  private static final double BRIDGE = 0.1;

  /** High injection sets in above this current, which keeps its root away from zero. */
  private static final double LEAST_INJECTION = 1e-18;

  private static final ParameterTable INSTANCE =
      ParameterTable.semiconductor()
          .positive("area", 1)
          .notNegative("pj/perim", 0)
          .only("thermal", 0)
          .inert("w l lm lp wm wp");
  private static final ParameterTable TABLE =
      new ParameterTable()
          .positive("is/js", 1e-14)
          .positive("n nbv nr", 1)
          .following("nbv", "n")
          .positive("vj/pb", 1)
          .notNegative("rs jsw isr ikf/ik ikr", 0)
          .any("bv", Double.POSITIVE_INFINITY)
          .any("ibv/ib", 1e-3)
          .any("mj/m", 0.5)
          .any("eg", 1.11)
          .any("xti", 3)
          .any("trs/trs1 trs2 tcv tlev tlevc tm1 tm2 tpb/tvj", 0)
          .notNegative("jtun jtunsw rrev epsilon revepsilon", 0)
          .positive("ntun", 30)
          .any("xtitun", 3)
          .any("keg", 1)
          .positive("ron", 1)
          .positive("roff", 1e12)
          .notNegative("vfwd", 0)
          .positive("vrev ilimit revilimit", Double.POSITIVE_INFINITY)
          .only("ns", 0)
          .inert("tt ttt1 ttt2 cjo/cj0/cj cjp/cjsw php mjsw cta/ctc ctp tphp fc  fcs")
          .inert("fv_max bv_max id_max te_max pd_max rth0 cth0 xom xoi xm xp iave vpk ipk diss")
          .cardFor(INSTANCE);

  private Diode(State state) {
    super(state, TABLE, INSTANCE);
  }

  /** A diode with SPICE's defaults: IS = 1e-14 A, N = 1, no resistance and no breakdown. */
  public static Diode standard() {
    return new Diode(new State("d"));
  }

  /** Sets IS, in amperes. */
  public Diode saturationCurrent(double amperes) {
    return with("is", amperes);
  }

  /** Sets the emission coefficient N. */
  public Diode emissionCoefficient(double n) {
    return with("n", n);
  }

  /** Sets RS, in ohms. */
  public Diode seriesResistance(double ohms) {
    return with("rs", ohms);
  }

  /** Sets BV and IBV: a reverse voltage, and the current that flows at it. Both are positive. */
  public Diode breakdown(double volts, double amperes) {
    return with("bv", volts).with("ibv", amperes);
  }

  /** Whether it is LTspice's idealized diode, which ngspice does not have. */
  @Internal
  public boolean isIdealized() {
    return IdealDiode.isSelected(given());
  }

  @Override
  Equivalent equivalent(Card card) {
    if (isIdealized()) {
      return IdealDiode.equivalent(card);
    }
    double size = card.get("area") * card.multiplier();
    double bottom = card.get("is") * size * growth(card, card.get("n"));
    double sidewall = card.get("jsw") * card.get("pj") * card.multiplier() * growth(card, 1);
    Junction ideal = new Junction(bottom + sidewall, card.get("n") * card.thermalVoltage(), true);
    double breakdownScale = card.get("nbv") * card.thermalVoltage();
    double breakdown =
        card.has("bv") ? breakdownKnee(card, bottom, breakdownScale) : Double.POSITIVE_INFINITY;
    Onset knee = new Onset.Knee(ideal.saturation(), ideal.scale(), breakdown, breakdownScale, true);
    boolean plain =
        !card.has("bv")
            && card.get("isr") + card.get("ikf") + card.get("ikr") + tunnelling(card) == 0;
    Nonlinearity law =
        plain ? ideal : new Formula(current(card, ideal, breakdown, breakdownScale), List.of("v"));

    Sketch sketch = new Sketch(2, false);
    Pair across =
        sketch.pair(sketch.behind(0, "anode", card.drifted("rs", "trs", "trs2") / size), 1);
    sketch.add(law, List.of(across), List.of(across), knee);
    sketch.leak(across, card.gmin());
    // Every summand of the current has the sign of the voltage.
    return sketch.finish(ideal.saturation() > 0);
  }

  private static double growth(Card card, double emission) {
    return Math.exp(card.logGrowth(card.get("eg"), card.get("xti")) / emission);
  }

  /** The saturation current of tunnelling, which grows with the reverse voltage. */
  private static double tunnelling(Card card) {
    double nominal = card.get("jtun") * card.get("area") + card.get("jtunsw") * card.get("pj");
    double growth = card.logGrowth(card.get("keg") * card.get("eg"), card.get("xtitun"));
    return nominal == 0 ? 0 : nominal * card.multiplier() * Math.exp(growth / card.get("ntun"));
  }

  private static Expression current(Card card, Junction ideal, double breakdown, double scale) {
    double size = card.get("area") * card.multiplier();
    Expression v = Expression.variable("v");
    Expression zero = Expression.constant(0);
    Expression one = Expression.constant(1);
    Expression reversed =
        v.over(-BRIDGE * ideal.scale()).plus(Junction.TAIL / BRIDGE).max(zero).min(one);
    Expression current = ideal.formula(v);
    if (card.get("isr") > 0) {
      current = current.plus(recombination(card, v, size).times(one.minus(reversed)));
    }
    if (card.has("bv")) {
      Expression excess = v.plus(breakdown).over(-scale).max(zero).exp().minus(1);
      boolean early = -breakdown > Junction.TAIL * ideal.scale();
      current = current.minus((early ? excess.times(reversed) : excess).times(ideal.saturation()));
    }
    if (tunnelling(card) > 0) {
      double tunnelScale = card.get("ntun") * card.thermalVoltage();
      current =
          current.minus(new Junction(tunnelling(card), tunnelScale, false).formula(v.negate()));
    }
    Expression divisor = one;
    Expression least = Expression.constant(LEAST_INJECTION);
    if (card.get("ikf") > 0) {
      divisor = divisor.plus(current.max(least).over(card.get("ikf") * size).sqrt());
    }
    if (card.get("ikr") > 0) {
      divisor =
          divisor.plus(
              current.negate().max(least).over(card.get("ikr") * size).sqrt().times(reversed));
    }
    return card.get("ikf") + card.get("ikr") > 0 ? current.over(divisor) : current;
  }

  /** ISR·(exp(v/(NR·Vt)) − 1)·((1 − v/VJ)² + 0.005)^(M/2). */
  private static Expression recombination(Card card, Expression v, double size) {
    double saturation = card.get("isr") * size * growth(card, card.get("nr"));
    Junction junction = new Junction(saturation, card.get("nr") * card.thermalVoltage(), false);
    double potential =
        card.get("tlevc") == 0
            ? Silicon.potential(card.get("vj"), card.nominal(), card.kelvin())
            : card.get("vj")
                - card.get("tpb") * (card.kelvin() - Conditions.FREEZING - Conditions.ROOM);
    double depletion = card.get("fc", 0.5);
    if (depletion * potential > 1) {
      potential = 1 / depletion;
    }
    double grading = Math.min(0.9, card.drifted("mj", "tm1", "tm2"));
    Expression width = v.over(potential).minus(1).pow(2).plus(0.005).pow(grading / 2);
    return junction.formula(v).times(width);
  }

  /**
   * The reverse voltage x at which breakdown starts, so that IBV flows at BV. SPICE takes it from
   * IBV = IS·(exp((BV − x)/scale) − 1 + x/Vt).
   */
  private static double breakdownKnee(Card card, double saturation, double scale) {
    double rated = card.get("bv");
    double drift = card.get("tcv") * card.rise();
    double volts = card.get("tlev") == 0 ? rated - drift : rated * (1 - drift);
    double vt = card.thermalVoltage();
    double ratio = card.get("ibv") * card.multiplier() / saturation;
    if (ratio < volts / vt || !Double.isFinite(ratio)) {
      return volts;
    }
    double knee = volts - scale * Math.log1p(ratio);
    for (int iteration = 0; iteration < 25; iteration++) {
      double previous = knee;
      knee = volts - scale * Math.log(ratio + 1 - knee / vt);
      if (Math.abs(knee - previous) <= 1e-3 * ratio * vt) {
        break;
      }
    }
    if (!Double.isFinite(knee)) {
      throw new InputException("Its bv and ibv give no breakdown voltage.");
    }
    return knee;
  }

  @Override
  Diode copy(State changed) {
    return new Diode(changed);
  }
}
