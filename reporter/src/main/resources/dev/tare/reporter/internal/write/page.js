// The sections of the report.

const data = JSON.parse(document.getElementById("data").textContent);
const [NAME, MODE, RAW, CORRECTED, INTERVAL, UNIT, METHOD] = [0, 1, 2, 3, 4, 5, 6];

const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const codes = (result) => [...new Set(result.findings.map((finding) => finding.code))];
const sameInAll = (finding) => data.results.every((result) => result.findings.some((own) => own.observation === finding.observation));
const inAll = data.results.length > 1 ? codes(data.results[0]).filter((code) => data.results.every((result) => codes(result).includes(code))) : [];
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

function findingBlock(finding, title = finding.code) {
  return html("div", { class: "finding" },
    html("h3", { class: "warning" }, title), html("p", {}, finding.observation),
    finding.drawing.length > 0 && cacheLine(finding.drawing), html("p", { class: "quiet" }, finding.advice));
}

function detail(result) {
  const headings = ["Part or metric", "", "Raw", "Corrected", "Interval", "Unit"];
  const cell = (text, i) => html("td", { class: i === NAME ? "" : i === UNIT ? "word" : i === INTERVAL ? "number wide" : "number" }, text);
  return [
    html("p", { class: "quiet" }, `${result.full}. ${data.intervalHeading}: ${result.rows[0][INTERVAL] || "none"}`),
    result.findings.filter((finding) => !(inAll.includes(finding.code) && sameInAll(finding))).map((finding) => findingBlock(finding)),
    explained(result.explanation),
    result.rows.length > 1 &&
      html("table", {}, [headings, ...result.rows.slice(1)].map((row) => html("tr", { class: row === headings ? "quiet" : "" }, row.slice(0, METHOD).map(cell)))),
    result.forks.length > 0 && html("div", { class: "charts" }, iterationChart(result), distributionChart(result)),
  ];
}

function showResults() {
  const text = (column) => (result) => result.rows[0][column];
  const cost = (index) => (result) => (result.throughput ? 1e9 / result.score[index] / result.base : result.score[index] * result.base);
  const tags = (result) => codes(result).filter((code) => !inAll.includes(code)).map((code) => html("span", { class: "tag" }, code));
  const columns = [
    { title: "Benchmark", cell: (result) => [breakable(text(NAME)(result)), " ", tags(result)], key: text(NAME) },
    { title: "Mode", kind: "word wide", cell: text(MODE), key: text(MODE) },
    { title: "Raw", kind: "number", cell: text(RAW), key: cost(0) },
    { title: "Corrected", kind: "number strong", cell: text(CORRECTED), key: cost(1) },
    { title: data.intervalHeading, kind: "number wide", cell: text(INTERVAL) },
    { title: "Unit", kind: "word", cell: text(UNIT) },
    { title: "Method", kind: "word wide", cell: text(METHOD), key: text(METHOD) },
    { title: "Taken off", kind: "picture", cell: (result) => result.score[0] !== result.score[1] && scoreBar(result), key: (result) => 1 - cost(1)(result) / cost(0)(result) },
  ];
  const searched = (result) => [result.full, ...result.rows[0], ...codes(result)].join(" ");
  const first = data.results.find((result) => result.findings.some((finding) => finding.drawing.length)) ?? (data.results.length === 1 && data.results[0]);
  const shared = inAll.map((code) => data.results[0].findings.find((finding) => finding.code === code))
    .map((finding) => findingBlock(finding, `${finding.code}, in every row${sameInAll(finding) ? "" : ", such as the first"}`));
  const lead = (result, before, all) => (!before || classOf(before) !== classOf(result)) &&
    [html("h3", {}, breakable(classOf(result))), html("div", { class: "charts" }, classCharts(all.filter((other) => classOf(other) === classOf(result))))];
  const anyTakenOff = data.results.some((result) => result.score[0] !== result.score[1]);
  if (!anyTakenOff) document.querySelectorAll(".legend .corrected").forEach((key) => key.remove());
  offerMetrics(data.results);
  show("results", shared, table(columns, groupBy(data.results, classOf).flat(), searched, detail, (result) => result === first, lead),
    notes(data.notes, "quiet"));
}

/** The evidence behind a row of `ab`: its allocation and its work, and both sides' means in each pair of forks. */
function pairDetail({ cells, beside, pairs, explanation, reaches }) {
  const quantity = ({ cells: [name, , base, next, unit, ratio], verdict }) =>
    html("p", {}, `${name.trim() === "work" ? "Work" : "Allocation"}: ${base} to ${next} ${unit}, a ratio of ${ratio}: `,
      html("span", { class: verdict }, verdict));
  const known = [reaches.length > 0 && html("p", {}, `It reaches ${reaches.join(", ")}.`), ...beside.map(quantity), explained(explanation)];
  if (pairs.length === 0) return [...known, html("p", { class: "quiet" }, "No pair of forks was measured.")];
  const side = (index) => pairs.map(({ means, used, seconds }, at) => ({
    x: at + 1, y: means[index], faint: !used,
    tip: `${number(means[index])} ${cells[4]}; warmed up for ${number(seconds[0])} s, measured for ${number(seconds[1])} s`,
  })).filter((point) => point.y !== null);
  const ratios = pairs.map(({ means: [base, next], used }, at) => ({ x: at + 1, y: next / base, faint: !used }))
    .filter((point) => Number.isFinite(point.y));
  const label = pairs.every((pair) => pair.used) ? "pair" : "pair (hollow: not used)";
  return [
    ...known,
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
    { title: "Verdict", kind: "word", cell: (change) => [verdict(change, change.word), " ", change.marks], key: (change) => change.word },
  ];
  const paired = changes.some((change) => change.explanation || change.pairs.length + change.reaches.length + change.beside.length > 0);
  const first = changes.find((change) => change.verdict === "regressed") ?? changes[0];
  const folded = (title, names) => names.length > 0 && html("details", {}, html("summary", {}, title), notes(names, "quiet"));
  show("comparison", html("p", { class: "strong" }, headline), notes([...gaps, summary], ""), notes(warnings, "warning"),
    changes.length > 0 && table(columns, changes, (change) => `${change.cells.join(" ")} ${change.word}`, paired && pairDetail, (change) => change === first),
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
    return lineChart(title(trend), limits.length ? "report (dashed: limit)" : "report", [line],
      { limits, whole: true, label: (at) => trend.points[at - 1].time.slice(0, 10) });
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
if (data.history) showHistory(data.history);
const facts = Object.entries(data.machine);
if (facts.length) show("machine", html("dl", {}, facts.map(([name, values]) => [html("dt", {}, name), html("dd", {}, values.join("; "))])));
