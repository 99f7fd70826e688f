package io.github.extremal.language.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorTest {
  private static final String HEAD = "param size := 2; set I := 1..size; var x{I}; var y;\n";

  /** Each case has a '@' where the error must point. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          c: @2y >= 1;                          | write 2*y
          c: 2 @y >= 1;                         | an operator is missing between '2' and 'y'
          c: 2@(y + 1) >= 1;                    | an operator is missing
          c: (1 + 1)@(y + 1) >= 1;              | an operator is missing
          c: y >= 0,@5;                         | decimal comma
          minimize c: 0@,5*y;                   | decimal comma
          param a := 0,@5;                      | decimal comma
          c: y >= @sin(0,5);                    | decimal comma
          c: y >= @(0,5);                       | decimal comma
          c{s in @interval[0, 0,5]}: y >= s;    | decimal comma
          c: y@² >= 1;                          | write a power with '^'
          c: y @=< 1;                           | write '<='
          c: y @< 1;                            | strict inequalities
          c: y@;                                | expected '<=', '>=' or '='
          c: 0 <= y @>= 1;                      | two-sided
          c: @y <= 1 <= x[1];                   | only in the middle
          c: y >= @'a;                          | no closing quote
          @/* c: y >= 1;                        | no closing '*/'
          c: y >= @1e999;                       | too large
          c: y >= @szie;                        | did you mean 'size'?
          c: @Y >= 1;                           | did you mean 'y'?
          c: y >= @ln(2);                       | did you mean 'log'?
          c: y >= @sqr(2);                      | did you mean 'sqrt'?
          @minimise c: y;                       | did you mean 'minimize'?
          minimize y@;                          | expected ':'
          subject to y @>= 1;                   | expected ':'
          @y >= 1;                              | needs a name
          var @y;                               | variable y is already declared, on line 1
          var @in;                              | reserved word
          set S; set @S := a b;                 | goes after 'data;'
          set S{i in I} := {@(a, b) in S[i-1]}; | dimensions differ
          var z@[2];                            | in braces
          c: x@(1) >= 1;                        | square brackets
          c: @x >= 1;                           | x takes 1 subscript, not 0
          c: @x[3] >= 1;                        | constraint c: x[3] is out of range
          c{i in I}: @x[i+1] >= 1;              | constraint c[2]: x[3] is out of range
          c{i @= 1..2}: y >= i;                 | expected 'in'
          c{i in @size}: y >= i;                | expected a set
          c{i in I}: sum{@i in I} x[i] >= 1;    | already in use
          c{@(i, j) in I}: y >= i;              | dimensions differ
          c: y >= @I;                           | not set I
          c: y @* x[1] >= 1;                    | nonlinear
          c: 1 @/ y >= 1;                       | nonlinear
          c: y@^2 >= 1;                         | nonlinear
          minimize c: @abs(y);                  | objective c: the model must be linear
          c: x[@y] >= 1;                        | not linear
          c: (if @y > 0 then 1) >= 1;           | not linear
          var z >= @y;                          | a bound cannot depend on it
          c: y @/ (size - 2) >= 1;              | division by zero
          c: y >= @log(0);                      | log is undefined at 0
          c: y >= (-8)@^0.5;                    | undefined
          c: y >= 10@^400;                      | too large
          c: Infinity*y @>= 1;                  | coefficient of y is not finite
          c: y @>= Infinity;                    | infinite bound
          param p; c: y >= @p;                  | parameter p has no value
          param @p := -1, >= 0;                 | p is -1, but must be >= 0
          param p := @p + 1;                    | in terms of itself
          @check {i in I}: i < 2;               | this check fails for 2
          c{s in @interval[1, 0]}: y >= s;      | empty
          c@{s in interval[0, 1]: s >= 2}: y >= s;        | empty
          c@{s in interval[0, 1], t in interval[0, 1]: s + t >= 3}: y >= s; | empty
          c{s in @interval[0, Infinity], t in interval[0, 1]}: y >= s; | unbounded intervals
          c{s in @[0, 1]}: y >= s;                        | interval[a, b]
          c{s in interval[0, 1]: s*s @<= 1}: y >= s;      | must be linear in their indices
          c{s in interval[0, 1]: s @> 0}: y >= s;         | closed
          c{s in interval[0, 1]: s @<= 0 or s >= 1}: y >= s; | interval's index
          c{s in interval[0, 1]}: y >= if s*s @> 0 then 1; | must be linear
          c{s in interval[0, 1]}: x[@s] >= 1;             | finite indices
          c{s in interval[0, 1]}: y >= @floor(s);         | not continuous
          c: sum{s in @interval[0, 1]} y >= 1;            | only a constraint
          @c{s in interval[0, 2]}: y >= 1/(s - 1);        | s = 1
          @c{s in interval[0, pi]}: y >= tan(s);          | s = 1.57
          @c{k in I, s in interval[0, 1]}: y >= sqrt(s - k + 1); | constraint c[2]
          display y @s.t. c: y >= 1;            | expected ';'
          display y c{i in I}@: y >= 1;         | expected ';'
          solve; @c: y >= 1;                    | may follow 'solve'
          var z @integer;                       | integer variables are not supported
          var z >= 0, @binary;                  | binary variables
          var z @in {0, 1};                     | restricted to a set
          var @z = 2*y, >= 0;                   | takes no other attribute
          set S @ordered;                       | ordered sets
          c: y >= @first(I);                    | ordered sets
          c: y >= @Uniform(0, 1);               | random numbers
          c: y >= x[1]@.lb;                     | suffixes
          c: y >= 0 @complements x[1] >= 0;     | complementarity
          c: y >= 0 @==> x[1] >= 0;             | logical constraints
          c: y >= 0 @or x[1] >= 0;              | logical constraints
          minimize c: @<<0; -1, 1>> y;          | piecewise-linear
          c@{if size > 1}: y >= 0;              | {if ...}
          table t IN @"ODBC" "data": I <- [i];  | table statements
          @node n: net_in = 0;                  | network
          @let size := 3;                       | (let)
          for {i in I} { @fix x[i]; }           | (fix)
          for {i in I} @solve;                  | loops that solve
          @data other.dat;                      | --data
          minimize cost@;                       | columnwise
          c{i in I}@;                           | columnwise
          var z >= 0 @obj cost 3;               | columnwise
          for {i in I} for {j in I} @check i + j < 4;      | this check fails for (2,2)
          for {i in I} { display i; check @nothing; }      | unknown name
          for {i in @J} check i < 2;            | unknown name
          c: y >= @sinc(1);                     | write sin(x)/x
          c: y >= @arctan(1);                   | did you mean 'atan'?
          c: y >= @sni(1);                      | did you mean 'sin'?
          c: y >= @chebychev(2, 1);             | did you mean 'chebyshev'?
          var gamma{I}; c: gamma@(1) >= 1;      | square brackets
          c: @abs(y) >= 1;                      | nonlinear
          c: @abs(y) = 1;                       | nonlinear
          c: 0 <= @abs(y) <= 1;                 | nonlinear
          c: abs(y) + @abs(x[1]) <= 1;          | nonlinear
          c: abs(y) <= @abs(x[1]);              | nonlinear
          c: abs(@abs(y) - 1) <= 1;             | nonlinear
          c: abs(y)@*x[1] <= 1;                 | nonlinear
          c{s in interval[-1, 1]}: s*@abs(y) <= 1;         | never be negative
          c{s in interval[-1, 1]}: @abs(y*s)/s <= 1;       | never be negative
          minimize c: max{s in @interval[0, 1]} y;         | in a constraint
          param f{s in interval[0, 1]} := s; c: y >= @f[2];                    | f[2] is out of range
          param f{s in interval[0, 1]} := s; c{t in interval[0, 2]}: y >= @f[t];   | out of range
          param f{s in interval[0, 1]} := s; c{t in interval[0, 2]}: y >= @f[cos(t)]; | out of range
          param f{s in interval[0, 1]} := 1@/s; c: y >= f[0];                  | division by zero
          param f{s in interval[0, 1]} := @f[s]; c: y >= f[0];                 | in terms of itself
          param @f{s in interval[0, 1]};        | takes a formula
          var @u{s in interval[0, 1]} := s;     | takes no start
          var @w, measure;                      | must range over an interval
          var w{interval[0, 1]}, measure; var @u{interval[0, 1]};              | both measures and functions
          var u{interval[0, 1]}; c{t in interval[0, 1]}: @derivative(u[t], t) = 1; | write the state as an integral
          c: y >= @integral{i in I} i;          | write sum
          c{i in I}: y >= derivative(i, @i);    | index of an interval
          c: y >= derivative(1, @size);         | taken in an index
          c{t in interval[0, 2]}: y >= integral{s in @interval[1, t]} 1;       | lower end is above
          c{t in interval[0, 1]}: y >= integral{s in interval[0, 1]} (if s @<= t then 1); | outer one
          c: y >= @integral{s in interval[0, 1]} 1/s;                          | integral
          c{t in interval[0, 1]}: y >= @integral{s in interval[0, 1]} abs(s - t); | has a kink
          @include other.mod;                   | included files
          """)
  void namesThePlaceAndTheCause(String marked, String reason) {
    assertThat(Models.error(HEAD + marked.replace("@", "")))
        .hasMessageStartingWith("m.mod:2:" + (marked.indexOf('@') + 1) + ": ")
        .hasMessageContaining(reason);
  }

  @Test
  void aMissingSemicolonIsAtTheEndOfItsLine() {
    assertThat(Models.error("var x >= 0 # note\nminimize c: x;"))
        .hasMessage("m.mod:1:11: expected ';' before 'minimize'");
  }

  @Test
  void columnsCountPastedSignsOnce() {
    assertThat(Models.error("var x;\r\nc: 0 ≤ x ≤ top;"))
        .hasMessageStartingWith("m.mod:2:12: unknown name");
  }

  @Test
  void anEmptyFileIsNoModel() {
    assertThat(Models.error("# nothing\n")).hasMessageContaining("no variables");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sind",
        "tanc",
        "erfi",
        "erfcx",
        "besseli",
        "bessely",
        "chebyshevu",
        "legendreq",
        "log3",
        "cosm1",
        "digamma"
      })
  void noOtherFunctionIsSuggested(String name) {
    assertThat(Models.error("var y; c: y >= " + name + "(1);").reason())
        .isEqualTo("unknown function '" + name + "'");
  }
}
