// Elements and numbers. Text from the study only ever enters the page as text nodes and attribute values.

const INK = "#1c1c1c";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A text element for a quantity. Its markup was made and escaped by lagfold's Lettering. */
function lettered(text, quantity) {
  text.innerHTML = quantity.markup;
  return text;
}

function button(text, action) {
  const element = html("button", { type: "button" }, text);
  element.addEventListener("click", action);
  return element;
}

const minus = (text) => text.replaceAll("-", "−");

const digits = (x, count = 7) => (Number.isNaN(x) ? "none" : minus(String(Number(x.toPrecision(count)))));

const clamp = (x, low, high) => Math.max(low, Math.min(high, x));

/** Where an event happened, in the units of a drawing. */
function position(event, drawing) {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
  return [point.x, point.y];
}

/** A function that does some work before the next frame, once however often it is called. */
function oncePerFrame(work) {
  let pending = false;
  return () => {
    if (pending) return;
    pending = true;
    requestAnimationFrame(() => {
      pending = false;
      work();
    });
  };
}

/** Offers a drawing, as it now looks, as a file. */
function save(drawing, name) {
  const copy = drawing.cloneNode(true);
  copy.querySelectorAll(".passing").forEach((element) => element.remove());
  const url = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

/** Remembers some parts of a drawing as lagfold drew them, and returns a function that puts them back. */
function keep(drawing, selector) {
  const originals = [...drawing.querySelectorAll(selector)].map((part) => part.cloneNode(true));
  return () => drawing.querySelectorAll(selector).forEach((part, k) => part.replaceWith(originals[k].cloneNode(true)));
}
