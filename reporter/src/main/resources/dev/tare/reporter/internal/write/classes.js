// The charts that open each class: lines over a numeric param, and bars for everything else.

const TIME_UNITS = [["s/op", 1e9], ["ms/op", 1e6], ["us/op", 1e3], ["ns/op", 1]];

const classOf = (result) => result.full.slice(0, Math.max(0, result.full.lastIndexOf(".")));
const isNumeric = (value) => /^-?\d+(\.\d+)?$/.test(value);

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) (groups.get(key(item)) ?? groups.set(key(item), []).get(key(item))).push(item);
  return [...groups.values()];
}

/** Only scores of one mode and one number of threads, all corrected or all raw, are drawn together. */
function classCharts(results) {
  const known = results.filter((result) => result.score[1] !== null);
  return groupBy(known, (result) => `${result.rows[0][MODE]} ${result.threads} ${result.corrected}`).flatMap(variantCharts);
}

function variantCharts(results) {
  const [first] = results;
  const typical = results.map((result) => result.score[1] * result.base).sort((a, b) => a - b)[results.length >> 1];
  const [unit, size] = first.throughput ? ["ops/s", 1] : TIME_UNITS.find(([, ns]) => typical >= ns) ?? TIME_UNITS.at(-1);
  const title = `${first.benchmark.slice(0, Math.max(0, first.benchmark.lastIndexOf("."))) || "Programs"}, ${first.rows[0][MODE]}, `
    + `${plural(first.threads, "thread")}, ${unit} (${first.throughput ? "higher" : "lower"} is faster)`;
  const values = (param) => new Set(results.map((result) => result.params[param]));
  const varying = [...new Set(results.flatMap((result) => Object.keys(result.params)))].filter((param) => values(param).size > 1);
  const sizes = (param) => [...values(param)].filter(isNumeric).length;
  const param = varying.filter((each) => sizes(each) >= 3).sort((a, b) => sizes(b) - sizes(a))[0];
  const method = (result) => result.benchmark.slice(result.benchmark.lastIndexOf(".") + 1);
  const settings = (result, without) =>
    varying.filter((name) => name !== without && name in result.params).map((name) => `${name}=${result.params[name]}`).join(" ");
  const point = (result) => {
    const [, y, low, high] = result.score.map((score) => (score === null ? null : (score * result.base) / size));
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
  const fastestFirst = (a, b) => (first.throughput ? b.y - a.y : a.y - b.y);
  return [
    ...panels.map((panel) => lineChart(title, param,
      panel.map((line) => line.map(point).map((p) => ({ ...p, tip: `${p.name}: ${number(p.y)} ${unit}` })).sort((a, b) => a.x - b.x)),
      { legend: panel.map(([result]) => along(result)), mayLog: true })),
    ...(bars.length > 1 ? [barChart(title, workloads.map((alike) => alike.map(bar).sort(fastestFirst)))] : []),
  ];
}
