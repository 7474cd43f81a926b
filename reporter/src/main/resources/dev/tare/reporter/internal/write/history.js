// The sections of a history: its steps by commit, and each series.

function seriesChart(series, runs, dates) {
  const points = series.values.map((y, i) => ({ x: i + 1, y, tip: `${number(y)} ${series.unit} at ${runs[series.runs[i]]}, ${dates[series.runs[i]]}` }));
  const bounds = [0, ...series.steps.map((step) => step.index), points.length];
  const levels = series.steps.length ? [series.steps[0].before, ...series.steps.map((step) => step.after)] : [];
  const overlay = (x, y) => [
    levels.map((level, i) =>
      svg("line", { class: "ink", x1: x.at(bounds[i] + 1), x2: x.at(bounds[i + 1]), y1: y.at(level), y2: y.at(level) })),
    series.steps.map((step, i) => {
      const [at, paint] = [x.at(step.index + 0.5), step.worse ? "var(--bad)" : "var(--good)"];
      return svg("g", { class: "step" },
        svg("title", {}, step.text),
        svg("line", { x1: at, x2: at, y1: PLOT.top, y2: PLOT.bottom, stroke: paint, "stroke-width": 2, "stroke-dasharray": "4 3" }),
        svg("text", { x: at, y: PLOT.top - 2, "text-anchor": "middle", style: `fill:${paint}` }, i + 1));
    }),
  ];
  const label = (at) => dates[series.runs[at - 1]];
  const drawn = lineChart(`${series.name}, ${series.unit}`, "runs in their order", [points], { whole: true, overlay, label });
  // The steps are named below the chart, where they hide no point.
  drawn.querySelector(".legend").append(...series.steps.map((step, i) =>
    html("span", { class: step.worse ? "regressed" : "improved" }, `${i + 1}: ${runs[series.runs[step.index]].slice(0, 7)} \u00d7${step.ratio.toFixed(2)}`)));
  return drawn;
}

function showHistory({ summary, commits, series, runs, dates }) {
  document.title = document.querySelector("h1").textContent = "Benchmark history";
  document.getElementById("summary").textContent = summary;
  const largest = (each) => Math.max(0, ...each.steps.map((step) => Math.abs(Math.log(step.ratio))));
  const steppedFirst = [...series].sort((a, b) => largest(b) - largest(a));
  show("trends", chartList(steppedFirst, (each) => each.name, (each) => seriesChart(each, runs, dates), 48));
  const body = html("div", {});
  const searched = (commit) => [commit.heading, ...commit.steps.map((step) => step.name)].join(" ");
  const [more] = paged(body, commits, 20, searched, (commit) =>
    html("div", { class: "finding" }, html("h3", {}, commit.heading), commit.note && html("p", { class: "warning" }, commit.note),
      commit.steps.map((step) => html("p", {}, html("span", { class: step.worse ? "regressed" : "improved" }, breakable(step.name)),
        `: ${step.text}`, step.bisect && html("code", {}, step.bisect)))));
  if (commits.length) show("steps", body, more);
}
