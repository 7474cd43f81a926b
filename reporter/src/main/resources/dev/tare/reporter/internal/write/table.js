// A table that sorts, filters and opens, and a list that filters. Both draw a page at a time, to stay quick when long.

const filters = [];

/** Draws the items that match the filter into `body`, and offers the rest on a button. Returns [button, redraw]. */
function paged(body, items, pageSize, textOf, draw) {
  let shown = pageSize;
  const more = html("button", { type: "button" });
  const redraw = () => {
    const words = document.getElementById("filter").value.toLowerCase().split(/\s+/);
    const matching = items.filter((item) => words.every((word) => textOf(item).toLowerCase().includes(word)));
    body.replaceChildren(...matching.slice(0, shown).map(draw));
    more.textContent = `Show more (${matching.length - shown} left)`;
    more.hidden = matching.length <= shown;
  };
  more.onclick = () => {
    shown += pageSize;
    redraw();
  };
  filters.push(redraw);
  redraw();
  return [html("p", {}, more), redraw];
}

function chartList(items, textOf, draw) {
  const body = html("div", { class: "charts" });
  return [body, paged(body, items, 12, textOf, draw)[0]];
}

/** Columns are {title, kind, cell(item), key(item)}. With `detail(item)`, a row opens; `open(item)` does so at once. */
function table(columns, rows, textOf, detail, open = () => false) {
  const items = [...rows];
  const body = html("tbody", {});
  const draw = (item) => {
    const row = html("tr", {}, columns.map((column) => html("td", { class: column.kind ?? "" }, column.cell(item))));
    const group = document.createDocumentFragment();
    group.append(row);
    if (detail) {
      let opened = null;
      row.onclick = () => {
        opened?.remove();
        opened = opened ? null : html("tr", { class: "detail" }, html("td", { colspan: columns.length }, detail(item)));
        row.setAttribute("aria-expanded", opened !== null);
        if (opened) row.after(opened);
      };
      row.onkeydown = (event) => event.key !== "Enter" || row.onclick();
      fill(row, { class: "opens", tabindex: 0, "aria-expanded": false }, []);
      if (open(item)) row.onclick();
    }
    return group;
  };
  const [more, redraw] = paged(body, items, 200, textOf, draw);
  const headings = columns.map((column) => {
    const heading = html("th", { class: column.kind ?? "" }, column.key ? html("button", { type: "button" }, column.title) : column.title);
    if (column.key) {
      heading.onclick = () => {
        const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        headings.forEach((other) => other.removeAttribute("aria-sort"));
        heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
        items.sort((a, b) => sign * order(column.key(a), column.key(b)));
        redraw();
      };
    }
    return heading;
  });
  return [html("table", {}, html("thead", {}, html("tr", {}, headings)), body), more];
}

function order(a, b) {
  return typeof a === "string" ? a.localeCompare(b, "en", { numeric: true }) : (a ?? 0) - (b ?? 0);
}
