package dev.trough.analysis.contacts;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.layout.Vector3;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** A shaft's course: a line with a gentle bend. Places on it are millimetres along the line. */
record Centreline(Vector3 origin, Vector3 heading, Vector3 bend) {
  private static final double SLAB_MILLIMETRES = 1.75;
  private static final double TUBE_MILLIMETRES = 1.8;

  /** A slab this far off the course, as where another shaft crosses, weighs half. */
  private static final double STRAY_MILLIMETRES = 0.25;

  /** Shorter stretches tell nothing of a bend. */
  private static final double BENDING_MILLIMETRES = 30;

  private static final int ROUNDS = 3;
  private static final Vector3 ZERO = new Vector3(0, 0, 0);

  static Centreline through(Vector3 origin, Vector3 heading) {
    return new Centreline(origin, heading, ZERO);
  }

  Vector3 at(double along) {
    return origin.plus(heading.plus(bend.times(along)).times(along));
  }

  double along(Vector3 place) {
    return place.minus(origin).dot(heading);
  }

  double millimetresOff(Vector3 place) {
    return place.minus(at(along(place))).length();
  }

  /** A unit vector across the line, turned about it from one that is level where that can be. */
  Vector3 across(double radians) {
    Vector3 up = Math.abs(heading.z()) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(0, 1, 0);
    Vector3 level = heading.cross(up).unit();
    return level.times(Math.cos(radians)).plus(level.cross(heading).times(Math.sin(radians)));
  }

  /** The course of the metal around this one, between two places. Its origin stays abreast. */
  Centreline fitted(List<Mass> metal, double from, double to) {
    Centreline course = this;
    for (int round = 0; round < ROUNDS; round++) {
      course = course.refitted(metal, from, to, round > 0);
    }
    return course;
  }

  private Centreline refitted(List<Mass> metal, double from, double to, boolean wary) {
    Map<Long, Mass> slabs = new TreeMap<>();
    for (Mass mass : metal) {
      Vector3 place = Vector3.of(mass.place());
      double along = along(place);
      if (along >= from && along <= to && millimetresOff(place) <= TUBE_MILLIMETRES) {
        slabs.merge(Math.round(along / SLAB_MILLIMETRES), mass, Mass::plus);
      }
    }
    int terms = to - from >= BENDING_MILLIMETRES ? 3 : 2;
    if (slabs.size() <= terms) {
      return this;
    }
    double usual = Statistics.median(slabs.values().stream().mapToDouble(Mass::weight).toArray());
    RealMatrix powers = new Array2DRowRealMatrix(slabs.size(), terms);
    RealMatrix places = new Array2DRowRealMatrix(slabs.size(), 3);
    int row = 0;
    for (Mass slab : slabs.values()) {
      Vector3 place = Vector3.of(slab.place());
      double off = wary ? millimetresOff(place) / STRAY_MILLIMETRES : 0;
      double root = Math.sqrt(Math.min(1, slab.weight() / usual) / (1 + off * off));
      for (int term = 0; term < terms; term++) {
        powers.setEntry(row, term, root * Math.pow(along(place), term));
      }
      places.setRow(row++, new double[] {root * place.x(), root * place.y(), root * place.z()});
    }
    RealMatrix fit = new SingularValueDecomposition(powers).getSolver().solve(places);
    Vector3 way = vector(fit, 1).unit();
    Vector3 curve = terms == 3 ? vector(fit, 2) : ZERO;
    return new Centreline(vector(fit, 0), way, curve.minus(way.times(curve.dot(way))));
  }

  private static Vector3 vector(RealMatrix rows, int row) {
    return new Vector3(rows.getEntry(row, 0), rows.getEntry(row, 1), rows.getEntry(row, 2));
  }
}
