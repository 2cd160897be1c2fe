package dev.trough.analysis.contacts;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The contacts as a BIDS table, a picture and a page to check them by. */
public final class ContactsReport {
  private static final double MICROMETRES_PER_MILLIMETRE = 1000;
  private static final double DENSEST_BONE_HOUNSFIELD = 2000;

  private static final int VIEW_SPACING_PIXELS = 980;
  private static final int SHAFT_SPACING_PIXELS = 220;

  private final List<ContactArray> arrays;
  private final List<Plot> shafts = new ArrayList<>();
  private final List<Spot> leftOut;
  private final double threshold;
  private final boolean spansAirToMetal;
  private final List<Plot> views;

  public ContactsReport(CtVolume ct, double threshold, Implant implant) {
    this.threshold = threshold;
    spansAirToMetal = ct.showsAir() && ct.brightest() >= DENSEST_BONE_HOUNSFIELD;
    arrays = implant.arrays();
    leftOut = implant.leftOut();
    for (ContactArray array : arrays) {
      Shaft shaft = array.shaft();
      if (shaft != null) {
        shafts.add(ShaftPicture.of(ct, array.name(), shaft));
      }
    }
    views =
        Stream.of(
                new CtProjection("From above: x to the right, y up", ct, 0, 1, threshold),
                new CtProjection("From behind: x to the right, z up", ct, 0, 2, threshold),
                new CtProjection("From the right: y to the right, z up", ct, 1, 2, threshold))
            .map(this::marked)
            .toList();
  }

  public int contactCount() {
    return arrays.stream().mapToInt(array -> array.contacts().size()).sum();
  }

  public int shaftCount() {
    return shafts.size();
  }

  public int leftOutCount() {
    return leftOut.size();
  }

  /** BIDS asks for {@code size}, the contact's surface area, which a CT cannot tell. */
  public Table electrodes() {
    Table table = new Table("name", "x", "y", "z", "size", "group");
    for (ContactArray array : arrays) {
      for (int index = 0; index < array.contacts().size(); index++) {
        Position at = array.contacts().get(index);
        table.row(
            array.contactName(index),
            rounded(at.xMillimetres()),
            rounded(at.yMillimetres()),
            rounded(at.zMillimetres()),
            "n/a",
            array.name());
      }
    }
    return table;
  }

  /** The three views side by side and the shafts under them, as one SVG file. */
  public String picture() {
    StringBuilder svg = new StringBuilder();
    for (int view = 0; view < views.size(); view++) {
      svg.append(
          Text.format(
              "<g transform=\"translate(%d 0)\">%s</g>",
              view * VIEW_SPACING_PIXELS, views.get(view).svg()));
    }
    for (int shaft = 0; shaft < shafts.size(); shaft++) {
      svg.append(
          Text.format(
              "<g transform=\"translate(%d %d)\">%s</g>",
              shaft % views.size() * VIEW_SPACING_PIXELS,
              VIEW_SPACING_PIXELS + shaft / views.size() * SHAFT_SPACING_PIXELS,
              shafts.get(shaft).svg()));
    }
    int height =
        VIEW_SPACING_PIXELS + Math.ceilDiv(shafts.size(), views.size()) * SHAFT_SPACING_PIXELS;
    return Text.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\">%s</svg>%n",
        views.size() * VIEW_SPACING_PIXELS, height, svg);
  }

  public void addTo(Report report) {
    if (!spansAirToMetal) {
      report.warn(
          "the image does not span air to metal in Hounsfield units; unless it is a cropped,"
              + " thresholded or rescaled CT, these are not contacts");
    }
    Section found =
        report
            .section("Contacts")
            .fact("Contacts", Integer.toString(contactCount()))
            .fact("Shafts", Integer.toString(shafts.size()))
            .fact("Threshold", Text.number(threshold))
            .fact("Left out", Integer.toString(leftOut.size()))
            .text(
                "The algorithm found these; check each against the pictures. Give names with"
                    + " --names. A shaft is labelled at its tip. A spot marked ×n was left out.")
            .table(arrayTable());
    views.forEach(view -> found.figure(view, "The brightest voxel along each line of sight."));
    if (!shafts.isEmpty()) {
      report
          .section("Shafts")
          .text(
              "Each is straightened, tip to the left, and cut along its length in two planes. Every"
                  + " dot should have a bead above and below it, and the bolt should lie to the"
                  + " right.")
          .figures(shafts, "Each cut is 8 mm high.");
    }
    report.section("Coordinates").table(coordinateTable());
    if (!leftOut.isEmpty()) {
      report.section("Bright objects left out").table(leftOutTable());
    }
    report.methods(
        (shafts.isEmpty()
                ? ""
                : "Depth electrodes were fitted as gently bent lines with evenly spaced contacts,"
                    + " and set apart. ")
            + "Voxels above the threshold were grouped, interpolated to 0.5 mm and clustered by"
            + " repeated centres of mass (Murta, section 3.3). Coordinates are the CT's world"
            + " millimetres. This is a research tool, not for diagnosis or surgical planning.");
  }

  private Plot marked(CtProjection view) {
    for (ContactArray array : arrays) {
      for (int index = 0; index < array.contacts().size(); index++) {
        boolean labelled = index == 0 || array.shaft() == null;
        view.mark(array.contacts().get(index), labelled ? array.contactName(index) : "");
      }
    }
    for (int i = 0; i < leftOut.size(); i++) {
      if (leftOut.get(i).verdict() != Spot.Verdict.BOLT_OR_LEAD) {
        view.mark(leftOut.get(i).centre(), "×" + (i + 1));
      }
    }
    return view.image();
  }

  private Table arrayTable() {
    Table table = new Table("Array", "Kind", "Contacts", "Pitch (mm)", "Contact 1 is");
    for (ContactArray array : arrays) {
      Shaft shaft = array.shaft();
      table.row(
          array.name(),
          shaft == null
              ? "grid or row of spots"
              : shaft.showsBeads() ? "shaft" : "shaft, blurred: check its count",
          array.contacts().size(),
          shaft == null ? Double.NaN : Math.round(100 * shaft.pitchMillimetres()) / 100.0,
          shaft == null ? "a corner or an end" : shaft.tipReason());
    }
    return table;
  }

  private Table coordinateTable() {
    Table table = new Table("Contact", "x (mm)", "y (mm)", "z (mm)");
    for (ContactArray array : arrays) {
      for (int index = 0; index < array.contacts().size(); index++) {
        Position at = array.contacts().get(index);
        table.row(
            array.contactName(index),
            tenths(at.xMillimetres()),
            tenths(at.yMillimetres()),
            tenths(at.zMillimetres()));
      }
    }
    return table;
  }

  private static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }

  private Table leftOutTable() {
    Table table =
        new Table("Mark", "x (mm)", "y (mm)", "z (mm)", "Volume (mm³)", "Brightest value", "Why");
    for (int i = 0; i < leftOut.size(); i++) {
      Spot spot = leftOut.get(i);
      Position at = spot.centre();
      table.row(
          "×" + (i + 1),
          tenths(at.xMillimetres()),
          tenths(at.yMillimetres()),
          tenths(at.zMillimetres()),
          tenths(spot.cubicMillimetres()),
          tenths(spot.peak()),
          spot.verdict().words());
    }
    return table;
  }

  private static double rounded(double millimetres) {
    return Math.round(millimetres * MICROMETRES_PER_MILLIMETRE) / MICROMETRES_PER_MILLIMETRE;
  }
}
