const STEPS = [1, 1.5, 2, 3, 5, 7, 10];
const SHRINK_BELOW = 0.45;
const SMALLEST = 1e-3;

/** The top of an axis: round, grown at once and shrunk late, so that it does not flicker. */
export class AutoRange {
  limit = 1;

  follow(peak) {
    if (peak > this.limit || (peak > SMALLEST && peak < SHRINK_BELOW * this.limit)) {
      const decade = 10 ** Math.floor(Math.log10(peak));
      this.limit = decade * STEPS.find((step) => step * decade >= peak);
    }
    return this.limit;
  }
}

/** NaN when no value is finite. */
export function quantile(values, fraction) {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  return sorted[Math.round(fraction * (sorted.length - 1))] ?? NaN;
}
