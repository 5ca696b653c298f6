"use strict";

const collator = new Intl.Collator("en", { numeric: true });

// Cells with no number go last, whichever way the column is sorted.
function compare(first, second, numeric, direction) {
  if (!numeric) return direction * collator.compare(first.textContent, second.textContent);
  const [a, b] = [first.dataset.value, second.dataset.value];
  if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
  return direction * (a - b);
}

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const numeric = heading.classList.contains("number");
  const cells = Array.from(body.rows, (row) => row.cells[heading.cellIndex]);
  cells.sort((first, second) => compare(first, second, numeric, direction));
  body.replaceChildren(...cells.map((cell) => cell.parentElement));
}

function filter(input) {
  const words = input.value.toLowerCase().split(/\s+/);
  for (const row of input.closest("article").querySelector("tbody").rows) {
    const names = Array.from(row.querySelectorAll("td:not(.number)"), (cell) => cell.textContent);
    const text = names.join(" ").toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
}

function pick(chosen) {
  const graphs = document.querySelectorAll(".graph");
  Array.from(chosen.parentElement.children).forEach((button, place) => {
    button.setAttribute("aria-pressed", button === chosen);
    graphs[place].classList.toggle("away", button !== chosen);
  });
}

// Without a script, every graph stays in sight.
for (const button of document.querySelectorAll(".picker button")) {
  button.addEventListener("click", () => pick(button));
  button.parentElement.hidden = false;
  if (button.getAttribute("aria-pressed") === "true") pick(button);
}
for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}
for (const input of document.querySelectorAll("input[type=search]")) {
  input.addEventListener("input", () => filter(input));
}
