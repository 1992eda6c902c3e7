// Each table's filter, order and length. Only the rows in view are in the document, and the charts
// of curves follow them.

// The first number in a cell. A phrase such as "no solution past 60" has none, and sorts last.
function numberIn(text) {
  const found = /^(?:[<>t ]*= |jumps by |to |at )?([+-]?\d[\d./e+-]*)/.exec(text);
  if (!found) return NaN;
  return found[1].includes("/") ? approximate(parse(found[1])) : Number(found[1]);
}

// Any part of the name, in any case. "*" stands for any text and "?" for one character.
function filterFor(text) {
  const parts = text.trim().split("*").map((part) => new RegExp(part.replace(/[$()+.[\\\]^{|}]/g, "\\$&").replaceAll("?", "."), "giu"));
  return (name) => {
    let from = 0;
    return parts.every((part) => {
      part.lastIndex = from;
      const fits = part.test(name);
      from = part.lastIndex;
      return fits;
    });
  };
}

function activateTable(table) {
  const { prefix, noun } = table.dataset;
  const [filter, onlyWorth, count, more, all, curves] = ["filter", "only-worth", "count", "more", "all", "curves"].map((id) => document.getElementById(prefix + id));
  const body = table.tBodies[0];
  const headings = [...table.tHead.rows[1].cells];
  const given = [...body.rows].map((line) => {
    const { place, family, down, up, worthless } = line.dataset;
    return { line, name: line.cells[0].textContent, place: Number(place), family, down, up, isWorthless: worthless !== undefined };
  });
  let rows = given;
  let length = Number(table.dataset.page);

  function showRows() {
    const passes = filterFor(filter.value);
    const chosen = rows.filter((row) => passes(row.name) && !(onlyWorth.checked && row.isWorthless));
    const shown = chosen.slice(0, length);
    body.replaceChildren();
    for (const { line } of shown) body.appendChild(line).hidden = false;
    if (curves) showCards(curves, shown.map((row) => curveCards.get(`${prefix}curve-${row.place}`)).filter(Boolean));
    const isCut = shown.length < chosen.length;
    count.textContent = `${isCut ? `The first ${shown.length} of ` : ""}${chosen.length} ${noun}${chosen.length === 1 ? "" : "s"}${chosen.length < rows.length ? `, filtered from ${rows.length}` : ""}`;
    more.hidden = all.hidden = !isCut;
  }

  function showAll() {
    const passes = filterFor(filter.value);
    showRows();
    if (noun === "row") showFamilies(given.filter((row) => passes(row.name)));
  }

  // A click sorts by the column, a second reverses that, and a third restores the first order.
  function sortBy(heading, column) {
    const cycle = column === 0 ? ["ascending", "descending"] : ["descending", "ascending"];
    const order = cycle[cycle.indexOf(heading.getAttribute("aria-sort")) + 1];
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    rows = given;
    if (order) {
      heading.setAttribute("aria-sort", order);
      const sign = order === "ascending" ? 1 : -1;
      const byName = new Intl.Collator("en", { numeric: true }).compare;
      const byNumber = (a, b) => isNaN(a) - isNaN(b) || sign * (a - b) || 0;
      rows = given
        .map((row) => [column === 0 ? row.name : numberIn(row.line.cells[column].textContent), row])
        .sort(([a], [b]) => (column === 0 ? sign * byName(a, b) : byNumber(a, b)))
        .map(([, row]) => row);
    }
    showRows();
  }

  const lengthen = (factor) => () => {
    length *= factor;
    showRows();
  };
  headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(heading, column)));
  filter.addEventListener("input", showAll);
  onlyWorth.addEventListener("change", showRows);
  more.addEventListener("click", lengthen(4));
  all.addEventListener("click", lengthen(Infinity));
  body.addEventListener("click", (event) => event.target.hash && draw(curveCards.get(event.target.hash.slice(1))));
  showAll();
}

document.querySelectorAll("table").forEach(activateTable);
