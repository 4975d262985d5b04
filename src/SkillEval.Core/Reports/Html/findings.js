// Every finding with its source.

const SEVERITIES = ["error", "warning", "info"];
const MOST_EXCERPTS = 4;
const FIRST_FINDINGS = 8;

function sourceLine(place, { line, column, text }) {
  const isInside = line >= place.line && line <= place.end_line;
  const from = line === place.line ? place.column - column : 0;
  const to = line === place.end_line ? place.end_column - column : text.length;
  const marked = isInside && to > from ? [text.slice(0, from), h("mark", text.slice(from, to)), text.slice(to)] : text;
  return h("span.line", { "data-line": line }, h("span", column > 1 && "…", marked));
}

function excerpt(place) {
  const lines = (place.source_lines ?? []).filter(({ line, text }) => text.trim() || line === place.line);
  return (
    lines.length > 0 &&
    quoted(
      `${place.file}:${place.line}`,
      lines.map(line => sourceLine(place, line)),
    )
  );
}

function findingDetails(issue) {
  const shown = [issue, ...issue.related].slice(0, MOST_EXCERPTS);
  const others = issue.related.filter(each => !shown.includes(each) || !each.source_lines?.length);
  const rule = guide.rules[issue.rule];
  return [
    h("div.pair", shown.map(excerpt)),
    others.length > 0 && h("p.place", "Also: ", others.map(each => `${each.file}:${each.line}`).join(", ")),
    rule && h("p.soft", withCode(rule.why)),
    issue.fix && h("p", h("code", "skilleval fix"), ` mends this: ${issue.fix.description}.`),
  ];
}

function finding(issue, { open = false, more = 0 } = {}) {
  const rest = more ? ` · and ${number(more)} more of this rule` : "";
  const place = `${issue.rule} · ${issue.file}:${issue.line}${rest}`;
  return disclosure(issue.severity, capital(issue.severity), issue.message, place, () => findingDetails(issue), open);
}

/** Findings, worst first. No error waits behind the button for more. */
function findingRows(issues) {
  const errors = issues.filter(issue => issue.severity === "error").length;
  return paged(h("div.rows"), issues, issue => finding(issue), errors + FIRST_FINDINGS);
}

function findingsSection() {
  if (report.issues.length === 0) return h("p.card.empty", "Nothing was found.");

  const bySeverity = groupBy(report.issues, issue => issue.severity);
  const byRule = [...groupBy(report.issues, issue => issue.rule)].sort();
  const search = searchBox("finding-search", "Search messages, files and rules", draw);
  const rule = select(
    "finding-rule",
    "Rule",
    [["", "All rules"], ...byRule.map(([id, all]) => [id, `${id} (${all.length}) ${guide.rules[id]?.title ?? ""}`])],
    draw,
  );
  const boxOf = severity => h("input", { id: `show-${severity}`, type: "checkbox", checked: "", onchange: draw });
  const boxes = new Map(SEVERITIES.filter(severity => bySeverity.has(severity)).map(each => [each, boxOf(each)]));
  const status = h("p.note", { id: "finding-count", role: "status" });
  const list = h("div.card", { id: "finding-list" });

  function draw() {
    const shown = report.issues.filter(
      issue =>
        boxes.get(issue.severity).checked &&
        (!rule.value || issue.rule === rule.value) &&
        matches(`${issue.rule} ${issue.file} ${issue.message} ${issue.agents.join(" ")}`, search.value),
    );
    status.textContent = `${number(shown.length)} of ${count(report.issues.length, "finding")}`;
    list.replaceChildren(...(shown.length ? findingRows(shown) : [h("p.empty", "No finding matches.")]));
  }

  draw();
  const toggle = ([severity, box]) => h("label.toggle", box, count(bySeverity.get(severity).length, severity));
  return [h("div.controls", search, rule, [...boxes].map(toggle)), status, list];
}
