// The panel that tells all about one point.

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
const PANEL = document.body.appendChild(html("aside", { id: "details", hidden: "" }));
addEventListener("keydown", (event) => event.key === "Escape" && (PANEL.hidden = true));

function title(sheet, row) {
  const events = sheet.details.find((detail) => detail.row === row)?.events ?? [];
  const labels = events.map((event) => sheet.step + "." + event.label).join(", ");
  return labels || `${sheet.step}, row ${sheet.firstRow + row + 1}`;
}

function stability(sheet, row) {
  const count = Object.hasOwn(sheet.columns, "unstable") ? column(sheet, "unstable")[row] : NaN;
  return Number.isNaN(count) ? "stability unknown" : `${count} unstable eigenvalue${count === 1 ? "" : "s"}`;
}

const table = (rows) =>
  html("table", {}, ...rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell)))));

/** A small plot, whose content a function draws on its frame. */
function inset(name, x, y, across, up, content, height = 180) {
  const frame = new Frame([66, 18, 346, 18 + height], x, y);
  return svg(
    "svg",
    { class: name, viewBox: `0 0 364 ${height + 64}`, "font-size": 12, fill: INK, role: "img", "aria-label": name },
    svg("svg", { x: 66, y: 18, width: 280, height, viewBox: `66 18 280 ${height}` }, ...content(frame)),
    ...frame.axes(),
    svg("text", { x: 206, y: height + 58, "text-anchor": "middle" }, across),
    svg("text", { x: 66, y: 12 }, ...up),
  );
}

function profile({ duration, times, variables }) {
  const t = coarse(times).map((s) => s * duration);
  const courses = variables.map((variable) => coarse(variable.values));
  const names = variables.map(({ name }, k) => svg("tspan", { fill: COLOURS[k], dx: k ? 12 : 0 }, name));
  const lines = (frame) =>
    courses.map((values, k) =>
      svg("path", { d: frame.line(t, values), fill: "none", stroke: COLOURS[k], "stroke-width": 1.6 }),
    );
  return [html("h4", {}, "Profile"), inset("profile", [0, duration], around(courses), "t", names, lines)];
}

/** At most six digits, and none below the error. */
function within(x, error) {
  const unit = 10 ** Math.ceil(Math.log10(error));
  return digits(unit > 0 && Number.isFinite(unit) ? Math.round(x / unit) * unit : x, 6);
}

/** Unstable eigenvalues are filled, critical ones hollow, and stable ones small. */
function spectrum({ kind, values, count, doubt }) {
  const all = exact(values);
  const eigenvalues = Array.from({ length: all.length / 4 }, (_, k) => all.subarray(4 * k, 4 * k + 4));
  const parts = [
    html("h4", {}, kind === "roots" ? "Characteristic roots" : "Floquet multipliers, without the trivial one"),
  ];
  if (doubt) parts.push(html("p", { class: "warning" }, "In doubt: " + doubt));
  if (!eigenvalues.length) return doubt ? parts : [...parts, html("p", {}, "None lies near the border of stability.")];
  // Far multipliers would shrink the unit circle to a dot, so they are only listed.
  const reach = 1.15 * clamp(Math.max(...eigenvalues.map(([re, im]) => Math.hypot(re, im))), 1, 4);
  const [x, y] = [0, 1].map((k) =>
    kind === "roots" ? around([[0], eigenvalues.map((value) => value[k])]) : [-reach, reach],
  );
  const content = (frame) => [
    kind === "roots"
      ? svg("path", { d: `M${frame.px(0)} ${frame.top}V${frame.bottom}`, stroke: "#999" })
      : svg("circle", { cx: frame.px(0), cy: frame.py(0), r: frame.px(1) - frame.px(0), fill: "none", stroke: "#999" }),
    ...eigenvalues.map(([re, im, , side]) => {
      const [inside, stroke, r] = [
        [COLOURS[0], "none", 3],
        ["#fff", INK, 4],
        [COLOURS[1], "none", 4.5],
      ][side + 1];
      return svg("circle", { class: "eigenvalue", cx: frame.px(re), cy: frame.py(im), r, fill: inside, stroke });
    }),
  ];
  const rows = eigenvalues
    .filter(([, im]) => im >= 0)
    .slice(0, 8)
    .map(([re, im, error, side]) => [
      within(re, error) + (im > 0 ? ` ± ${within(im, error)} i` : ""),
      "error " + (Number.isFinite(error) ? digits(error, 1) : "unknown"),
      ["stable", "critical", "unstable"][side + 1],
    ]);
  const shown =
    count > eigenvalues.length ? [html("p", { class: "aside" }, `The leading ${eigenvalues.length} of ${count}.`)] : [];
  return [
    ...parts,
    inset("spectrum", x, y, "Re", ["Im"], content, kind === "roots" ? 180 : 280),
    table(rows),
    ...shown,
  ];
}

/** Opens the panel on a row, or on the nearest one whose details the page has. */
function openPoint(sheet, wanted) {
  if (!sheet.details.length) return;
  const detail = sheet.details.reduce((a, b) => (Math.abs(b.row - wanted) < Math.abs(a.row - wanted) ? b : a));
  const { row, events = [] } = detail;
  const numbers = Object.keys(sheet.columns)
    .map((name) => [name.replace(/^(parameters|state)\./, "").replace(".", " "), column(sheet, name)[row]])
    .filter(([, value]) => !Number.isNaN(value))
    .map(([name, value]) => [name, digits(value, 9)]);
  const remark = (text) => html("p", { class: "aside" }, text);
  PANEL.replaceChildren(
    button("Close", () => (PANEL.hidden = true)),
    html("h3", {}, title(sheet, row)),
    remark(
      `Row ${sheet.firstRow + row + 1} of ${sheet.step}.csv` +
        (row === wanted ? "" : ", the nearest that this page holds in full"),
    ),
    ...events.flatMap((event) => [html("h4", {}, event.words), table(event.facts)]),
    ...(events.length ? [] : [remark("The error is estimated at special points; set a mark to have it here.")]),
    ...(detail.profile ? profile(detail.profile) : []),
    ...spectrum(detail.spectrum),
    html("h4", {}, "Values"),
    table(numbers),
  );
  PANEL.hidden = false;
  PANEL.scrollTop = 0;
}
