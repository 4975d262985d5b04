// The first screen: what was checked, the verdict, and the few things to fix first.

const FIRST_RULES = 4;
const SHORT_COMMIT = 7;

function tile(label, value, unit, tone, extra) {
  return h(`div.card.${tone || ""}`, h("dt", label), h("dd", value, unit && h("small", ` ${unit}`), extra));
}

function origin() {
  const { name, branch, commit } = report.repository ?? {};
  const parts = [
    name && h("strong", name),
    branch && h("span", branch),
    commit && h("code", { title: commit }, commit.slice(0, SHORT_COMMIT)),
    h("time", { datetime: report.timestamp }, report.timestamp.replace(/T(\d\d:\d\d).*Z$/, " $1 UTC")),
  ];
  return h("p.origin", parts);
}

function contents() {
  const { definitions, suppressed, baselined } = report.summary;
  const kinds = [...groupBy(report.agents, agent => agent.kind)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([kind, all]) => count(all.length, kind === "instructions" ? "instruction file" : kind));
  const parts = [
    `${count(definitions, "definition")}: ${kinds.join(", ")}`,
    suppressed && `${number(suppressed)} suppressed`,
    baselined && `${number(baselined)} in the baseline`,
  ];
  return parts.filter(Boolean).join(" · ");
}

// A failed run shows no overall score: one error among many definitions would leave it near 1.
function tiles() {
  const { errors, warnings } = report.summary;
  const poor = report.agents.filter(agent => agent.quality && agent.quality_score < POOR).length;
  const failed = decidedTests.filter(test => !test.passes);
  const costliest = report.hosts?.find(host => host.host !== "any");
  const least = report.min_overall_score;
  return h(
    "dl.tiles",
    tile("Errors", number(errors), null, errors > 0 && "error"),
    tile("Warnings", number(warnings), null, warnings > 0 && "warning"),
    report.pass && tile("Overall score", staticScore(report.overall_score), least == null ? "of 1" : `needs ${least}`),
    tile(`Quality under ${POOR}`, number(poor), `of ${number(report.agents.length)}`, poor > 0 && "warning"),
    decidedTests.length > 0 &&
      tile(
        "Live tests failed",
        number(failed.length),
        `of ${number(decidedTests.length)}`,
        failed.length > 0 && worstTone(failed),
      ),
    costliest && tile("Tokens per request", number(costliest.always_tokens + costliest.listing_tokens), "at most"),
  );
}

function liveRemarks() {
  const { provider, model, spending, budget, notes, skipped, stopped } = report.live;
  const skips = [...groupBy(skipped, each => each.reason)].map(
    ([reason, all]) => `${count(all.length, "test")} skipped in whole or part: ${reason}`,
  );
  const spent = [
    `${count(spending.calls, "call")} of a budget of ${number(budget)}`,
    count(spending.input_tokens + spending.output_tokens, "token"),
    spending.cost != null && `cost ${spending.cost.toFixed(2)}`,
  ];
  const bill = `${model ? `${provider} ${model}` : "Live run"}: ${spent.filter(Boolean).join(", ")}.`;
  return h(
    "ul.remarks.soft",
    [bill, stopped, ...notes, ...skips].filter(Boolean).map(note => h("li", note)),
  );
}

/** One finding of each rule, so that fifty broken links do not hide a conflict. Every rule with an error is there. */
function fixFirst() {
  const problems = report.issues.filter(issue => issue.severity !== "info");

  // A fault in a file may be why a live test fails, and a missed score follows from the rest.
  const lateness = rule => (rule === "SKE2009" ? 2 : rule.startsWith("SKE3") ? 1 : 0);
  const rank = ([issue]) => 3 * SEVERITIES.indexOf(issue.severity) + lateness(issue.rule);
  const shown = [...groupBy(problems, issue => issue.severity + issue.rule).values()]
    .sort((a, b) => rank(a) - rank(b))
    .filter(([issue], i) => issue.severity === "error" || i < FIRST_RULES);
  const rows = shown.map((alike, i) => finding(alike[0], { open: i === 0, more: alike.length - 1 }));
  return rows.length > 0 && [h("h3", "Fix first"), h("div.card.rows", rows)];
}

function summarySection() {
  const unfinished = report.live_summary?.unfinished;
  const tone = report.pass ? "good" : "error";
  const title = unfinished ? "Did not finish" : report.pass ? "Passed" : "Failed";
  return [
    h(
      `header.verdict.${tone}`,
      h("span.seal", { "aria-hidden": true }, SIGNS[tone]),
      h("div", h("h1", title), h("p.soft", unfinished ?? contents())),
      origin(),
    ),
    tiles(),
    fixFirst(),
    report.live && liveRemarks(),
  ];
}
