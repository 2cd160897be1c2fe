package dev.trough.analysis.contacts;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.core.signal.Position;
import java.util.List;
import java.util.stream.Stream;

/** The contacts as a BIDS table, a picture and a page to check them by. */
public final class ContactsReport {
  private static final double MICROMETRES_PER_MILLIMETRE = 1000;
  private static final double DENSEST_BONE_HOUNSFIELD = 2000;
  private static final double DENSEST_AIR_HOUNSFIELD = -500;
  private static final int VIEW_SPACING_PIXELS = 980;

  private final List<Contact> contacts;
  private final List<Spot> leftOut;
  private final double threshold;
  private final boolean hasAir;
  private final List<Plot> views;

  public ContactsReport(CtVolume ct, double threshold, List<Spot> spots) {
    this.threshold = threshold;
    hasAir = ct.hasBelow(DENSEST_AIR_HOUNSFIELD);
    contacts = Contact.named(spots);
    leftOut = spots.stream().filter(spot -> !spot.isContact()).toList();
    views =
        Stream.of(
                new CtProjection("From above: x to the right, y up", ct, 0, 1, threshold),
                new CtProjection("From behind: x to the right, z up", ct, 0, 2, threshold),
                new CtProjection("From the right: y to the right, z up", ct, 1, 2, threshold))
            .map(this::marked)
            .toList();
  }

  public int contactCount() {
    return contacts.size();
  }

  public int leftOutCount() {
    return leftOut.size();
  }

  /** BIDS asks for {@code size}, the contact's surface area, which a CT cannot tell. */
  public Table electrodes() {
    Table table = new Table("name", "x", "y", "z", "size", "group");
    for (Contact contact : contacts) {
      Position at = contact.spot().centre();
      table.row(
          contact.name(),
          rounded(at.xMillimetres()),
          rounded(at.yMillimetres()),
          rounded(at.zMillimetres()),
          "n/a",
          contact.group());
    }
    return table;
  }

  /** The three views side by side, as one SVG file. */
  public String picture() {
    StringBuilder svg = new StringBuilder();
    for (int view = 0; view < views.size(); view++) {
      svg.append(
          Text.format(
              "<g transform=\"translate(%d 0)\">%s</g>",
              view * VIEW_SPACING_PIXELS, views.get(view).svg()));
    }
    return Text.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\">%s</svg>%n",
        views.size() * VIEW_SPACING_PIXELS, VIEW_SPACING_PIXELS, svg);
  }

  public void addTo(Report report) {
    if (!hasAir
        || contacts.stream().allMatch(each -> each.spot().peak() < DENSEST_BONE_HOUNSFIELD)) {
      report.warn(
          "the image does not span air to metal in Hounsfield units; unless it is a cropped or"
              + " rescaled CT, these are not contacts");
    }
    Section found =
        report
            .section("Contacts")
            .fact("Contacts", Integer.toString(contacts.size()))
            .fact("Threshold", Text.number(threshold))
            .fact("Left out", Integer.toString(leftOut.size()))
            .text(
                "The algorithm found these; check each against the picture. Names are provisional:"
                    + " replace them with the recording's labels. A spot marked ×n was left out.");
    views.forEach(view -> found.figure(view, "The brightest voxel along each line of sight."));
    found.table(electrodes());
    if (!leftOut.isEmpty()) {
      report.section("Bright objects left out").table(leftOutTable());
    }
    report.methods(
        "Voxels above the threshold were grouped, interpolated to 0.5 mm and clustered by repeated"
            + " centres of mass (Murta, section 3.3). Coordinates are the CT's world millimetres."
            + " This is a research tool, not for diagnosis or surgical planning.");
  }

  private Plot marked(CtProjection view) {
    contacts.forEach(contact -> view.mark(contact.spot().centre(), contact.name()));
    for (int i = 0; i < leftOut.size(); i++) {
      view.mark(leftOut.get(i).centre(), "×" + (i + 1));
    }
    return view.image();
  }

  private Table leftOutTable() {
    Table table = new Table("Mark", "x", "y", "z", "Volume (mm³)", "Peak", "Why");
    for (int i = 0; i < leftOut.size(); i++) {
      Spot spot = leftOut.get(i);
      Position at = spot.centre();
      table.row(
          "×" + (i + 1),
          at.xMillimetres(),
          at.yMillimetres(),
          at.zMillimetres(),
          spot.cubicMillimetres(),
          spot.peak(),
          spot.verdict().words());
    }
    return table;
  }

  private static double rounded(double millimetres) {
    return Math.round(millimetres * MICROMETRES_PER_MILLIMETRE) / MICROMETRES_PER_MILLIMETRE;
  }
}
