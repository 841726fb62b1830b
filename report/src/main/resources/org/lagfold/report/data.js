// The numbers that PageData packed into the page.

const DATA = JSON.parse(document.getElementById("data").textContent);

function bytes(base64) {
  const text = atob(base64);
  const buffer = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) buffer[k] = text.charCodeAt(k);
  return buffer.buffer;
}

const exact = (base64) => new Float64Array(bytes(base64));

const coarse = ({ low, high, steps }) =>
  Float64Array.from(new Uint16Array(bytes(steps)), (step) => low + ((high - low) * step) / 65535);

/** A column of a sheet, unpacked when it is first needed. A constant one is stored as its first row. */
function column(sheet, name) {
  sheet.unpacked ??= new Map();
  if (!sheet.unpacked.has(name)) {
    const values = exact(sheet.columns[name]);
    sheet.unpacked.set(name, values.length < sheet.rows ? new Float64Array(sheet.rows).fill(values[0]) : values);
  }
  return sheet.unpacked.get(name);
}

/** The columns that hold a quantity: none, one, or an orbit's two extrema. */
function levels(sheet, quantity) {
  return quantity.columns
    .filter((name) => Object.hasOwn(sheet.columns, name))
    .map((name) => (quantity.log ? column(sheet, name).map(Math.log10) : column(sheet, name)));
}

/** The pairs of columns by which a sheet is drawn. Maxima go with maxima, and minima with minima. */
function pairs(sheet, across, up) {
  const [xs, ys] = [levels(sheet, across), levels(sheet, up)];
  const count = xs.length && ys.length ? Math.max(xs.length, ys.length) : 0;
  return Array.from({ length: count }, (_, k) => [xs[k % xs.length], ys[k % ys.length]]);
}
