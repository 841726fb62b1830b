// A figure with three axes, turned by dragging. Its positions lie in the unit cube. Depth is cut into slabs, which are
// painted from the back, as in lagfold's first view.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const less = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const towards = (azimuth, elevation) => [
  Math.cos(azimuth) * Math.cos(elevation),
  Math.sin(azimuth) * Math.cos(elevation),
  Math.sin(elevation),
];

/** A colour a fraction of the way to black (0) or to white (255). */
const mixed = (colour, level, fraction) =>
  `rgb(${[1, 3, 5].map((k) => parseInt(colour.slice(k, k + 2), 16)).map((c) => Math.round(c + fraction * (level - c)))})`;

function triples(packed) {
  const all = coarse(packed);
  return Array.from({ length: all.length / 3 }, (_, k) => [all[3 * k], all[3 * k + 1], all[3 * k + 2]]);
}

class Camera {
  constructor({ middle, size }, azimuth, elevation) {
    Object.assign(this, { middle, size, azimuth, elevation });
    this.eye = towards(azimuth, elevation);
    this.right = towards(azimuth + Math.PI / 2, 0);
    this.up = towards(azimuth, elevation + Math.PI / 2);
    this.light = towards(azimuth - 0.5, elevation + 0.45);
  }

  /** The pixel, and the nearness from 0 to 1. */
  project(p) {
    const q = less(p, [0.5, 0.5, 0.5]);
    const [x, y] = this.middle;
    return [x + this.size * dot(q, this.right), y - this.size * dot(q, this.up), 0.5 + dot(q, this.eye) / 1.6];
  }

  brightness(corners) {
    const normal = cross(less(corners[2], corners[0]), less(corners.at(-1), corners[1]));
    return 0.6 + 0.4 * (Math.abs(dot(normal, this.light)) / Math.hypot(...normal) || 0);
  }
}

const pixelText = (p) => p[0].toFixed(1) + " " + p[1].toFixed(1);
const through = (pixels) => "M" + pixels.map(pixelText).join("L");

/** The far faces of the cube, with the ticks and the names of the axes. */
function drawCage(camera, axes) {
  const [nearX, nearY] = camera.eye.map((part) => (part > 0 ? 1 : 0));
  const [farX, farY] = [1 - nearX, 1 - nearY];
  const upright = (t) => [
    [nearX, farY, t],
    [farX, farY, t],
    [farX, nearY, t],
  ];
  const xFirst = camera.project([nearX, farY, 0])[0] < camera.project([farX, nearY, 0])[0];
  const gridLines = [
    (t) => [
      [t, nearY, 0],
      [t, farY, 0],
      [t, farY, 1],
    ],
    (t) => [
      [nearX, t, 0],
      [farX, t, 0],
      [farX, t, 1],
    ],
    (t) => (xFirst ? upright(t) : upright(t).reverse()),
  ];
  return axes.flatMap((axis, k) => {
    const line = (t) => gridLines[k](t).map((p) => camera.project(p));
    const before = (t, distance) => {
      const [a, b] = line(t);
      return [0, 1].map((i) => a[i] - ((b[i] - a[i]) * distance) / Math.hypot(b[0] - a[0], b[1] - a[1]));
    };
    const [low, high] = [line(0)[0], line(1)[0]];
    const grid = [0, 1, ...axis.ticks.map(([t]) => t)].map((t) => through(line(t)));
    const ink = [through([low, high]), ...axis.ticks.map(([t]) => through([line(t)[0], before(t, 5)]))];
    // An axis that points at the viewer has room for fewer labels.
    const every = Math.ceil((axis.ticks.length * 24) / (1 + Math.hypot(high[0] - low[0], high[1] - low[1])));
    const labels = axis.ticks
      .filter((_, i) => i % every === 0)
      .map(([t, label]) => {
        const [x, y] = before(t, k === 2 ? 9 : 22);
        return svg("text", { x, y: y + (k === 2 ? 3 : 8), "text-anchor": k === 2 ? "end" : "middle" }, label);
      });
    const [x, y] = k === 2 ? [high[0] - 24, high[1] - 38] : before(0.5, 70);
    const name = svg("text", { x, y: y + 16, "font-family": DATA.serif, "font-size": 20, "text-anchor": "middle" });
    return [
      svg("path", { d: grid.join(""), fill: "none", stroke: "#e2e2e2" }),
      svg("path", { d: ink.join(""), fill: "none", stroke: INK }),
      ...labels,
      lettered(name, axis),
    ];
  });
}

/** The surfaces, lines and dots. Lines fade with distance, unless they lie on a surface. */
function drawBodies(camera, shapes, strands) {
  const slabs = Array.from({ length: shapes.length ? 120 : 14 }, () => new Map());
  const slabAt = (nearness) => clamp(Math.floor(nearness * slabs.length), 0, slabs.length - 1);
  const paint = (slab, stroke, width, filled, path) => {
    const coat = [stroke, width, filled ? stroke : "none"].join("|");
    slabs[slab].set(coat, (slabs[slab].get(coat) ?? "") + path);
  };
  for (const { colour, corners } of shapes) {
    const pixels = corners.map((p) => camera.project(p));
    const shade = mixed(colour, 0, 1 - Math.round(40 * camera.brightness(corners)) / 40);
    paint(slabAt(pixels.reduce((sum, p) => sum + p[2], 0) / pixels.length), shade, 0.7, true, through(pixels) + "z");
  }
  for (const { pen, points } of strands) {
    const pixels = points.map((p) => camera.project(p));
    const colours = slabs.map((_, k) =>
      shapes.length ? pen.colour : mixed(pen.colour, 255, 0.75 * (1 - (k + 0.5) / slabs.length)),
    );
    for (let [from, k] = [0, 1]; k <= pixels.length; k++) {
      const slab = slabAt(pixels[from][2]);
      if (k < pixels.length && slabAt(pixels[k][2]) === slab) continue;
      const path = pen.dots
        ? pixels
            .slice(from, k)
            .map((p) => `M${pixelText(p)}h0`)
            .join("")
        : through(pixels.slice(from, k + 1));
      paint(Math.min(slabs.length - 1, slab + (shapes.length ? 4 : 0)), colours[slab], pen.width, false, path);
      from = k;
    }
  }
  return slabs.flatMap((slab) =>
    Array.from(slab, ([coat, d]) => {
      const [stroke, width, inside] = coat.split("|");
      return svg("path", { d, stroke, "stroke-width": width, fill: inside });
    }),
  );
}

/** Brings a drawing to life, and returns its own controls and the function that resets it. */
function exploreScene(drawing, data) {
  const restore = keep(drawing, ".axes, .traces, .marks");
  const first = new Camera(data, data.azimuth, data.elevation);
  let [camera, drag, bodies] = [first, null, null];
  const unpack = () => {
    const corners = triples(data.corners);
    let next = 0;
    return [
      data.shapes.map(([tint, count]) => ({ colour: data.tints[tint], corners: corners.slice(next, (next += count)) })),
      data.strands.map(({ pen, points }) => ({ pen, points: triples(points) })),
    ];
  };
  const redraw = oncePerFrame(() => {
    bodies ??= unpack();
    const marks = data.pins.map(({ at, text }) => ({ at: camera.project(at).slice(0, 2), text, colour: INK }));
    drawing.querySelector(".axes").replaceChildren(...drawCage(camera, data.axes));
    drawing.querySelector(".traces").replaceChildren(...drawBodies(camera, ...bodies));
    drawing.querySelector(".marks").replaceChildren(...drawMarks(marks, [0, 0, ...data.middle.map((p) => 2 * p)]));
  });
  const turn = (from, right, down) => {
    camera = new Camera(data, from.azimuth - right / 120, clamp(from.elevation + down / 120, 0.02, 1.55));
    redraw();
  };
  drawing.classList.add("turnable");
  drawing.tabIndex = 0;
  drawing.addEventListener("pointerdown", (event) => {
    drag = { camera, x: event.clientX, y: event.clientY };
    drawing.setPointerCapture(event.pointerId);
  });
  drawing.addEventListener(
    "pointermove",
    (event) => drag && turn(drag.camera, event.clientX - drag.x, event.clientY - drag.y),
  );
  drawing.addEventListener("lostpointercapture", () => (drag = null));
  drawing.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] }[event.key];
    if (!way) return;
    event.preventDefault();
    turn(camera, ...way);
  });
  const reset = () => {
    camera = first;
    restore();
  };
  return { controls: [html("span", { class: "aside" }, "Drag to turn.")], reset };
}
