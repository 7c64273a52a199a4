"use strict";
// A heading sorts the heat map by its column. Cells without a value stay last either way.
function sortBy(heading) {
  const table = heading.closest("table");
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const value = (row) => parseFloat(row.cells[heading.cellIndex].dataset.value);
  const rows = Array.from(table.tBodies[0].rows);
  rows.sort((a, b) => isNaN(value(a)) - isNaN(value(b)) || direction * (value(a) - value(b)) || 0);
  table.tBodies[0].append(...rows);
}

document.addEventListener("click", (event) => {
  const cell = event.target.closest(".heat th, .heat td + td");
  if (cell && cell.tagName === "TH") sortBy(cell);
  else if (cell) cell.parentElement.querySelector("details").toggleAttribute("open");
});
