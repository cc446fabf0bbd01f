package org.quiescent.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever it is given, the reader returns a circuit or throws a {@link NetlistException}. */
class MutationTest {
  private static final String DIALECTS =
      """
      * vendor.asc
      .subckt amp in+ in- out OPTIONAL: ref=0 PARAMS: gain=10, top={gain*2}
      E1 out ref VALUE={LIMIT(gain*V(in+,in-), -top, top) + IF(I(R1)>0 & 1, 1m, 0)}
      R1 in+ in- rm 1meg TC=1m,1u
      .model rm RES(R=1 T_ABS=-273.15)
      .ends
      X1 a 0 b amp PARAMS: gain=3
      V1 a 0 PWL(-1,0 1,2) Rser=1
      I1 0 c PULSE(0 1 -1 1 1 1 5)
      G1 c 0 LAPLACE {V(c)} = {1/(1+s)}
      G2 c 0 a 0 table=(0,0 1,1)
      .if (temp > 0)
      Q1 c c 0 [0] kin 2 OFF
      .else
      R2 c 0 R=1+v(c)
      .endif
      .model base NPN(BF=50 DEV 5%)
      .model kin AKO:base NPN(VA=50)
      S1 c 0 b 0 vs
      .model vs VSWITCH(VON=1 VOFF=0)
      L1 b d 1m Rser=1
      L2 d 0 Flux=1m*x
      K1 L1 L2 0.5
      C1 d 0 1u
      """;
  private static final List<String> PIECES =
      List.of(
          " ",
          "\n",
          "\n+",
          "(",
          ")",
          "{",
          "}",
          "=",
          ",",
          "'",
          "\"",
          "-",
          ".",
          "*",
          ";",
          "$",
          "/",
          "^",
          ":",
          "?",
          "#",
          "0",
          " 0 ",
          "-1",
          "1e308",
          "1e-320",
          "1e999",
          "µ",
          "İ",
          "\0",
          "\uD800",
          "\\\\\n",
          "v(",
          "i(",
          " m=0",
          " m=1e200",
          " poly(2) ",
          " table ",
          " params: ",
          " ako:",
          "\n.ends\n",
          "\n.end\n",
          "\n.subckt ",
          "\n.if ",
          "\n.endif\n",
          "\n.lib ",
          "\n.func ",
          "\n.param ",
          "\n.model ",
          "\n.temp ",
          "\n.options ",
          "\n.nodeset ",
          "\n.control\n");

  private static String mutated(String text, Random random) {
    int at = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), at + random.nextInt(8));
    List<String> words =
        new ArrayList<>(List.of(text.split(random.nextBoolean() ? "(?<=\\s)" : "(?<=\n)", -1)));
    int word = random.nextInt(words.size());
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    switch (random.nextInt(7)) {
      case 0 -> words = List.of(text.substring(0, at), text.substring(end));
      case 1 -> words = List.of(text.substring(0, at), piece, text.substring(at));
      case 2 -> words = List.of(text.substring(0, at), piece, text.substring(end));
      case 3 -> words.remove(word);
      case 4 -> words.add(word, words.get(random.nextInt(words.size())));
      case 5 -> words.set(word, piece + " ");
      default -> Collections.swap(words, word, random.nextInt(words.size()));
    }
    return String.join("", words);
  }

  @Test
  void mutantsGiveACircuitOrANetlistError() {
    Random random = new Random(1);
    int mutants = Integer.getInteger("mutants", 4000);
    int accepted = 0;
    for (int i = 0; i < mutants; i++) {
      String text = i % 2 == 0 ? Samples.MIXED : DIALECTS;
      for (int k = random.nextInt(3); k >= 0; k--) {
        text = mutated(text, random);
      }
      try {
        assertThat(Netlist.parse(text).circuit().equations().size()).isPositive();
        accepted++;
      } catch (NetlistException refusal) {
        assertThat(refusal.getMessage()).isNotBlank();
      } catch (RuntimeException other) {
        throw new AssertionError(other + " from\n" + text, other);
      }
    }
    assertThat(accepted).as("both outcomes are common").isBetween(mutants / 10, 9 * mutants / 10);
  }
}
