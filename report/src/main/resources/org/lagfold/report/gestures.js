// What the pointer and the controls do to a Plane.

const TIP = document.body.appendChild(html("div", { id: "tip", hidden: "" }));

function showTip(lines, event) {
  TIP.hidden = lines.length === 0;
  TIP.replaceChildren(...lines.map((line) => html("div", {}, line)));
  TIP.style.left = Math.min(event.clientX + 14, innerWidth - TIP.offsetWidth - 20) + "px";
  TIP.style.top = Math.min(event.clientY + 16, innerHeight - TIP.offsetHeight - 4) + "px";
}

/** The lines that tell of the point or the cell under the pointer. */
function describe(plane, point, pixel) {
  const named = (values) =>
    [plane.across, plane.up].map(({ name, log }, k) => `${name} = ${digits(log ? 10 ** values[k] : values[k])}`);
  if (!point) {
    const cell = plane.frame.holds(pixel) && plane.cell(pixel);
    return cell ? [...named(cell.value), `${plane.data.map.name} = ${digits(cell.level)}`] : [];
  }
  const sheet = DATA.sheets[point.sheet];
  if (!sheet.details.length) return named(point.value);
  return [title(sheet, point.row), ...named(point.value), stability(sheet, point.row)];
}

function hover(plane, event) {
  const pixel = position(event, plane.drawing);
  const point = plane.frame.holds(pixel) ? plane.nearest(pixel) : null;
  unhover(plane);
  if (point) plane.drawing.append(svg("circle", { class: "passing ring", cx: point.at[0], cy: point.at[1], r: 7 }));
  showTip(describe(plane, point, pixel), event);
}

function unhover(plane) {
  plane.drawing.querySelectorAll(".passing").forEach((element) => element.remove());
  TIP.hidden = true;
}

/** A drag zooms to a box, or with Shift moves the view. A click opens a point. */
function listenToDrags(plane, redraw) {
  const { drawing } = plane;
  let drag = null;
  const inside = (event) => position(event, drawing).map((p, k) => clamp(p, plane.data.box[k], plane.data.box[k + 2]));
  drawing.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !plane.frame.holds(position(event, drawing))) return;
    drag = { from: inside(event), frame: plane.frame, moves: event.shiftKey };
    drawing.setPointerCapture(event.pointerId);
  });
  drawing.addEventListener("pointermove", (event) => {
    if (!drag) return hover(plane, event);
    unhover(plane);
    if (drag.moves) {
      const [a, b] = [drag.frame.value(drag.from), drag.frame.value(position(event, drawing))];
      plane.show(...[drag.frame.x, drag.frame.y].map((range, k) => range.map((end) => end + a[k] - b[k])));
      redraw();
    } else {
      const [[x0, y0], [x1, y1]] = [drag.from, inside(event)];
      drawing.append(svg("path", { class: "passing band", d: `M${x0} ${y0}H${x1}V${y1}H${x0}z` }));
    }
  });
  drawing.addEventListener("pointerup", (event) => {
    if (!drag) return;
    const [{ from, frame, moves }, to] = [drag, inside(event)];
    const long = to.map((p, k) => Math.abs(p - from[k]) > 5);
    drag = null;
    unhover(plane);
    if (!long.includes(true)) {
      const point = plane.nearest(to);
      if (point) openPoint(DATA.sheets[point.sheet], point.row);
    } else if (!moves) {
      // A drag along one axis leaves the other as it is.
      const [a, b] = [frame.value(from), frame.value(to)];
      plane.show(
        ...[frame.x, frame.y].map((range, k) => (long[k] ? [Math.min(a[k], b[k]), Math.max(a[k], b[k])] : range)),
      );
      redraw();
    }
  });
  drawing.addEventListener("pointercancel", () => (drag = null));
  drawing.addEventListener("pointerleave", () => unhover(plane));
}

/** The bare wheel keeps scrolling the page. A pinch on a touchpad arrives as the wheel with Ctrl. */
function listenToWheel(plane, redraw) {
  const zoom = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const centre = plane.frame.value(position(event, plane.drawing));
    const factor = Math.exp(clamp(event.deltaY, -50, 50) / 200);
    plane.show(
      ...[plane.frame.x, plane.frame.y].map((range, k) => range.map((end) => centre[k] + factor * (end - centre[k]))),
    );
    unhover(plane);
    redraw();
  };
  plane.drawing.addEventListener("wheel", zoom, { passive: false });
}

/** Brings a drawing to life, and returns its own controls and the function that resets it. */
function explorePlane(drawing, data) {
  const plane = new Plane(drawing, data);
  const redraw = oncePerFrame(() => plane.draw());
  listenToDrags(plane, redraw);
  listenToWheel(plane, redraw);
  const menus = ["across", "up"].map((name) =>
    html("select", { name }, ...data.choices.map((choice) => html("option", {}, choice.name))),
  );
  const reset = () => {
    menus.forEach((menu) => (menu.selectedIndex = data[menu.name]));
    plane.reset();
  };
  for (const menu of menus) {
    menu.selectedIndex = data[menu.name];
    menu.addEventListener("change", () => plane.choose(menus[0].selectedIndex, menus[1].selectedIndex));
  }
  return { controls: data.map ? [] : menus.map((menu) => html("label", {}, menu.name + " ", menu)), reset };
}
