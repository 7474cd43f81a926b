// Small SVG charts.

const COLOURS = ["#3b7ddd", "#e08a1e", "#2fa06a", "#c553a8", "#20a5b8", "#d9534f", "#8a74d8", "#8c9a2b"];
const MOST_DOTS = 200;
const PLOT = { width: 420, height: 200, left: 48, right: 408, top: 10, bottom: 164 };

function colour(index) {
  return COLOURS[index % COLOURS.length];
}

/** Maps values to pixels, with round ticks. With `mayLog`, values that span two powers of ten get a log scale. */
function axis(values, from, to, { mayLog = false, whole = false } = {}) {
  const known = values.filter(Number.isFinite);
  let low = known.reduce((a, b) => Math.min(a, b), Infinity);
  let high = known.reduce((a, b) => Math.max(a, b), -Infinity);
  const log = mayLog && low > 0 && high / low >= 100;
  const warp = log ? Math.log10 : (value) => value;
  [low, high] = [warp(low), warp(high)];
  const margin = (high - low) * 0.05 || Math.abs(high) * 0.05 || 1;
  [low, high] = [low === 0 && !log ? 0 : low - margin, high + margin];
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const round = [1, 2, 5, 10].map((m) => m * power).find((size) => (high - low) / size <= 6);
  const step = log || whole ? Math.max(1, round) : round;
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.min(8, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step);
  return {
    log,
    at: (value) => from + ((to - from) * (warp(value) - low)) / (high - low),
    ticks: ticks.map((tick) => (log ? 10 ** tick : tick)),
  };
}

function chart(title, xLabel, x, y, marks, legend = []) {
  const frame = [
    y.ticks.map((tick) => [
      svg("line", { class: "grid", x1: PLOT.left, x2: PLOT.right, y1: y.at(tick), y2: y.at(tick) }),
      svg("text", { x: PLOT.left - 6, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
    ]),
    x.ticks.map((tick) => svg("text", { x: x.at(tick), y: PLOT.bottom + 15, "text-anchor": "middle" }, number(tick))),
    svg("text", { x: (PLOT.left + PLOT.right) / 2, y: PLOT.height - 4, "text-anchor": "middle" }, xLabel),
  ];
  const keys = legend.map((name, i) => html("span", {}, html("i", { style: `background:${colour(i)}` }), name));
  const picture = svg("svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": title }, frame, marks);
  return html("div", { class: "chart" }, html("h3", {}, title), picture, html("p", { class: "quiet legend" }, keys));
}

/** Draws lines of points {x, y, low, high, faint, alert, tip}, and optional horizontal limits. */
function lineChart(title, xLabel, lines, { legend = [], limits = [], mayLog = false, whole = false, overlay = () => [] } = {}) {
  const points = lines.flat();
  const x = axis(points.map((p) => p.x), PLOT.left, PLOT.right, { mayLog, whole });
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

/** Draws groups of bars {name, y, low, high, colour} from zero, or on a log scale from below the least. */
function barChart(title, groups) {
  const bars = groups.flat();
  const values = bars.map((bar) => bar.y);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const log = least > 0 && most / least >= 100;
  const end = Math.max(most, ...bars.map((bar) => Math.min(bar.high ?? 0, 1.5 * most)));
  const share = (value) => (log ? Math.log((3 * value) / least) / Math.log((3 * end) / least) : value / end);
  const at = (value) => 159 * Math.max(0, Math.min(1, share(value))) || 0;
  const rows = groups.map((group) => [group.map((bar) => [
    html("span", {}, breakable(bar.name)),
    svg("svg", { viewBox: "0 0 160 16", preserveAspectRatio: "none", "aria-hidden": true },
      svg("rect", { fill: bar.colour, y: 2, height: 12, width: Math.max(0.5, at(bar.y)) }),
      bar.high !== null && whisker(at(bar.low ?? 0), at(bar.high))),
    html("span", { class: "number" }, number(bar.y)),
  ]), html("div", { class: "gap" })]);
  return html("div", { class: "chart whole" }, html("h3", {}, title + (log ? ", log scale" : "")), html("div", { class: "bars" }, rows));
}

function whisker(from, to) {
  return svg("path", { class: "ink", fill: "none", "vector-effect": "non-scaling-stroke", d: `M${from},4v8m0,-4H${to}m0,-4v8` });
}

/** The raw time as a bar: the work, the part taken off, and the interval. */
function scoreBar({ score, throughput }) {
  const [raw, best, a, b] = score.map((value) => (value === null ? null : throughput ? 1 / value : value));
  const [low, high] = throughput ? [b, a] : [a, b];
  const at = (value) => 1 + 158 * Math.min(1, value / Math.max(raw, best, Math.min(high ?? 0, 1.5 * raw))) || 0;
  return svg("svg", { viewBox: "0 0 160 16", "aria-hidden": true },
    svg("rect", { class: "harness", y: 3, height: 10, width: at(raw) }),
    svg("rect", { class: "work", y: 3, height: 10, width: at(best) }),
    high !== null && whisker(at(low ?? 0), at(high)));
}

/** A ratio with its interval, over the band of the threshold. The scale is logarithmic, from a half to double. */
function ratioBar([ratio, low, high], threshold) {
  if (low === null) return null;
  const at = (value) => 80 + 78 * Math.max(-1, Math.min(1, Math.log2(value ?? Infinity)));
  const from = at(1 / (1 + threshold));
  return svg("svg", { viewBox: "0 0 160 16", "aria-hidden": true },
    svg("rect", { fill: "var(--line)", x: from, width: Math.max(1, at(1 + threshold) - from), height: 16 }),
    whisker(at(low), at(high)),
    svg("circle", { fill: "currentColor", cx: at(ratio), cy: 8, r: 3.5 }));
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
