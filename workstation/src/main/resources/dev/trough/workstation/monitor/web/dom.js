// Text reaches the page through textContent only, so labels and markers can never be markup.

import { FONT, HEAT_GRADIENT, short } from "./theme.js";

const BAR_DIGITS = [3, 4, 5, 6];

export function byId(id) {
  return document.getElementById(id);
}

export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function append(parent, tag, className = "", text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  return parent.appendChild(element);
}

/** Leaves an unchanged element alone, which spares the browser a layout. */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** Acts as the button goes down, and does not wait for it to come up again. */
export function onPress(button, action) {
  button.addEventListener("pointerdown", ({ button: which }) => which === 0 && action());
  button.addEventListener("click", ({ detail }) => detail === 0 && action());
}

/** A canvas that fills its parent and is drawn in CSS pixels at the screen's resolution. */
export class Surface {
  constructor(parent, description) {
    this.canvas = append(parent, "canvas");
    this.canvas.setAttribute("role", "img");
    this.canvas.setAttribute("aria-label", description);
  }

  /** The pointer names the channel that `channelAt(x, y)` finds, and a click chooses it. */
  pointAtChannels(channelAt, describe, choose) {
    this.canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
      const channel = channelAt(offsetX, offsetY);
      this.canvas.title = channel === undefined ? "" : describe(channel);
    });
    this.canvas.addEventListener("click", ({ offsetX, offsetY }) => {
      const channel = channelAt(offsetX, offsetY);
      if (channel !== undefined) {
        choose(channel);
      }
    });
  }

  clear() {
    const { canvas } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) {
      Object.assign(canvas, { width: across, height: down });
    }
    const pen = canvas.getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    Object.assign(pen, { font: FONT, textAlign: "center", textBaseline: "middle", lineWidth: 1 });
    return { pen, width, height };
  }
}

/** Pixels that are set one by one, then stretched onto a canvas. */
export class Bitmap {
  #canvas = document.createElement("canvas");
  #image = null;

  /** Transparent pixels, row by row. */
  clear(width, height) {
    if (this.#image?.width !== width || this.#image?.height !== height) {
      Object.assign(this.#canvas, { width, height });
      this.#image = new ImageData(width, height);
    }
    return new Uint32Array(this.#image.data.buffer).fill(0);
  }

  drawTo(pen, left, top, width, height, smooth) {
    this.#canvas.getContext("2d").putImageData(this.#image, 0, 0);
    pen.imageSmoothingEnabled = smooth;
    pen.drawImage(this.#canvas, left, top, width, height);
  }
}

export class ColourBar {
  constructor(parent) {
    this.element = append(parent, "span", "colour-bar");
    this.low = append(this.element, "span");
    this.gradient = append(this.element, "i");
    this.gradient.style.background = HEAT_GRADIENT;
    this.high = append(this.element, "span");
  }

  /** Where there is no range, it says so in words. */
  show(low, high, label) {
    const digits = BAR_DIGITS.find((count) => short(low, count) !== short(high, count));
    const known = Number.isFinite(low + high);
    const ranges = known && digits !== undefined;
    const words = known ? `All ${short(low)}` : "No values";
    this.gradient.hidden = !ranges;
    setText(this.low, ranges ? short(low, digits) : "");
    setText(this.high, ranges ? `${short(high, digits)} ${label}` : `${words}: ${label}`);
  }
}
