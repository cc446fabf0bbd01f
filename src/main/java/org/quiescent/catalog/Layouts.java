package org.quiescent.catalog;

/** Where the symbols of the papers' circuits stand in their schematics. */
final class Layouts {
  static final String SCHMITT_TRAJKOVIC =
      """
      =Vcc  .    .    .    .
      R2    Rc1  .    .    Rc2
      .     .    R1-  .    .
      .     Q1   .    .    Q2
      R3    .    Re   R4   .
      """;

  static final String SCHMITT_KUMAR =
      """
      .    .    =Vcc  .
      .    Rc1  .     Rc2
      .    .    R1-   .
      .    Q1   .     Q2
      Vin  .    Re    .
      """;

  static final String SCHMITT_VAZQUEZ =
      """
      .   .              =V2  .
      .   Rc1            .    Rc2
      .   .              R1-  .
      .   X1:npn(3,2,4)  .    X2:npn(5,6,4)
      V1  .              Re   .
      """;

  static final String FOUR_TRANSISTOR =
      """
      .   =Vcc1  .   .    .     .    .    .     .    .    =Vcc2  .
      R2  .      .   R11  .     .    .    .     R12  .    .      R3
      .   R5-    .   .    R13-  .    V2-  R14-  .    .    R8-    .
      Q1  .      .   Q2   .     R1   .    .     Q4<  .    .      Q3<
      .   R6     R9  .    .     V1   .    .     .    R10  R7     .
      .   .      .   .    .     (1)  .    .     .    .    .      .
      .   .      .   .    .     R4   .    .     .    .    .      .
      """;

  static final String TWO_TRANSISTORS_TWO_RESISTORS =
      """
      .    =1   .  .
      .    R1   .  .
      I1<  .    .  Q2
      .    Q1<  .  .
      .    .    .  R2
      .    =0   .  .
      """;

  static final String TWO_TRANSISTORS_THREE_RESISTORS =
      """
      .    =1   .    .
      .    R1   .    .
      .    .    .    Q2
      I1<  .    R3-  .
      .    Q1<  .    .
      .    .    .    R2
      .    =0   .    .
      """;

  static final String ONE_TUNNEL_DIODE =
      """
      .    .  R1-  .  .
      V1<  .  .    .  B1
      .    .  =0   .  .
      """;

  static final String TWO_TUNNEL_DIODES =
      """
      .    .  R2-  .  .
      V1<  .  .    .  B3
      .    .  .    .  B4
      .    .  =0   .  .
      """;

  static final String VOLTAGE_REFERENCE =
      """
      .    .    .    .    .   .    =Vcc  .  .   .    .
      .    .    .    .    .   .    R6    .  R5  .    .
      .    .    .    Q4<  .   .    .     .  .   .    .
      .    .    .    .    .   .    Q5<   .  Q9  .    .
      .    .    .    .    .   R7-  .     .  .   .    .
      R1<  .    .    R2   .   .    .     .  .   .    .
      .    .    .    .    Q3  .    .     .  .   .    .
      .    R8-  (8)  Q2   .   .    Q6<   .  Q8  Q7<  (8)
      Q1   .    .    R3   .   .    .     .  .   .    .
      .    .    .    .    .   .    =0    .  .   .    .
      """;

  static final String DIFFERENTIAL_PAIR =
      """
      .     .     .  .    =Vcc  .    .    .  .
      .     .     .  Rc1  .     Rc2  .    .  Rbias
      .     .     .  (4)  .     (5)  .    .  .
      .     Rs1-  .  Q1   .     Q2<  .    .  .
      Vin<  .     .  .    .     .    Rs2  .  .
      .     .     .  .    Q3<   .    .    .  Q4
      .     .     .  .    =Vee  .    .    .  .
      """;

  static final String UA733 =
      """
      .    .   .   .    .    .   .    =Vcc  .    .     .    .
      R9   .   R3  .    R4   .   R10  .     R11  .     .    .
      .    .   .   .    .    .   .    .     .    .     Q5   Q6
      .    .   .   .    .    .   Q3   .     Q4<  .     .    .
      .    .   .   .    .    .   .    .     .    R12-  .    .
      .    .   .   .    .    .   .    .     .    R13-  .    .
      .    .   Q1  .    Q2<  .   .    .     .    .     .    .
      .    R1  R5  .    R6   R2  .    .     .    .     .    .
      .    .   R7  .    R8   .   .    .     .    .     .    .
      .    .   .   (6)  .    .   .    .     .    .     .    .
      Q8<  .   .   Q7   .    .   .    Q9    .    .     Q10  Q11
      R15  .   .   R14  .    .   .    R16   .    .     R17  R18
      .    .   .   .    .    .   .    =Vee  .    .     .    .
      """;

  static final String RCA_3040 =
      """
      .     .     .   .   .    .    =Vcc .    .    .    .    .
      .     .     .   .   R6   .    R7   .    R8   .    .    .
      .     .     .   Q11< .   .    .    .    .    Q10  .    .
      .     .     .   R10 Q5<  .    .    .    Q6   R9   .    .
      .     .     .   .   .    .    Q7   .    .    .    .    .
      .     Rs1-  Q2  .   .    .    Q8   .    .    .    Q1<  .
      Vin<  .     .   .   Q3   .    .    .    Q4<  .    .    Rs2
      .     .     .   .   .    .    Q9   .    .    .    .    .
      .     .     R2  R5  R4   .    R3   .    .    .    R1   .
      .     .     .   .   .    .    =Vee
      """;

  static final String ECL_SCHMITT =
      """
      =0    .     .    .    .    .   .     .    .  .   .     .
      .     .     .    Rc1  .    .   Rc2   .    .  .   Rth2  Cload
      .     .     .    .    R1-  .   (6)   .    .  .   .     .
      .     Rin-  (2)  Q1   .    .   Q2    Q3<  .  Q4  .     .
      Vin<  .     .    .    Re   R2  .     .    .  .   Rth1  .
      .     .     .    .    .    .   =Vee  .    .  .   .     .
      """;

  private Layouts() {}
}
