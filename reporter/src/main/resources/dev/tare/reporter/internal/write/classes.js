// The charts that open each class: lines over a numeric param, and bars for everything else.

const UNITS = {
  "ns/op": [["s/op", 1e9], ["ms/op", 1e6], ["us/op", 1e3]],
  "ops/s": [["Gops/s", 1e9], ["Mops/s", 1e6], ["kops/s", 1e3]],
};

const classOf = (result) => result.full.slice(0, Math.max(0, result.full.lastIndexOf(".")));
const isNumeric = (value) => /^-?\d+(\.\d+)?$/.test(value);

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) (groups.get(key(item)) ?? groups.set(key(item), []).get(key(item))).push(item);
  return [...groups.values()];
}

/** Only scores of one mode and one number of threads, all corrected or all raw, are drawn together. */
function classCharts(results) {
  const metric = document.getElementById("metric").value;
  const known = results.filter((result) => (figure(result, metric)?.values[0] ?? null) !== null);
  return groupBy(known, (result) => `${result.rows[0][MODE]} ${result.threads} ${result.corrected} ${figure(result, metric).unit}`)
    .flatMap((alike) => variantCharts(alike, metric));
}

/** A metric of a result, or for "" its score, as {unit, values: [value, low, high]}. A time is in ns/op, and a rate in ops/s. */
function figure(result, metric) {
  if (metric) return result.metrics.find((each) => each.name === metric);
  return { unit: result.throughput ? "ops/s" : "ns/op", values: result.score.slice(1).map((value) => (value === null ? null : value * result.base)) };
}

/** Offers the metrics that the results have, and draws the charts again when the reader chooses one. */
function offerMetrics(results) {
  const choice = document.getElementById("metric");
  const names = [...new Set(results.flatMap((result) => result.metrics.map((metric) => metric.name)))];
  choice.append(...names.map((name) => html("option", { value: name }, name)));
  choice.parentElement.hidden = names.length === 0;
  choice.onchange = () => filters.forEach((redraw) => redraw());
}

function variantCharts(results, metric) {
  const [first] = results;
  const own = figure(first, metric).unit;
  const typical = results.map((result) => figure(result, metric).values[0]).sort((a, b) => a - b)[results.length >> 1];
  const [unit, size] = (UNITS[own] ?? []).find(([, least]) => typical >= least) ?? [own, 1];
  const higherFirst = own === "ops/s";
  const title = `${first.benchmark.slice(0, Math.max(0, first.benchmark.lastIndexOf("."))) || "Programs"}, ${first.rows[0][MODE]}, `
    + `${plural(first.threads, "thread")}, ` + (metric ? `${metric} in ${unit}` : `${unit} (${higherFirst ? "higher" : "lower"} is faster)`);
  const values = (param) => new Set(results.map((result) => result.params[param]));
  const varying = [...new Set(results.flatMap((result) => Object.keys(result.params)))].filter((param) => values(param).size > 1);
  const sizes = (param) => [...values(param)].filter(isNumeric).length;
  const param = varying.filter((each) => sizes(each) >= 3).sort((a, b) => sizes(b) - sizes(a))[0];
  const method = (result) => result.benchmark.slice(result.benchmark.lastIndexOf(".") + 1);
  const settings = (result, without) =>
    varying.filter((name) => name !== without && name in result.params).map((name) => `${name}=${result.params[name]}`).join(" ");
  const point = (result) => {
    const [y, low, high] = figure(result, metric).values.map((value) => (value === null ? null : value / size));
    return { x: Number(result.params[param]), y, low, high, name: `${method(result)} ${settings(result)}`.trim() };
  };
  const along = (result) => `${method(result)} ${settings(result, param)}`.trim();
  const lines = groupBy(results.filter((result) => isNumeric(result.params[param])), along).filter((line) => line.length > 1);
  const drawn = new Set(lines.flat());
  const bars = results.filter((result) => !drawn.has(result));
  // More lines than colours are split by the other params, so that each chart still compares the methods.
  const panels = (lines.length > COLOURS.length ? groupBy(lines, ([result]) => settings(result, param)) : [lines]).flatMap((panel) =>
    Array.from({ length: Math.ceil(panel.length / COLOURS.length) }, (_, i) => panel.slice(i * COLOURS.length, (i + 1) * COLOURS.length)));
  // The variants are the methods, or the values of a param that has more. Those of one workload stand together.
  const kinds = (name) => [...new Set(bars.map((result) => (name ? result.params[name] : method(result))))];
  const variant = ["", ...varying].sort((a, b) => kinds(b).length - kinds(a).length)[0];
  const workloads = groupBy(bars, (result) => (variant ? `${method(result)} ${settings(result, variant)}` : settings(result)));
  const bar = (result) => ({ ...point(result), colour: colour(kinds(variant).indexOf(variant ? result.params[variant] : method(result))) });
  const fastestFirst = (a, b) => (higherFirst ? b.y - a.y : a.y - b.y);
  return [
    ...panels.map((panel) => lineChart(title, param,
      panel.map((line) => line.map(point).map((p) => ({ ...p, tip: `${p.name}: ${number(p.y)} ${unit}` })).sort((a, b) => a.x - b.x)),
      { legend: panel.map(([result]) => along(result)), mayLog: true })),
    ...(bars.length > 1 ? [barChart(title, workloads.map((alike) => alike.map(bar).sort(fastestFirst)))] : []),
  ];
}
