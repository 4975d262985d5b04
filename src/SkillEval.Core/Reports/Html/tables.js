// Tables. A column is { title, about, cell(row) }, with numeric for figures and sortBy(row) where it can be sorted.

/** A table that scrolls sideways by itself. The first cell of a row is its header. */
function frame(kind, label, headers, body) {
  const element = h(`table.${kind}`, h("thead", h("tr", headers)), body);
  return h("div.scroll", { tabindex: 0, role: "region", "aria-label": label }, element);
}

const alignment = column => (column.numeric ? "numeric" : "");

function headerOf(column, content = column.title) {
  return h(`th.${alignment(column)}`, { scope: "col", title: column.about ?? "" }, content);
}

function rowOf([first, ...rest], row) {
  const cells = rest.map(column => h(`td.${alignment(column)}`, { "data-label": column.title }, column.cell(row)));
  return h("tr", h("th", { scope: "row" }, first.cell(row)), cells);
}

function table(kind, label, columns, rows) {
  const body = h(
    "tbody",
    rows.map(row => rowOf(columns, row)),
  );
  return frame(
    kind,
    label,
    columns.map(column => headerOf(column)),
    body,
  );
}

/** Says what the columns of a table mean. */
function legend(columns) {
  const explained = columns.filter(column => column.about);
  return h(
    "dl.legend",
    explained.map(column => h("div", h("dt", column.title), " ", h("dd", column.about))),
  );
}

const explainedTable = (kind, label, columns, rows) => [
  h("div.card", table(kind, label, columns, rows)),
  legend(columns),
];

/** A table whose headers sort it. show(rows, first) fills it, with so many rows on the first page. */
function sortableTable(kind, label, columns, sortedBy) {
  let [rows, firstPage, isReversed] = [[], 0, false];
  const body = h("tbody");
  const footer = h("div");
  const headers = columns.map(column =>
    headerOf(column, h("button.sort", { type: "button", onclick: () => sort(column) }, column.title)),
  );

  function sort(column) {
    isReversed = column === sortedBy && !isReversed;
    sortedBy = column;
    draw();
  }

  function draw() {
    const sign = Boolean(sortedBy.descending) === isReversed ? 1 : -1;
    const keyed = rows.map(row => ({ row, key: sortedBy.sortBy(row) }));
    keyed.sort((a, b) => sign * (typeof a.key === "string" ? a.key.localeCompare(b.key, "en") : a.key - b.key));
    headers.forEach(header => header.removeAttribute("aria-sort"));
    headers[columns.indexOf(sortedBy)].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    body.replaceChildren();
    footer.replaceChildren(...pager(body, keyed, ({ row }) => rowOf(columns, row), firstPage));
    if (rows.length === 0) footer.append(h("p.empty", "Nothing matches."));
  }

  function show(shown, first) {
    [rows, firstPage] = [shown, first];
    draw();
  }

  return { element: h("div.card", frame(kind, label, headers, body), footer), show };
}
