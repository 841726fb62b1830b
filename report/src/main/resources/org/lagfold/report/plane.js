// A figure with two axes. lagfold has drawn its first view; this redraws the parts that zoom and choice change.

class Plane {
  constructor(drawing, data) {
    Object.assign(this, { drawing, data });
    this.restore = keep(drawing, ".window, .axes, .across, .up, .marks");
    this.#begin();
  }

  #begin() {
    const { choices, across, up, box, x, y } = this.data;
    [this.across, this.up] = [choices[across], choices[up]];
    this.frame = new Frame(box, x, y);
    this.cached = new Map();
  }

  reset() {
    this.#begin();
    this.restore();
  }

  /** Puts other quantities on the axes, and shows all of them. */
  choose(across, up) {
    if (across === this.data.across && up === this.data.up) return this.reset();
    [this.across, this.up] = [this.data.choices[across], this.data.choices[up]];
    this.cached = new Map();
    const range = (k) =>
      around(
        this.data.traces.flatMap(({ sheet, from, to }) => this.#pairs(sheet).map((pair) => pair[k].subarray(from, to))),
      );
    this.show(range(0), range(1));
    this.draw();
  }

  /** Takes ranges, unless doubles could no longer resolve them. */
  show(x, y) {
    const fit = ([low, high]) =>
      Number.isFinite(high - low) && high - low > 1e-11 * Math.max(Math.abs(low), Math.abs(high));
    if (fit(x) && fit(y)) this.frame = new Frame(this.data.box, x, y);
  }

  #pairs(sheet) {
    if (!this.cached.has(sheet)) this.cached.set(sheet, pairs(DATA.sheets[sheet], this.across, this.up));
    return this.cached.get(sheet);
  }

  #isFirstChoice() {
    return this.across === this.data.choices[this.data.across] && this.up === this.data.choices[this.data.up];
  }

  draw() {
    const part = (name) => this.drawing.querySelector("." + name);
    part("axes").replaceChildren(...this.frame.axes(this.across.log, this.up.log));
    lettered(part("across"), this.across);
    lettered(part("up"), this.up);
    part("shading").replaceChildren(...(this.#isFirstChoice() ? [this.#shading()] : []));
    part("traces").replaceChildren(...this.#traces());
    part("marks").replaceChildren(...drawMarks(this.#marks(), this.data.box));
    if (this.data.map) {
      const { x, y } = this.data.map;
      const [left, top] = [this.frame.px(x[0]), this.frame.py(y[1])];
      const size = { x: left, y: top, width: this.frame.px(x[1]) - left, height: this.frame.py(y[0]) - top };
      fill(part("ground").firstChild, size, []);
    }
  }

  #shading() {
    const outlines = this.data.shading.map(([x, y]) => {
      const ys = exact(y);
      return (
        "M" + Array.from(exact(x), (value, k) => this.frame.px(value) + " " + this.frame.py(ys[k])).join("L") + "z"
      );
    });
    return svg("path", { d: outlines.join("") });
  }

  #traces() {
    const paths = this.data.pens.map(() => []);
    for (const { sheet, from, to, pen } of this.data.traces) {
      for (const [xs, ys] of this.#pairs(sheet)) {
        if (this.data.pens[pen].dots) paths[pen].push(this.frame.dots(xs, ys, from, to));
        else {
          // From left to right, so that the dashes of coinciding mirror images do not fill each other's gaps.
          const rows = (values) =>
            xs[from] > xs[to - 1] ? values.slice(from, to).reverse() : values.subarray(from, to);
          paths[pen].push(this.frame.line(rows(xs), rows(ys)));
        }
      }
    }
    const stroke = (k, colour, width, dashes) =>
      svg("path", { d: paths[k].join(""), stroke: colour, "stroke-width": width, "stroke-dasharray": dashes });
    return [
      ...(this.data.map ? this.data.pens.map((pen, k) => stroke(k, "#fff", pen.width + 1.6, "none")) : []),
      ...this.data.pens.map((pen, k) => stroke(k, pen.colour, pen.width, pen.dashes)),
    ];
  }

  #marks() {
    return this.data.markers
      .flatMap((marker) =>
        this.#pairs(marker.sheet).map(([xs, ys], level) => ({
          ...marker,
          text: level === 0 ? marker.text : "",
          value: [xs[marker.row], ys[marker.row]],
          at: [this.frame.px(xs[marker.row]), this.frame.py(ys[marker.row])],
        })),
      )
      .filter((mark) => this.frame.holds(mark.at));
  }

  /** The computed point {sheet, row, at, value} near a pixel, if there is one. Special points come first. */
  nearest([px, py]) {
    let [best, least] = [null, 8 ** 2];
    for (const mark of this.#marks()) {
      const distance = (mark.at[0] - px) ** 2 + (mark.at[1] - py) ** 2;
      if (distance < least) [best, least] = [mark, distance];
    }
    if (best) return best;
    least = (this.data.map ? 8 : 24) ** 2;
    for (const { sheet, from, to } of this.data.traces) {
      for (const [xs, ys] of this.#pairs(sheet)) {
        for (let row = from; row < to; row++) {
          const x = this.frame.px(xs[row]);
          const y = this.frame.py(ys[row]);
          const distance = (x - px) ** 2 + (y - py) ** 2;
          if (distance < least && this.frame.holds([x, y])) {
            [best, least] = [{ sheet, row, at: [x, y], value: [xs[row], ys[row]] }, distance];
          }
        }
      }
    }
    return best;
  }

  /** The middle and the value of the map's cell under a pixel, if there is one. */
  cell(pixel) {
    const map = this.data.map;
    if (!map) return null;
    map.values ??= exact(map.cells);
    const [ranges, counts] = [
      [map.x, map.y],
      [map.columns, map.values.length / map.columns],
    ];
    const width = (k) => (ranges[k][1] - ranges[k][0]) / counts[k];
    const index = this.frame.value(pixel).map((value, k) => Math.floor((value - ranges[k][0]) / width(k)));
    if (index.some((i, k) => i < 0 || i >= counts[k])) return null;
    const middle = index.map((i, k) => ranges[k][0] + (i + 0.5) * width(k));
    return {
      value: middle.map((value, k) => (Math.abs(value) < 1e-9 * width(k) ? 0 : value)),
      level: map.values[index[1] * map.columns + index[0]],
    };
  }
}
