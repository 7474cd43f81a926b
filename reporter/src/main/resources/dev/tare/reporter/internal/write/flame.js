// What --explain found: its lines, and a flame graph that grows downward from the benchmark's method.

/** Each frame holds its own cost and that of its callees, on both sides. */
function frameTree(stacks) {
  const frame = (name, parent) => ({ name, parent, base: 0, next: 0, children: new Map() });
  const root = frame("all", null);
  for (const stack of stacks) {
    let at = root;
    for (const name of stack.frames.split(";")) {
      if (!at.children.has(name)) at.children.set(name, frame(name, at));
      at = at.children.get(name);
    }
    for (; at; at = at.parent) {
      at.base += stack.base ?? 0;
      at.next += stack.new;
    }
  }
  return root;
}

function flameGraph(stacks) {
  const compared = stacks.some((stack) => stack.base !== null);
  const root = frameTree(stacks);
  const graph = html("div", { class: "flame" });
  const search = html("input", { type: "search", placeholder: "Find a method", "aria-label": "Find a method" });
  // Both sides count toward the width, so that what is gone can still be seen.
  const width = (frame) => frame.base + frame.next;
  const percent = (share) => `${number(Number((100 * share).toFixed(1)))}%`;
  let zoomed = root;

  function bar(frame) {
    const change = frame.next - frame.base;
    const strength = compared ? Math.min(1, Math.abs(change / (root.next - root.base || 1))) : 0.35;
    const colour = !compared ? "work" : change > 0 ? "bad" : "good";
    const found = search.value && frame.name.toLowerCase().includes(search.value.toLowerCase());
    const button = html("button", {
      type: "button", class: found ? "found" : "",
      title: `${frame.name}: ${compared ? `${percent(frame.base)} to ` : ""}${percent(frame.next)}`,
      style: `background: color-mix(in srgb, var(--${colour}) ${60 * strength}%, var(--page))`,
    }, frame.name.replace(/^([a-z]\w*\.)+(?=[A-Z])/, ""));
    button.onclick = () => {
      zoomed = frame;
      draw();
    };
    return button;
  }

  function branch(frame, part) {
    return html("div", { style: `width: ${100 * part}%` }, bar(frame),
      html("div", { class: "callees" }, [...frame.children.values()].map((child) => branch(child, width(child) / width(frame)))));
  }

  function draw() {
    const callers = [];
    for (let at = zoomed.parent; at; at = at.parent) callers.unshift(bar(at));
    graph.replaceChildren(...callers, branch(zoomed, 1));
  }

  search.oninput = draw;
  draw();
  const hint = compared ? "Red costs more than in the base, and green less. " : "";
  return [html("p", { class: "quiet" }, search, ` ${hint}Click a frame to zoom.`), graph];
}

function explained(explanation) {
  if (!explanation) return null;
  return html("div", { class: "finding" },
    explanation.lines.map((line) => html(line.startsWith(" ") ? "p" : "h3", {}, line)),
    explanation.stacks.length > 0 && flameGraph(explanation.stacks));
}
