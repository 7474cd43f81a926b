// The sections of the report.

const data = JSON.parse(document.getElementById("data").textContent);
const [NAME, MODE, RAW, CORRECTED, INTERVAL, UNIT, METHOD] = [0, 1, 2, 3, 4, 5, 6];

const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const codes = (result) => [...new Set(result.findings.map((finding) => finding.code))];
const notes = (lines, kind) => lines.map((line) => html("p", { class: kind }, line));

function iterationChart(result) {
  // The runs of a whole program are forks of one iteration each.
  if (result.forks.length > 1 && result.forks.every((fork) => fork.length === 1) && !result.warmup.flat().length) {
    const runs = result.forks.map(([y], at) => ({ x: at + 1, y })).filter((point) => point.y !== null);
    return lineChart(`Raw runs, ${result.rows[0][UNIT]}`, "run", [runs], { legend: [], whole: true });
  }
  const lines = result.forks.map((fork, i) => {
    const warmup = result.warmup[i] ?? [];
    return [...warmup, ...fork]
      .map((y, at) => ({ x: at + 1, y, faint: at < warmup.length }))
      .filter((point) => point.y !== null);
  });
  const label = result.warmup.length ? "iteration (hollow: warm-up)" : "iteration";
  const legend = lines.length > COLOURS.length ? [] : lines.map((_, i) => `fork ${i + 1}`);
  return lineChart(`Raw iterations, ${result.rows[0][UNIT]}`, label, lines, { legend, whole: true });
}

function distributionChart(result) {
  if (result.bins?.length) return histogram("Samples, to p99", "ns", result.bins);
  const values = result.forks.flat().filter(Number.isFinite).sort((a, b) => a - b);
  const count = Math.ceil(Math.sqrt(values.length)) + 2;
  const width = (values.at(-1) - values[0]) / count;
  if (!(width > 0)) return null;
  const bins = Array.from({ length: count }, (_, i) => [values[0] + i * width, values[0] + (i + 1) * width, 0]);
  values.forEach((value) => bins[Math.min(count - 1, Math.floor((value - values[0]) / width))][2]++);
  return histogram("Distribution of the raw iterations", result.rows[0][UNIT], bins);
}

function detail(result) {
  const headings = ["Part or metric", "", "Raw", "Corrected", "Interval", "Unit"];
  const cell = (text, i) => html("td", { class: i === NAME ? "" : i === UNIT ? "word" : i === INTERVAL ? "number wide" : "number" }, text);
  return [
    html("p", { class: "quiet" }, `${result.full}. ${data.intervalHeading}: ${result.rows[0][INTERVAL] || "none"}`),
    result.findings.map((finding) =>
      html("div", { class: "finding" },
        html("h3", { class: "warning" }, finding.code), html("p", {}, finding.observation),
        finding.drawing.length > 0 && cacheLine(finding.drawing), html("p", { class: "quiet" }, finding.advice))),
    explained(result.explanation),
    result.rows.length > 1 &&
      html("table", {}, [headings, ...result.rows.slice(1)].map((row) => html("tr", { class: row === headings ? "quiet" : "" }, row.slice(0, METHOD).map(cell)))),
    result.forks.length > 0 && html("div", { class: "charts" }, iterationChart(result), distributionChart(result)),
  ];
}

function showResults() {
  const text = (column) => (result) => result.rows[0][column];
  const cost = (index) => (result) => (result.throughput ? 1e9 / result.score[index] / result.base : result.score[index] * result.base);
  const tags = (result) => codes(result).map((code) => html("span", { class: "tag" }, code));
  const columns = [
    { title: "Benchmark", cell: (result) => [breakable(text(NAME)(result)), " ", tags(result)], key: text(NAME) },
    { title: "Mode", kind: "word wide", cell: text(MODE), key: text(MODE) },
    { title: "Raw", kind: "number", cell: text(RAW), key: cost(0) },
    { title: "Corrected", kind: "number strong", cell: text(CORRECTED), key: cost(1) },
    { title: data.intervalHeading, kind: "number wide", cell: text(INTERVAL) },
    { title: "Unit", kind: "word", cell: text(UNIT) },
    { title: "Method", kind: "word wide", cell: text(METHOD), key: text(METHOD) },
    { title: "Taken off", kind: "picture", cell: scoreBar, key: (result) => 1 - cost(1)(result) / cost(0)(result) },
  ];
  const searched = (result) => [result.full, ...result.rows[0], ...codes(result)].join(" ");
  const first = data.results.find((result) => result.findings.some((finding) => finding.drawing.length)) ?? data.results[0];
  show("results", table(columns, data.results, searched, detail, (result) => result === first), notes(data.notes, "quiet"));
}

/** One chart per class, mode, thread count and numeric param, with a line per method and setting of the other params. */
function curves() {
  const charts = new Map();
  for (const result of data.results) {
    for (const [param, value] of Object.entries(result.params)) {
      if (!/^-?\d+(\.\d+)?$/.test(value)) continue;
      const dot = result.benchmark.lastIndexOf(".");
      const unit = result.throughput ? "ops/s" : "ns/op";
      const title = `${result.benchmark.slice(0, dot)}, ${result.rows[0][MODE]}, ${plural(result.threads, "thread")}, ${unit}`;
      const others = Object.entries(result.params).filter(([name]) => name !== param).map((pair) => pair.join("="));
      const name = [result.benchmark.slice(dot + 1), ...others, result.corrected ? "" : "(raw)"].join(" ").trim();
      const key = JSON.stringify([result.full.slice(0, result.full.lastIndexOf(".")), title, param]);
      if (!charts.has(key)) charts.set(key, { title, param, lines: new Map() });
      const { lines } = charts.get(key);
      const [, y, low, high] = result.score.map((score) => (score === null ? null : score * result.base));
      lines.set(name, [...(lines.get(name) ?? []), { x: Number(value), y, low, high }]);
    }
  }
  // Lines beyond the number of colours go into further charts.
  return [...charts.values()].flatMap(({ title, param, lines }) => {
    const drawn = [...lines].filter(([, points]) => points.length > 1);
    return Array.from({ length: Math.ceil(drawn.length / COLOURS.length) }, (_, page) =>
      ({ title, param, lines: drawn.slice(page * COLOURS.length, (page + 1) * COLOURS.length) }));
  });
}

function showCurves() {
  const all = curves();
  if (all.length === 0) return;
  const names = (curve) => curve.lines.map(([name]) => name);
  show("curves", chartList(all, (curve) => `${curve.title} ${names(curve).join(" ")}`, (curve) =>
    lineChart(curve.title, curve.param, curve.lines.map(([, points]) => points.sort((a, b) => a.x - b.x)),
      { legend: names(curve), mayLog: true })));
}

/** The evidence behind a row of `ab`: its allocation, and both sides' means in each pair of forks. */
function pairDetail({ cells, allocation, pairs, explanation, reaches }) {
  const reached = reaches.length > 0 && html("p", {}, `It reaches ${reaches.join(", ")}.`);
  if (pairs.length === 0) return [reached, html("p", { class: "quiet" }, "No pair of forks was measured.")];
  const side = (index) => pairs.map(({ means, used, seconds }, at) => ({
    x: at + 1, y: means[index], faint: !used,
    tip: `${number(means[index])} ${cells[4]}; warmed up for ${number(seconds[0])} s, measured for ${number(seconds[1])} s`,
  })).filter((point) => point.y !== null);
  const ratios = pairs.map(({ means: [base, next], used }, at) => ({ x: at + 1, y: next / base, faint: !used }))
    .filter((point) => Number.isFinite(point.y));
  const label = pairs.every((pair) => pair.used) ? "pair" : "pair (hollow: not used)";
  const [, , base, next, unit, ratio] = allocation?.cells ?? [];
  return [
    reached,
    allocation && html("p", {}, `Allocation: ${base} to ${next} ${unit}, a ratio of ${ratio}: `,
      html("span", { class: allocation.verdict }, allocation.verdict)),
    explained(explanation),
    html("div", { class: "charts" },
      lineChart(`Mean of each fork, ${cells[4]}`, label, [side(0), side(1)], { legend: ["base", "new"], whole: true }),
      ratios.length > 0 && lineChart("New over base (dashed: equal)", label, [ratios], { limits: [1], whole: true })),
  ];
}

function showComparison({ headline, summary, gaps, sameCode, unreached, threshold, warnings, changes, notes: caveats }) {
  const text = (column) => (change) => change.cells[column];
  const verdict = (change, content) => html("span", { class: change.verdict }, content);
  const columns = [
    { title: "Benchmark", cell: (row) => breakable(text(0)(row)), key: text(0) },
    { title: "Mode", kind: "word wide", cell: text(1), key: text(1) },
    { title: "Base", kind: "number wide", cell: text(2) },
    { title: "New", kind: "number wide", cell: text(3) },
    { title: "Unit", kind: "word wide", cell: text(4) },
    { title: "Cost ratio", kind: "number strong", cell: text(5), key: (change) => change.ratio[0] },
    { title: data.intervalHeading, kind: "number wide", cell: text(6) },
    { title: "Faster | slower", kind: "picture", cell: (change) => verdict(change, ratioBar(change.ratio, threshold)) },
    { title: "Verdict", kind: "word", cell: (change) => [verdict(change, change.verdict), " ", change.marks], key: (change) => change.verdict },
  ];
  const paired = changes.some((change) => change.pairs.length + change.reaches.length > 0);
  const first = changes.find((change) => change.verdict === "regressed") ?? changes[0];
  const folded = (title, names) => names.length > 0 && html("details", {}, html("summary", {}, title), notes(names, "quiet"));
  show("comparison", html("p", { class: "strong" }, headline), notes([...gaps, summary], ""), notes(warnings, "warning"),
    changes.length > 0 && table(columns, changes, (change) => `${change.cells.join(" ")} ${change.verdict}`, paired && pairDetail, (change) => change === first),
    notes(caveats, "quiet"), folded(`${plural(sameCode.length, "benchmark")} with the same code`, sameCode),
    folded("Changed methods that no benchmark reaches", unreached));
}

function showTrends() {
  const title = (trend) => `${trend.name} ${trend.measure}, ${trend.unit}: ${trend.status}`;
  const alertsFirst = [...data.trends].sort((a, b) => (b.status === "alert") - (a.status === "alert"));
  show("trends", chartList(alertsFirst, title, (trend) => {
    const line = trend.points.map((point, i) => ({
      x: i + 1, y: point.value, tip: `${number(point.value)} at ${point.commit}, ${point.time}`,
      alert: trend.status === "alert" && i === trend.points.length - 1,
    }));
    const limits = [trend.lower, trend.upper].filter(Number.isFinite);
    return lineChart(title(trend), limits.length ? "report (dashed: limit)" : "report", [line], { limits, whole: true });
  }));
}

const root = document.documentElement;
root.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
document.getElementById("theme").onclick = () => root.classList.toggle("dark");
document.getElementById("filter").oninput = () => filters.forEach((redraw) => redraw());
document.getElementById("summary").textContent = data.comparison && !data.results.length ? "" :
  `${plural(data.results.length, "result")}, ${data.results.filter((result) => result.findings.length).length} with findings`;

if (data.failures.length) show("failures", notes(data.failures, "alert"));
if (data.comparison) showComparison(data.comparison);
if (data.trends.length) showTrends();
if (data.results.length) showResults();
showCurves();
const facts = Object.entries(data.machine);
if (facts.length) show("machine", html("dl", {}, facts.map(([name, values]) => [html("dt", {}, name), html("dd", {}, values.join("; "))])));
