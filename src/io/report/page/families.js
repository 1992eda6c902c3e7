// One chart for each family of rows: its prices against the last index in the rows' names. Rows
// that differ in an earlier index, such as the plant in most(coal,7), make separate lines.
const COLOURS = ["#0b5cad", "#b35900", "#1a7f4b", "#a02c8f", "#c0392b", "#00838f", "#6b5b00", "#4b3fb3"];
const GREY = "#8b95a1";
const FRAME = { width: 560, height: 270, left: 64, right: 546, top: 22, bottom: 226 };

function element(tag, parent, attributes = {}, text = "") {
  const inChart = tag === "svg" || parent instanceof SVGElement;
  const made = inChart ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  parent?.append(made);
  return made;
}

function roundNumbers(low, high, least) {
  const wanted = (high - low) / 7;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const unit = Math.max(least, power * [1, 2, 5, 10, 20].find((factor) => factor * power >= wanted));
  const first = Math.ceil(low / unit);
  return Array.from({ length: Math.floor(high / unit) - first + 1 }, (_, k) => Number(((first + k) * unit).toPrecision(12)));
}

function linesOf(rows) {
  const indices = rows.map((row) => /(\d{1,9})\D*$/.exec(row.name));
  const isNumbered = indices.every(Boolean);
  const lines = new Map();
  rows.forEach((row, k) => {
    const found = indices[k];
    const name = isNumbered ? `${row.name.slice(0, found.index)}*${found[0].slice(found[1].length)}` : "";
    if (!lines.has(name)) lines.set(name, []);
    lines.get(name).push({ ...row, index: isNumbered ? Number(found[1]) : k + 1 });
  });
  for (const points of lines.values()) points.sort((a, b) => a.index - b.index);
  return { lines, axis: isNumbered ? "index" : "place in the family" };
}

const isNumber = (text) => text !== "" && Number.isFinite(Number(text));
const hasPrice = (row) => [row.down, row.up].some((text) => isNumber(text) && Number(text) !== 0);

function drawAxes(chart, points, axis) {
  const extent = (numbers) => [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
  const [first, last] = extent(points.map((point) => point.index));
  const [low, high] = extent([0, ...points.flatMap((point) => [point.down, point.up]).filter(isNumber).map(Number)]);
  const margin = (high - low) / 16;
  const x = (index) => (FRAME.left + ((index - first + 0.5) / (last - first + 1)) * (FRAME.right - FRAME.left)).toFixed(1);
  const y = (price) => (FRAME.bottom - ((price - low + margin) / (high - low + 2 * margin)) * (FRAME.bottom - FRAME.top)).toFixed(1);
  for (const price of roundNumbers(low - margin, high + margin, 0)) {
    element("path", chart, { class: price ? "grid" : "axis", d: `M${FRAME.left} ${y(price)}H${FRAME.right}` });
    element("text", chart, { x: FRAME.left - 6, y: y(price), dy: 4, "text-anchor": "end" }, price);
  }
  for (const index of roundNumbers(first - 0.4, last + 0.4, 1)) {
    element("text", chart, { x: x(index), y: FRAME.bottom + 17, "text-anchor": "middle" }, index);
  }
  element("text", chart, { x: (FRAME.left + FRAME.right) / 2, y: FRAME.height - 6, "text-anchor": "middle" }, axis);
  return { x, y };
}

function drawLine(chart, points, colour, { x, y }) {
  const size = points.length > 150 ? 2 : points.length > 48 ? 4 : 6;
  const stroke = (d, width, more) => element("path", chart, { d, stroke: colour, "stroke-width": width, "stroke-linecap": "round", ...more });
  for (const side of ["down", "up"]) {
    let [line, dots] = ["", ""];
    points.forEach((point, k) => {
      if (!isNumber(point[side])) return;
      const place = `${x(point.index)} ${y(Number(point[side]))}`;
      line += (k > 0 && isNumber(points[k - 1][side]) ? "L" : "M") + place;
      dots += `M${place}h0`;
    });
    stroke(line, 1.4, side === "down" ? { "stroke-dasharray": "3 4", opacity: 0.7 } : {});
    stroke(dots, side === "down" ? size * 1.7 : size);
    if (side === "down") stroke(dots, size * 1.25, { stroke: "#fff" });
  }
}

function drawFamily(card, rows, sideNames) {
  const { lines, axis } = linesOf(rows);
  const points = [...lines.values()].flat();
  const key = element("p", card, { class: "small key" });
  const addKey = (mark, colour, text) => {
    const entry = element("span", key);
    element("b", entry, { style: `color:${colour}` }, mark);
    entry.append(text);
  };
  const label = `The prices of ${rows[0].family} against the ${axis}`;
  const chart = element("svg", card, { class: "chart", viewBox: `0 0 ${FRAME.width} ${FRAME.height}`, role: "img", "aria-label": label });
  const scale = drawAxes(chart, points, axis);

  const ink = lines.size === 1 ? COLOURS[0] : "#1b2430";
  addKey("\u25CB", ink, sideNames.down);
  addKey("\u25CF", ink, sideNames.up);
  const jumps = new Set(points.filter((point) => point.down === "jump" || point.up === "jump").map((point) => scale.x(point.index)));
  if (jumps.size) addKey("\u00D7", "#c0392b", "a jump, or no solution");
  element("path", chart, { d: [...jumps].map((x) => `M${x} 10m-3 -3l6 6m0 -6l-6 6`).join(""), stroke: "#c0392b" });

  const peak = (line) => line.flatMap((point) => [point.down, point.up]).filter(isNumber).reduce((most, text) => Math.max(most, Math.abs(text)), 0);
  const ranked = [...lines].map(([name, line]) => ({ name, line, peak: peak(line) })).sort((a, b) => b.peak - a.peak);
  const coloured = ranked.filter((one, k) => one.peak > 0 && k < COLOURS.length);
  const others = ranked.slice(coloured.length);
  others.forEach(({ line }) => drawLine(chart, line, GREY, scale));
  coloured.forEach(({ name }, k) => lines.size > 1 && addKey("\u2014", COLOURS[k], name));
  coloured.map(({ line }, k) => [line, COLOURS[k]]).reverse().forEach(([line, colour]) => drawLine(chart, line, colour, scale));
  if (others.length) addKey("\u2014", GREY, `${others.length} more`);

  const readout = element("p", card, { class: "small readout screen-only" }, "Point at the chart to read a row.");
  const read = (event) => {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM().inverse());
    const height = (text) => (isNumber(text) ? Math.abs(scale.y(Number(text)) - at.y) : FRAME.height);
    const distance = (point) => 100 * Math.abs(scale.x(point.index) - at.x) + Math.min(height(point.down), height(point.up));
    const nearest = points.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    readout.textContent = `${nearest.name}: ${["down", "up"].map((side) => `${sideNames[side]} ${nearest[side] || "not known"}`).join(", ")}`;
  };
  chart.addEventListener("pointermove", read);
  chart.addEventListener("pointerdown", read);
}

// Of the rows that pass the filter, with the families in the order of their first rows.
function showFamilies(rows) {
  const section = document.getElementById("families");
  const families = new Map();
  for (const row of rows) {
    if (!families.has(row.family)) families.set(row.family, []);
    families.get(row.family).push(row);
  }
  section.querySelectorAll(".undrawn").forEach((card) => undrawn.delete(card));
  const cards = [];
  for (const [family, members] of families) {
    if (members.length < 4 || !members.some(hasPrice)) continue;
    const card = element("section", null, { class: "card family" });
    element("h3", card, {}, `${family}, ${members.length} rows`);
    drawLater(card, () => drawFamily(card, members.sort((a, b) => a.place - b.place), section.dataset));
    cards.push(card);
  }
  section.hidden = cards.length === 0;
  showCards(section.querySelector(".cards"), cards);
}
