package dev.trough.analysis.bold;

/**
 * What one regressor adds to all the others, as if it had been orthogonalised to them.
 *
 * @param varianceExplained the gain in adjusted R²
 */
public record Effect(double coefficient, double t, double varianceExplained) {}
