// Axes, and lines within them.

/** The range that holds the finite values of some arrays, with a margin. */
function around(arrays) {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (const value of values) {
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (low > high || size === 0) return [-1, 1];
  const margin = high - low > 1e-10 * size ? 0.05 * (high - low) : 0.1 * size;
  return [low - margin, high + margin];
}

/** Round values in a range. If their labels would be long, these give the distance from a base. */
function ticks([low, high], intervals, log) {
  const least = (high - low) / intervals;
  const power = 10 ** Math.floor(Math.log10(least));
  let step = power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
  if (log && high - low > 2) step = Math.ceil(step);
  const values = [];
  for (let k = Math.ceil(low / step); k * step <= high && values.length < 30; k++) values.push(k * step);
  const far = !log && Math.max(Math.abs(low), Math.abs(high)) > 1e4 * step;
  const base = far ? values[0] : 0;
  const label = (value) => {
    const x = log
      ? Number((10 ** value).toPrecision(4))
      : Number((Math.round((value - base) / step) * step).toPrecision(6));
    return minus(
      x !== 0 && (Math.abs(x) < 1e-3 || Math.abs(x) >= 1e5) ? x.toExponential().replace("+", "") : String(x),
    );
  };
  return { marks: values.map((value) => [value, label(value)]), base: far ? "+ " + digits(base, 14) : "" };
}

/** A box of pixels that shows two ranges. */
class Frame {
  constructor(box, x, y) {
    [this.left, this.top, this.right, this.bottom] = box;
    Object.assign(this, { box, x, y });
  }

  px(x) {
    return this.left + ((x - this.x[0]) / (this.x[1] - this.x[0])) * (this.right - this.left);
  }

  py(y) {
    return this.bottom - ((y - this.y[0]) / (this.y[1] - this.y[0])) * (this.bottom - this.top);
  }

  value([px, py]) {
    return [
      this.x[0] + ((px - this.left) / (this.right - this.left)) * (this.x[1] - this.x[0]),
      this.y[0] + ((this.bottom - py) / (this.bottom - this.top)) * (this.y[1] - this.y[0]),
    ];
  }

  holds([px, py]) {
    return px >= this.left - 1 && px <= this.right + 1 && py >= this.top - 1 && py <= this.bottom + 1;
  }

  /** The elements of the box, its ticks and their labels. */
  axes(logX = false, logY = false) {
    const { left, top, right, bottom } = this;
    const across = ticks(this.x, Math.max(3, (right - left) / 75), logX);
    const up = ticks(this.y, Math.max(4, (bottom - top) / 48), logY);
    const text = (x, y, anchor, label) => svg("text", { x, y, "text-anchor": anchor }, label);
    const lines = [
      `M${left} ${top}H${right}V${bottom}H${left}z`,
      ...across.marks.map(([value]) => `M${this.px(value)} ${bottom}v5`),
      ...up.marks.map(([value]) => `M${left} ${this.py(value)}h-5`),
    ];
    return [
      svg("path", { d: lines.join(""), fill: "none", stroke: INK }),
      ...across.marks.map(([value, label]) => text(this.px(value), bottom + 21, "middle", label)),
      ...up.marks.map(([value, label]) => text(left - 9, this.py(value) + 5, "end", label)),
      text(right, bottom + 40, "end", across.base),
      text(left + 6, top + 16, "start", up.base),
    ];
  }

  /** A path through some rows, cut at the box, without the points within half a pixel of the one before. */
  line(xs, ys, from = 0, to = xs.length) {
    const path = [];
    let [ax, ay, joined] = [NaN, NaN, false];
    for (let row = from; row < to; row++) {
      const bx = this.px(xs[row]);
      const by = this.py(ys[row]);
      if (Math.abs(bx - ax) + Math.abs(by - ay) < 0.5 && row < to - 1) continue;
      const [enter, leave] = this.#within(ax, ay, bx, by);
      const at = (t) => (ax + t * (bx - ax)).toFixed(1) + " " + (ay + t * (by - ay)).toFixed(1);
      if (enter <= leave) path.push((joined ? "" : "M" + at(enter)) + "L" + at(leave));
      [ax, ay, joined] = [bx, by, enter <= leave && leave === 1];
    }
    return path.join("");
  }

  /** The fractions of a segment between which it lies in the box; they are out of order if it never does. */
  #within(ax, ay, bx, by) {
    if (!Number.isFinite(ax + ay + bx + by)) return [1, 0];
    const [x0, x1] = [(this.left - 4 - ax) / (bx - ax), (this.right + 4 - ax) / (bx - ax)];
    const [y0, y1] = [(this.top - 4 - ay) / (by - ay), (this.bottom + 4 - ay) / (by - ay)];
    return [Math.max(0, Math.min(x0, x1), Math.min(y0, y1)), Math.min(1, Math.max(x0, x1), Math.max(y0, y1))];
  }

  /** A path with one dot for each pixel that some rows fall on. */
  dots(xs, ys, from = 0, to = xs.length) {
    const taken = new Map();
    for (let row = from; row < to; row++) {
      const at = [this.px(xs[row]), this.py(ys[row])];
      if (this.holds(at)) taken.set(Math.round(at[0]) * 4096 + Math.round(at[1]), at);
    }
    return [...taken.values()].map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join("");
  }
}
