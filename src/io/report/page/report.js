"use strict";

// Exact fractions: [numerator, denominator] in BigInt, in lowest terms.
const abs = (n) => (n < 0n ? -n : n);
function fraction(n, d = 1n) {
  let [a, b] = [abs(n), abs(d)];
  while (b) [a, b] = [b, a % b];
  return d < 0n ? [-n / a, -d / a] : [n / a, d / a];
}
const add = (x, y) => fraction(x[0] * y[1] + y[0] * x[1], x[1] * y[1]);
const sub = (x, y) => add(x, [-y[0], y[1]]);
const mul = (x, y) => fraction(x[0] * y[0], x[1] * y[1]);
const div = (x, y) => fraction(x[0] * y[1], x[1] * y[0]);
const compare = (x, y) => Math.sign(Number(x[0] * y[1] - y[0] * x[1]));
const floor = ([n, d]) => [n / d - (n % d < 0n ? 1n : 0n), 1n];
const ceil = ([n, d]) => [n / d + (n % d > 0n ? 1n : 0n), 1n];
const approximate = ([n, d]) => Number((n * 10n ** 30n) / d) / 1e30;
const share = (x, low, high) => Number(floor(mul(div(sub(x, low), sub(high, low)), [10000n, 1n]))[0]) / 10000;

function parse(text) {
  const parts = text.replaceAll("\u2212", "-").replace(/[\s_]/g, "").split("/");
  const numbers = parts.map((part) => {
    const match = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i.exec(part);
    if (!match || match[2] + match[3] === "") return null;
    const exponent = BigInt(match[4] ?? 0) - BigInt(match[3].length);
    const digits = BigInt(match[2] + match[3]) * (match[1] === "-" ? -1n : 1n);
    return exponent < 0n ? fraction(digits, 10n ** -exponent) : [digits * 10n ** exponent, 1n];
  });
  if (parts.length > 2 || numbers.includes(null) || numbers[1]?.[0] === 0n) return null;
  return numbers.reduce(div);
}

function show([n, d]) {
  if (d === 1n) return `${n}`;
  const places = d.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % d) return `${n}/${d}`;
  const digits = `${(abs(n) * scale) / d}`.padStart(places + 1, "0");
  return `${n < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
}

// The optimum at b as a fraction, or the reason why there is none.
function evaluate(curve, b) {
  const step = parse(curve.step);
  if (step[0] && div(b, step)[1] !== 1n) {
    if (curve.sense === "=") return "infeasible";
    b = mul(step, (curve.sense === ">=" ? ceil : floor)(div(b, step)));
  }
  let gain = [0n, 1n];
  for (const [sign, tail] of [[1n, curve.above], [-1n, curve.below]]) {
    if (tail.kind !== "periodic") continue;
    const period = mul(parse(tail.period), [sign, 1n]);
    const turns = floor(div(sub(b, parse(tail.from)), period));
    if (turns[0] <= 0n) continue;
    b = sub(b, mul(turns, period));
    gain = mul(mul(turns, [sign, 1n]), parse(tail.shift));
    break;
  }
  for (const [sign, tail] of [[1, curve.above], [-1, curve.below]]) {
    const reason = { unknown: "not computed", unbounded: "unbounded" }[tail.kind];
    if (reason && compare(b, parse(tail.from)) === sign) return reason;
  }
  let [low, high] = [0, curve.pieces.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(parse(curve.pieces[middle].to), b) < 0) low = middle + 1;
    else high = middle;
  }
  let best = null;
  for (const piece of curve.pieces.slice(low, low + 3)) {
    if (compare(parse(piece.from), b) > 0) break;
    const value = add(parse(piece.value), mul(parse(piece.slope), sub(b, parse(piece.from))));
    if (!best || compare(value, best) === (curve.maximize ? 1 : -1)) best = value;
  }
  return best ? add(best, gain) : "infeasible";
}

const rounded = (x) => Number(approximate(x).toPrecision(10));

// What a band says at one point.
function bracket(attained, bound) {
  if (!Array.isArray(bound)) return bound;
  return `${Array.isArray(attained) ? `${rounded(attained)} is attained` : "no solution found"}, the bound is ${rounded(bound)}`;
}

function activate(card) {
  const curve = JSON.parse(card.querySelector(".ask").dataset.curve);
  const [input, output, chart] = ["input", "output", "svg"].map((tag) => card.querySelector(tag));
  const [left, right, bottom, top] = ["left", "right", "bottom", "top"].map((key) => parse(chart.dataset[key]));
  const [x0, x1, y0, y1] = chart.dataset.box.split(" ").map(Number);
  const [line, dot] = [["path", "cursor-line"], ["circle", "cursor"]].map(([tag, name]) => {
    const element = chart.appendChild(document.createElementNS(chart.namespaceURI, tag));
    element.setAttribute("class", name);
    return element;
  });

  let stride = parse(curve.step);
  if (!stride[0]) {
    const wanted = div(sub(right, left), [100n, 1n]);
    for (stride = [1n, 1n]; compare(stride, wanted) < 0; ) stride = mul(stride, [10n, 1n]);
    while (compare(stride, wanted) > 0) stride = div(stride, [10n, 1n]);
  }

  function answer(withCursor) {
    const b = parse(input.value);
    const value = b ? evaluate(curve, b) : "type a number such as 12, 2.5e9 or 7/3";
    const found = Array.isArray(value);
    output.textContent = found ? `optimum ${curve.rounded ? `about ${rounded(value)}` : show(value)}` : value;
    if (b && curve.bound) output.textContent = bracket(value, evaluate({ ...curve.bound, maximize: curve.maximize }, b));
    output.dataset.about = found && output.textContent.includes("/") ? ` (about ${Number(approximate(value).toPrecision(8))})` : "";
    const across = b && withCursor ? share(b, left, right) : -1;
    const inView = across >= 0 && across <= 1;
    const x = inView ? x0 + across * (x1 - x0) : 0;
    line.setAttribute("d", inView ? `M${x} ${y0}V${y1}` : "M0 0");
    dot.setAttribute("r", inView && found ? 4.5 : 0);
    dot.setAttribute("cx", x);
    if (inView && found) dot.setAttribute("cy", y0 + share(value, bottom, top) * (y1 - y0));
  }

  function point(event) {
    const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform(chart.getScreenCTM().inverse());
    const across = Math.min(1, Math.max(0, (x - x0) / (x1 - x0)));
    const b = add(left, mul(sub(right, left), fraction(BigInt(Math.round(across * 1e6)), 1000000n)));
    input.value = show(mul(stride, floor(add(div(b, stride), [1n, 2n]))));
    answer(true);
  }

  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  input.addEventListener("input", () => answer(true));
  input.addEventListener("keydown", (event) => {
    const steps = { ArrowUp: 1n, ArrowDown: -1n, PageUp: 10n, PageDown: -10n }[event.key];
    const b = parse(input.value);
    if (!steps || !b) return;
    event.preventDefault();
    input.value = show(add(b, mul(stride, [steps, 1n])));
    answer(true);
  });
  answer(false);
}

// A card is drawn when it comes near the window, or when it is printed.
const undrawn = new Map();
const watcher = new IntersectionObserver(
  (entries) => entries.forEach((entry) => entry.isIntersecting && draw(entry.target)),
  { rootMargin: "600px" },
);

function draw(card) {
  undrawn.get(card)?.(card);
  undrawn.delete(card);
  watcher.unobserve(card);
  card.classList.remove("undrawn");
}

function drawLater(card, how) {
  undrawn.set(card, how);
  card.classList.add("undrawn");
}

function showCards(holder, cards) {
  holder.replaceChildren();
  for (const card of cards) {
    card.hidden = false;
    holder.append(card);
    if (undrawn.has(card)) watcher.observe(card);
  }
}

function unpack(card) {
  const contents = card.querySelector("script");
  contents.outerHTML = contents.textContent;
  activate(card);
}

const curveCards = new Map([...document.querySelectorAll(".card")].map((card) => [card.id, card]));
for (const card of curveCards.values()) {
  if (card.querySelector("script")) drawLater(card, unpack);
  else activate(card);
}
addEventListener("beforeprint", () => document.querySelectorAll(".undrawn").forEach(draw));
