// Small SVG charts.

// For variants and forks. What is taken off a score is grey, which none of these is.
const COLOURS = ["#3b7ddd", "#e08a1e", "#2fa06a", "#c553a8", "#20a5b8", "#d9534f", "#8a74d8", "#8c9a2b"];
const WIDE_RANGE = 100;
const MOST_DOTS = 200;
const PLOT = { width: 420, height: 200, left: 48, right: 408, top: 14, bottom: 164 };

function colour(index) {
  return COLOURS[index % COLOURS.length];
}

/** Maps values to pixels, with round ticks. With `mayLog`, values that span two powers of ten get a log scale. */
function axis(values, from, to, { mayLog = false, log: mustLog = false, whole = false } = {}) {
  const known = values.filter(Number.isFinite);
  let low = known.reduce((a, b) => Math.min(a, b), Infinity);
  let high = known.reduce((a, b) => Math.max(a, b), -Infinity);
  const log = mustLog || (mayLog && low > 0 && high / low >= WIDE_RANGE);
  const warp = log ? Math.log10 : (value) => value;
  [low, high] = [warp(low), warp(high)];
  const margin = (high - low) * 0.05 || Math.abs(high) * 0.05 || 1;
  [low, high] = [low === 0 && !log ? 0 : low - margin, high + margin];
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const round = [1, 2, 5, 10].map((m) => m * power).find((size) => (high - low) / size <= 6);
  const step = log || whole ? Math.max(1, round) : round;
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.min(8, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step);
  // A log axis over few powers of ten also gets ticks at 2 and 5 times each.
  const between = [0, 1, 2, 3].flatMap((i) => [1, 2, 5].map((m) => m * 10 ** (Math.floor(low) + i)))
    .filter((tick) => warp(tick) >= low && warp(tick) <= high);
  return {
    log,
    at: (value) => from + ((to - from) * (warp(value) - low)) / (high - low),
    ticks: !log ? ticks : high - low < 2.5 ? between : ticks.map((tick) => 10 ** tick),
  };
}

function chart(title, xLabel, x, y, marks, legend = []) {
  const frame = [
    y.ticks.map((tick) => [
      svg("line", { class: "grid", x1: PLOT.left, x2: PLOT.right, y1: y.at(tick), y2: y.at(tick) }),
      svg("text", { x: PLOT.left - 6, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
    ]),
    x.ticks.map((tick) => svg("text", { x: x.at(tick), y: PLOT.bottom + 15, "text-anchor": "middle" }, (x.label ?? number)(tick))),
    svg("text", { x: (PLOT.left + PLOT.right) / 2, y: PLOT.height - 4, "text-anchor": "middle" }, xLabel),
  ];
  const keys = legend.map((name, i) => html("span", {}, html("i", { style: `background:${colour(i)}` }), name));
  const picture = svg("svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": title }, frame, marks);
  return html("div", { class: "chart" }, html("h3", {}, title), picture, html("p", { class: "quiet legend" }, keys));
}

/** Draws lines of points {x, y, low, high, faint, alert, tip}, and optional horizontal limits. */
function lineChart(title, xLabel, lines, { legend = [], limits = [], mayLog = false, whole = false, overlay = () => [], label } = {}) {
  const points = lines.flat();
  const x = axis(points.map((p) => p.x), PLOT.left, PLOT.right, { mayLog, whole });
  if (label) Object.assign(x, { label, ticks: [...new Set([0.08, 0.36, 0.64, 0.92].map((part) => Math.round(1 + part * (points.length - 1))))] });
  const y = axis([...points.map((p) => p.y), ...limits], PLOT.bottom, PLOT.top, { mayLog });
  const inside = (value) => Math.max(PLOT.top, Math.min(PLOT.bottom, y.at(value)));
  const marks = lines.map((line, i) =>
    svg("g", { stroke: colour(i), fill: colour(i) },
      svg("polyline", { fill: "none", "stroke-width": 1.5, points: line.map((p) => `${x.at(p.x)},${y.at(p.y)}`).join(" ") }),
      (line.length > MOST_DOTS ? line.filter((p) => p.alert) : line).map((p) => [
        Number.isFinite(p.low) && Number.isFinite(p.high) &&
          svg("line", { x1: x.at(p.x), x2: x.at(p.x), y1: inside(p.low), y2: inside(p.high), opacity: 0.5 }),
        svg("circle",
          { cx: x.at(p.x), cy: y.at(p.y), r: p.alert ? 5 : 2.5, fill: p.alert ? "var(--bad)" : p.faint ? "var(--page)" : "inherit" },
          svg("title", {}, p.tip ?? number(p.y))),
      ])));
  const rules = limits.map((limit) =>
    svg("line", { x1: PLOT.left, x2: PLOT.right, y1: y.at(limit), y2: y.at(limit), stroke: "var(--bad)", "stroke-dasharray": "4 4" }));
  return chart(title + (y.log ? ", log scale" : ""), xLabel, x, y, [rules, marks, overlay(x, y)], legend);
}

/** Draws bins [from, to, count]. An open last bin is as wide as the first. */
function histogram(title, xLabel, bins) {
  const end = ([from, to]) => to ?? from + bins[0][1] - bins[0][0];
  const x = axis([bins[0][0], end(bins.at(-1))], PLOT.left, PLOT.right);
  const y = axis([0, ...bins.map((bin) => bin[2])], PLOT.bottom, PLOT.top, { whole: true });
  return chart(title, xLabel, x, y, bins.map((bin) =>
    svg("rect", {
      class: bin[1] === null ? "harness" : "work", x: x.at(bin[0]), y: y.at(bin[2]),
      width: Math.max(1, x.at(end(bin)) - x.at(bin[0]) - 1), height: y.at(0) - y.at(bin[2]),
    }, svg("title", {}, `${bin[2]} from ${number(bin[0])}${bin[1] === null ? " on" : ""}`))));
}

/** Draws groups of values {name, y, low, high, colour}: as bars from zero, or as dots on a log axis. The reader can switch. */
function barChart(title, groups) {
  const bars = groups.flat();
  const values = bars.map((bar) => bar.y);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const whole = html("div", { class: "chart whole" });
  const draw = (log) => {
    const ends = log ? [least / 2, most * 2] : [0, most, ...bars.map((bar) => Math.min(bar.high ?? 0, 1.5 * most))];
    const x = axis(ends, 0, 100, { log });
    const place = (value) => `left:${x.at(value)}%`;
    const grid = () => x.ticks.map((tick) => html("i", { class: "tick", style: place(tick) }));
    const rows = groups.map((group) => [group.map((bar) => [
      html("span", {}, breakable(bar.name)),
      html("div", { class: "track" }, grid(),
        html("i", log ? { class: "dot", style: `${place(bar.y)};background:${bar.colour}` } : { class: "bar", style: `width:${x.at(bar.y)}%;background:${bar.colour}` }),
        bar.low !== null && svg("svg", { viewBox: "0 0 100 16", preserveAspectRatio: "none", "aria-hidden": true },
          whisker(x.at(bar.low), x.at(bar.high ?? Infinity), 100))),
      html("span", { class: "number" }, number(bar.y)),
    ]), html("div", { class: "gap" })]);
    const scale = html("div", { class: "track quiet" }, x.ticks.map((tick) => html("span", { style: place(tick) }, number(tick))));
    const other = html("button", { type: "button" }, log ? "Show bars from zero" : "Show dots on a log axis");
    other.onclick = () => draw(!log);
    whole.replaceChildren(html("h3", {}, title + (log ? ", log axis " : " "), least > 0 && other),
      html("div", { class: "bars" }, rows, html("span", {}), scale, html("span", {})));
  };
  draw(least > 0 && most / least >= WIDE_RANGE);
  return whole;
}

/** An interval within a picture of some width. An end that lies outside it has no cap, and the line runs on dashed. */
function whisker(from, to, width = 160) {
  const [left, right] = [Math.max(0, from || 0), Math.min(width, to)];
  const cap = (at) => `M${at},4v8`;
  const line = (d, dashes) => svg("path", { class: "ink", fill: "none", "vector-effect": "non-scaling-stroke", "stroke-dasharray": dashes, d });
  const cut = !(from >= 0 && to <= width);
  return left <= right && [line(`M${left},8H${right}`, cut ? "4 3" : "none"), line((from >= 0 ? cap(from) : "") + (to <= width ? cap(to) : ""), "none")];
}

/** The raw time as a bar: the work, the part taken off, and the interval. */
function scoreBar({ score, throughput }) {
  const [raw, best, a, b] = score.map((value) => (value === null ? null : throughput ? 1 / value : value));
  const [low, high] = throughput ? [b, a] : [a, b];
  const at = (value) => 1 + (158 * value) / Math.max(raw, best, Math.min(high ?? 0, 1.5 * raw)) || 0;
  return svg("svg", { viewBox: "0 0 160 16", "aria-hidden": true },
    svg("rect", { class: "harness", y: 3, height: 10, width: at(raw) }),
    svg("rect", { class: "work", y: 3, height: 10, width: at(best) }),
    high !== null && whisker(at(low ?? 0), at(high)));
}

/** A ratio with its interval, over the band of the threshold. The scale is logarithmic, from a half to double.
 * An arrow stands for a ratio beyond that. */
function ratioBar([ratio, low, high], threshold) {
  if (low === null) return null;
  const at = (value) => 80 + 78 * Math.log2(value ?? Infinity);
  const dot = Math.max(2, Math.min(158, at(ratio)));
  const from = at(1 / (1 + threshold));
  return svg("svg", { viewBox: "0 0 160 16", "aria-hidden": true },
    svg("rect", { fill: "var(--line)", x: from, width: Math.max(1, at(1 + threshold) - from), height: 16 }),
    whisker(at(low), at(high)),
    dot === at(ratio) ? svg("circle", { fill: "currentColor", cx: dot, cy: 8, r: 3.5 })
      : svg("path", { fill: "currentColor", d: `M${dot},8l${ratio > 1 ? -8 : 8},-5v10z` }));
}

/** Turns a finding's ASCII drawing, rows of bytes and then a line for each letter, into coloured cells. */
function cacheLine(drawing) {
  const bytes = [...drawing.filter((line) => line.startsWith("|")).join("").replace(/[| ]/g, "")];
  const paint = (letter) => (letter === "." ? "var(--line)" : colour(letter.charCodeAt(0) - 65));
  const cells = bytes.map((letter, i) =>
    svg("rect", { x: (i % 64) * 10 + ((i % 64) >> 3) * 4, y: (i >> 6) * 22, width: 9, height: 20, rx: 1.5, fill: paint(letter) }));
  const owners = drawing.filter((line) => !line.startsWith("|"))
    .map((line) => html("span", {}, html("i", { style: `background:${paint(line[0])}` }), line.slice(3)));
  return [
    svg("svg", { viewBox: `0 0 668 ${Math.ceil(bytes.length / 64) * 22}`, role: "img", "aria-label": "Cache line" }, cells),
    html("p", { class: "quiet legend" }, owners),
  ];
}
