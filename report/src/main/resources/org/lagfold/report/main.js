// Gives each figure its controls, and lets the tables open their points.

document.querySelectorAll("figure").forEach((figure, k) => {
  const [drawing, data] = [figure.querySelector("svg"), DATA.figures[k]];
  const { controls, reset } = (data.axes ? exploreScene : explorePlane)(drawing, data);
  drawing.addEventListener("dblclick", reset);
  const saving = button("Save view", () => save(drawing, data.file.replace(/\.svg$/, "-view.svg")));
  figure.prepend(html("div", { class: "controls" }, ...controls, button("Reset", reset), saving));
});

for (const cell of document.querySelectorAll("td[data-step]")) {
  const label = cell.textContent;
  const open = () => {
    for (const sheet of DATA.sheets.filter(({ step }) => step === cell.dataset.step)) {
      const detail = sheet.details.find(({ events }) => events?.some((event) => event.label === label));
      if (detail) openPoint(sheet, detail.row);
    }
  };
  cell.replaceChildren(button(label, open));
}

document.getElementById("help")?.removeAttribute("hidden");
