package dev.trough.analysis.bold;

/**
 * All that least squares needs of a time course, whatever its serial correlation. The course is
 * taken about its first value.
 *
 * @param along its length along each direction of a {@link ModelBasis}
 * @param alongNeighbours the same for the sum of each value's two neighbours
 * @param lagProducts the sum of each value times the one before
 */
record CourseSums(
    double[] along, double[] alongNeighbours, double last, double squares, double lagProducts) {}
