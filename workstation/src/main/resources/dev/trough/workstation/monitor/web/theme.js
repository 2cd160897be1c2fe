// Colours, type and number formats that the canvases share with the style sheet.

const style = getComputedStyle(document.documentElement);
const NAMES = [
  "card", "rule", "text", "muted", "eeg", "delta", "gamma", "mss", "window", "trigger", "marker",
  "alarm", "delay",
];

export const colours = Object.fromEntries(
  NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
);

export const FONT = "11px system-ui, sans-serif";

/** Left and right of the time plots, in pixels. They are equal in all, which aligns them. */
export const GUTTER = { left: 64, right: 8 };

const VIRIDIS = [
  [68, 1, 84], [71, 45, 123], [59, 82, 139], [44, 114, 142], [33, 145, 140], [40, 174, 128],
  [94, 201, 98], [173, 220, 48], [253, 231, 37],
];
const SHADES = 256;

/** A colour as one element of a Uint32Array over ImageData. */
export function packed([red, green, blue]) {
  return new Uint32Array(Uint8ClampedArray.of(red, green, blue, 255).buffer)[0];
}

export function packedHex(hex) {
  return packed([1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
}

function blend(share) {
  const position = Math.min(Math.max(share, 0), 1) * (VIRIDIS.length - 1);
  const below = Math.min(Math.floor(position), VIRIDIS.length - 2);
  return VIRIDIS[below].map(
    (from, part) => from + (VIRIDIS[below + 1][part] - from) * (position - below),
  );
}

const PALETTE = Uint32Array.from({ length: SHADES }, (_, i) => packed(blend(i / (SHADES - 1))));

/** The packed colour of a share from 0 to 1; transparent for NaN. */
export function heat(share) {
  return Number.isNaN(share)
    ? 0
    : PALETTE[Math.min(SHADES - 1, Math.max(0, Math.floor(share * SHADES)))];
}

export function heatCss(share) {
  return `rgb(${blend(share).join(",")})`;
}

export const HEAT_GRADIENT = `linear-gradient(to right, ${VIRIDIS.map((rgb) => `rgb(${rgb})`)})`;

export function short(value, digits = 3) {
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : "–";
}
