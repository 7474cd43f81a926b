// A table that sorts, filters and opens, and a list that filters. Both draw a page at a time, to stay quick when long.

const filters = [];

/** Draws the items that match the filter into `body`, and offers the rest on a button. Returns [button, redraw]. */
function paged(body, items, pageSize, textOf, draw) {
  let shown = pageSize;
  const more = html("button", { type: "button" });
  const redraw = () => {
    const words = document.getElementById("filter").value.toLowerCase().split(/\s+/);
    const matching = items.filter((item) => words.every((word) => textOf(item).toLowerCase().includes(word)));
    body.replaceChildren(...matching.slice(0, shown).map((item, i) => draw(item, i, matching)));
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

function chartList(items, textOf, draw, pageSize = 12) {
  const body = html("div", { class: "charts" });
  return [body, paged(body, items, pageSize, textOf, draw)[0]];
}

/** Columns are {title, kind, cell(item), key(item)}. With `detail(item)`, a row opens; `open(item)` does so at once.
 * Until it is sorted, `lead(item, before, all)` may give something to stand above a row. A column with no cell is left out. */
function table(offered, rows, textOf, detail, open = () => false, lead = () => null) {
  const columns = offered.filter((column) => rows.some((row) => ![false, null, "", "-"].includes(column.cell(row))));
  const items = [...rows];
  let sorted = false;
  const body = html("tbody", {});
  const draw = (item, i, all) => {
    const row = html("tr", {}, columns.map((column) => html("td", { class: column.kind ?? "" }, column.cell(item))));
    const group = document.createDocumentFragment();
    const above = !sorted && lead(item, all[i - 1], all);
    if (above) group.append(html("tr", { class: "lead" }, html("td", { colspan: columns.length }, above)));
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
        sorted = true;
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
