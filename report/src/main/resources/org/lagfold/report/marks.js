// Special points and their labels, once the view has changed.

const MOST_LABELS = 120;
const RULER = Object.assign(document.createElement("canvas").getContext("2d"), {
  font: "14px Helvetica, Arial, 'Liberation Sans', sans-serif",
});

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** The nearest place for a label that lies in the box and covers nothing that is taken. */
function room([x, y], width, box, taken) {
  for (const gap of [6, 18]) {
    for (const [dx, dy] of [
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
      [0, -1],
      [0, 1],
      [1, 0],
      [-1, 0],
    ]) {
      const [left, top] = [x + dx * gap + ((dx - 1) * width) / 2, y + dy * gap + (dy - 1) * 9];
      const place = [left, top, left + width, top + 18];
      const inside = left >= box[0] && top >= box[1] && place[2] <= box[2] && place[3] <= box[3];
      if (inside && !taken.some((other) => overlap(place, other))) return { place, far: gap > 6 };
    }
  }
  return null;
}

/** The elements of marks {at, text, colour, filled}. The first ones are labelled first, and lie on top. */
function drawMarks(marks, box) {
  const taken = marks.map(({ at: [x, y] }) => [x - 4, y - 4, x + 4, y + 4]);
  const elements = [];
  for (const { at, text } of marks.filter((mark) => mark.text).slice(0, MOST_LABELS)) {
    const found = room(at, RULER.measureText(text).width + 4, box, taken);
    if (!found) continue;
    const [left, top, right, bottom] = found.place;
    taken.push(found.place);
    if (found.far) {
      const d = `M${at}L${clamp(at[0], left, right)} ${clamp(at[1], top, bottom)}`;
      elements.push(svg("path", { d, stroke: "#888", "stroke-width": 0.7 }));
    }
    const halo = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
    const label = svg("text", { x: (left + right) / 2, y: bottom - 4.5, "text-anchor": "middle" }, text);
    elements.push(svg("g", { class: "label", ...halo }, label));
  }
  for (const {
    at: [cx, cy],
    colour,
    filled,
  } of [...marks].reverse()) {
    const [inside, stroke, r] = filled ? [colour, "#fff", 4.4] : ["#fff", colour, 3.2];
    elements.push(svg("circle", { cx, cy, r, fill: inside, stroke, "stroke-width": 1.2 }));
  }
  return elements;
}
