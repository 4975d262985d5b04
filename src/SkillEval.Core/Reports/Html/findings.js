
// The verdict, the few things to fix first, and every finding with its source.

const SEVERITIES = ["error", "warning", "info"];

function excerpt(place) {
  const lines = (place.source_lines ?? []).filter(({ line, text }) => text.trim() || line === place.line);
  const caption = `${place.file}:${place.line}`;
  return lines.length === 0 ? null : quoted(caption, lines.map(({ line, column, text }) => {
    const inside = line >= place.line && line <= place.end_line;
    const from = !inside ? 0 : line === place.line ? place.column - column : 0;
    const to = !inside ? 0 : line === place.end_line ? place.end_column - column : text.length;
    const marked = to > from ? [text.slice(0, from), h("mark", text.slice(from, to)), text.slice(to)] : text;
    return h("span.line", { "data-line": line }, h("span", column > 1 && "…", marked));
  }));
}

/** Rule texts are our own, and use no Markdown but code spans. */
const withCode = text => text.split("`").map((part, i) => i % 2 ? h("code", part) : part);

function finding(issue, { open = false, more = 0 } = {}) {
  const place = `${issue.rule} · ${issue.file}:${issue.line}${more ? ` · and ${number(more)} more of this rule` : ""}`;
  return disclosure(issue.severity, capital(issue.severity), issue.message, place, () => {
    const shown = [issue, ...issue.related].slice(0, 4);
    const others = [issue, ...issue.related].slice(1).filter(each => !shown.includes(each) || !each.source_lines?.length);
    return [
      h("div.pair", shown.map(excerpt)),
      others.length > 0 && h("p.place", "Also: ", others.map(each => `${each.file}:${each.line}`).join(", ")),
      rules[issue.rule] && h("p.soft", withCode(rules[issue.rule].why)),
      issue.fix && h("p", h("code", "skilleval fix"), ` mends this: ${issue.fix.description}.`),
    ];
  }, open);
}

function tile(label, value, unit, tone) {
  return h(`div.card.${tone ?? ""}`, h("dt", label), h("dd", value, unit && h("small", ` ${unit}`)));
}

function summarySection() {
  const { definitions, errors, warnings, suppressed, baselined } = report.summary;
  const unfinished = report.live_summary?.unfinished;
  const tone = report.pass ? "good" : "error";
  const kinds = [...groupBy(report.agents, agent => agent.kind)].sort((a, b) => b[1].length - a[1].length)
    .map(([kind, all]) => count(all.length, kind === "instructions" ? "instruction file" : kind));
  const scored = report.agents.filter(agent => agent.quality);
  const costliest = report.hosts?.find(host => host.host !== "any");
  const setAside = [suppressed && `${number(suppressed)} suppressed`, baselined && `${number(baselined)} in the baseline`];

  // One finding of each rule, so that fifty broken links do not hide a conflict. A missed score follows from the rest.
  const problems = report.issues.filter(issue => issue.severity !== "info");
  const first = [...groupBy(problems, issue => issue.severity + issue.rule).values()]
    .sort((a, b) => (a[0].rule === "SKE2009") - (b[0].rule === "SKE2009")).slice(0, 4);
  return [
    h(`div.verdict.${tone}`, h("span.seal", { "aria-hidden": true }, SIGNS[tone]), h("div",
      h("h1", unfinished ? "Did not finish" : report.pass ? "Passed" : "Failed"),
      h("p.soft", unfinished ?? [`${count(definitions, "definition")}: ${kinds.join(", ")}`, ...setAside].filter(Boolean).join(" · ")))),
    h("dl.tiles",
      tile("Errors", number(errors), null, errors ? "error" : null),
      tile("Warnings", number(warnings), null, warnings ? "warning" : null),
      tile("Overall score", report.overall_score.toFixed(2), "of 1"),
      scored.length > 0 && tile("Mean quality", Math.round(100 * scored.reduce((sum, each) => sum + each.quality_score, 0) / scored.length), "of 100"),
      costliest && tile("Tokens per request", number(costliest.always_tokens + costliest.listing_tokens), "at most"),
      report.live && tile("Model calls", number(report.live.spending.calls), `of ${number(report.live.budget)}`)),
    h("h3", "Fix first"),
    h("div.card.rows", first.length === 0
      ? h("p.empty", "There are no errors or warnings.")
      : first.map((alike, i) => finding(alike[0], { open: i === 0, more: alike.length - 1 }))),
  ];
}

function findingsSection() {
  if (report.issues.length === 0) return h("p.card.empty", "Nothing was found.");

  const bySeverity = groupBy(report.issues, issue => issue.severity);
  const byRule = [...groupBy(report.issues, issue => issue.rule)].sort();
  const search = searchBox("finding-search", "Search messages, files and rules", draw);
  const rule = select("finding-rule", "Rule", [
    ["", "All rules"],
    ...byRule.map(([id, all]) => [id, `${id} (${all.length}) ${rules[id]?.title ?? ""}`]),
  ], draw);
  const boxes = new Map(SEVERITIES.filter(severity => bySeverity.has(severity)).map(severity =>
    [severity, h("input", { id: `show-${severity}`, type: "checkbox", checked: "", onchange: draw })]));
  const status = h("p.note", { id: "finding-count", role: "status" });
  const list = h("div.card", { id: "finding-list" });

  function draw() {
    const shown = report.issues.filter(issue => boxes.get(issue.severity).checked
      && (!rule.value || issue.rule === rule.value)
      && matches(`${issue.rule} ${issue.file} ${issue.message} ${issue.agents.join(" ")}`, search.value));
    status.textContent = `${number(shown.length)} of ${count(report.issues.length, "finding")}`;
    list.replaceChildren(...shown.length ? paged(h("div.rows"), shown, issue => finding(issue), 8) : [h("p.empty", "No finding matches.")]);
  }

  draw();
  return [
    h("div.controls", search, rule, [...boxes].map(([severity, box]) =>
      h("label.toggle", box, count(bySeverity.get(severity).length, severity)))),
    status,
    list,
  ];
}
