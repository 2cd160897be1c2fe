package dev.trough.analysis.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.ScalpProjection.Point;
import dev.trough.core.signal.Position;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;

class PlotTest {
  private static final Axis LINEAR = Axis.linear("x");

  static List<double[]> awkwardValues() {
    return List.of(
        new double[] {1, 2, 3},
        new double[] {0, 0, 0},
        new double[] {-1e-30, 1e-30, 0},
        new double[] {1e12, 1e12 + 1e-3, 1e12},
        new double[] {Double.NaN, Double.NaN, Double.NaN},
        new double[] {1, Double.POSITIVE_INFINITY, -1e300});
  }

  @ParameterizedTest
  @MethodSource("awkwardValues")
  void everyPlotIsAWellFormedSvgFile(double[] values) throws Exception {
    double[] x = {1, 2, 4};
    List<String> labels = List.of("a&b", "<c>", "d'\"");
    List<Position> positions =
        List.of(new Position(0, 0, 90), new Position(0, 0, 90), new Position(0, 90, 0));
    ColourScale colours = ColourScale.diverging("z");
    double[][] matrix = {values, values};
    StackedPlot stack = new StackedPlot("stack", LINEAR);
    stack.row("row", Axis.log("y")).trace("t", 0, 1, values).bars("b", values).markY("m", values);
    List<Plot> plots =
        List.of(
            stack,
            new XyPlot("xy", LINEAR, LINEAR)
                .points("p", values, values)
                .ribbon("r", x, values, values)
                .histogram("h", values, 4)
                .shade("s", values[0], values[1]),
            XyPlot.paired("paired", LINEAR, "l", values, "r", x),
            new HeatMap("heat", Axis.log("x"), LINEAR, matrix, colours).at(x, new double[] {1, 2}),
            new GreyImage("grey", matrix).overlay(matrix, colours).mark(1, 1, "<m>"),
            new ScalpMap("scalp", labels, positions, values, colours),
            new GridMap("grid", labels, x, new double[3], values, colours));

    for (Plot plot : plots) {
      String svg = plot.svg();
      var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      assertThat(parser.parse(new InputSource(new StringReader(svg))).getFirstChild().getNodeName())
          .isEqualTo("svg");
      assertThat(svg.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aScalpMapNamesItsElectrodesWithoutTheirPrefix() {
    List<Position> places =
        List.of(new Position(-60, 0, 60), new Position(60, 0, 60), new Position(0, 60, 60));
    List<String> labels = List.of("EEG C3", "EEG C4", "EEG Fz");

    assertThat(
            new ScalpMap("", labels, places, new double[] {1, 2, 3}, ColourScale.diverging("z"))
                .svg())
        .contains(">C3</text>", ">C4</text>", ">Fz</text>");
  }

  @Test
  void aLongTraceShrinksButKeepsItsOnePeak() {
    Polyline line = new Polyline();
    for (int i = 0; i < 100_000; i++) {
      line.add(i / 1000.0, i == 54_321 ? 7 : 50 + i % 3);
    }
    assertThat(line.path().split(" ", -1)).hasSize(200).contains("54.3,7");
  }

  @Test
  void aMissingValueBreaksTheLine() {
    Polyline line = new Polyline();
    double[] y = {1, 2, Double.NaN, 4, 5};
    for (int i = 0; i < y.length; i++) {
      line.add(i, y[i]);
    }
    assertThat(line.path()).isEqualTo("M0,1 1,2M3,4 4,5");
  }

  @Test
  void ticksAreRoundAndWhereTheyBelong() {
    assertThat(LINEAR.fit(DoubleStream.of(0, 0.3), 0, 0, 300).ticks(100))
        .map(tick -> tick.label() + "@" + Math.round(tick.pixel()))
        .containsExactly("0@0", "0.1@100", "0.2@200", "0.3@300");
    assertThat(Axis.log("x").fit(DoubleStream.of(0, 0.01, 10), 0, 0, 300).ticks(100))
        .map(tick -> tick.label() + "@" + Math.round(tick.pixel()))
        .containsExactly("0.01@0", "0.1@100", "1@200", "10@300");
  }

  @Test
  void aDivergingScaleIsWhiteAtZero() {
    ColourScale.Fitted colours = ColourScale.diverging("z").fit(DoubleStream.of(-1, 5));
    assertThat(colours.hex(0)).isEqualTo("#f7f7f7");
    assertThat(colours.hex(Double.NaN)).isEqualTo("none");
  }

  @Test
  void aCapWhoseOriginIsOffCentreStillHasItsVertexInTheMiddle() {
    List<Position> cap = new ArrayList<>(List.of(new Position(0, 15, 130)));
    for (int i = 0; i < 12; i++) {
      double polar = Math.toRadians(i < 6 ? 45 : 90);
      double azimuth = Math.toRadians(60 * i);
      cap.add(
          new Position(
              90 * Math.sin(polar) * Math.cos(azimuth),
              15 + 90 * Math.sin(polar) * Math.sin(azimuth),
              40 + 90 * Math.cos(polar)));
    }
    List<Point> flat = ScalpProjection.flatten(cap);

    assertThat(flat.getFirst().distanceTo(new Point(0, 0))).isCloseTo(0, within(1e-6));
    assertThat(flat.get(7).x()).isPositive().isCloseTo(2 * flat.get(1).x(), within(1e-6));
  }

  @Test
  void theSplinePassesThroughItsPoints() {
    List<Point> points =
        List.of(new Point(0, 0), new Point(1, 0), new Point(0, 1), new Point(-0.5, -0.5));
    double[] values = {3, 1, 2, -4};
    ThinPlateSpline spline = new ThinPlateSpline(points, values);

    assertThat(points.stream().mapToDouble(spline::value).toArray())
        .containsExactly(values, within(1e-3));
  }
}
