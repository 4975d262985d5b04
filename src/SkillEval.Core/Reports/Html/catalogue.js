
// Answers "which is best for this job?" from the evidence in the report.

const OTHER = "no strong domain";
const EVERY_DOMAIN_LIMIT = 3;

const comparisonsById = groupBy(report.comparisons ?? [], comparison => comparison.definition);
const overlapsById = groupBy(report.overlaps, pair => pair.agents);
const issuesById = groupBy(report.issues, issue => issue.agents);
const byDomain = groupBy(report.agents, agent => agent.static_scores.strong_domains.length ? agent.static_scores.strong_domains : OTHER);

let showInCatalogue;

const agentLink = id => agentById.has(id) ? link(nameOf(id), () => showInCatalogue({ id })) : id;
const comparisonOf = agent => comparisonsById.get(agent.id)?.[0];
const points = uplift => `${uplift > 0 ? "+" : ""}${Math.round(uplift * 100)} points`;

/** Only a verdict counts. A difference that may be chance is no evidence. */
function provenUplift(agent) {
  const comparison = comparisonOf(agent);
  return ["helps", "hurts"].includes(comparison?.verdict) ? comparison.uplift : 0;
}

/** The harmonic mean of precision and recall, or the one of them that was measured. */
function triggerAccuracy(agent) {
  const { trigger_precision: precision, trigger_recall: recall } = agent.live_scores ?? {};
  return precision == null || recall == null ? recall ?? precision ?? null
    : precision + recall === 0 ? 0 : 2 * precision * recall / (precision + recall);
}

// Unmeasured triggering ranks as a coin toss would: below a good result, and above a bad one.
const EVIDENCE = [
  ["measured uplift", provenUplift],
  ["trigger accuracy", agent => triggerAccuracy(agent) ?? 0.5],
  ["quality score", agent => agent.quality_score ?? 0],
];

const decidedBy = (a, b) => EVIDENCE.find(([, measure]) => measure(a) !== measure(b));

function ranked(agents, domain) {
  const relevance = agent => agent.domains[domain] ?? 0;
  return [...agents].sort((a, b) => {
    const measure = decidedBy(a, b)?.[1] ?? relevance;
    return measure(b) - measure(a) || a.name.localeCompare(b.name);
  });
}

function reasons(agent, next, domain) {
  const problems = (issuesById.get(agent.id) ?? []).filter(issue => issue.severity !== "info");
  const lowering = [...new Set((issuesById.get(agent.id) ?? []).map(issue => issue.rule).filter(id => id.startsWith("SKE1")))];
  return [
    next && (decidedBy(agent, next) ? `Ahead of the next on ${decidedBy(agent, next)[0]}.` : "Level with the next on the evidence."),
    agent.domains[domain] && `${percent(agent.domains[domain])} relevant to ${words(domain)}.`,
    problems.length > 0 && `${count(problems.length, "problem")} to fix.`,
    lowering.length > 0 && `Quality lowered by ${lowering.join(", ")}.`,
  ].filter(Boolean).join(" ");
}

/** Those that it overlaps most, then the best of its kind in its domain. */
function alternatives(agent, peers, domain) {
  const overlapping = (overlapsById.get(agent.id) ?? []).map(pair => pair.agents.find(id => id !== agent.id));
  const rivals = byDomain.has(domain) && domain !== OTHER ? peers.filter(peer => peer !== agent && peer.kind === agent.kind) : [];
  return [...new Set([...overlapping, ...rivals.slice(0, 3).map(peer => peer.id)])].slice(0, 3);
}

function evidence(agent) {
  const [comparison, accuracy] = [comparisonOf(agent), triggerAccuracy(agent)];
  const unmeasured = () => h("span.soft", "not measured");
  const uplift = !comparison ? unmeasured()
    : provenUplift(agent) ? badge(VERDICTS[comparison.verdict], points(comparison.uplift)) : words(comparison.verdict);
  return h("dl.evidence",
    h("dt", "Uplift"), h("dd", uplift),
    h("dt", "Trigger accuracy"), h("dd", accuracy === null ? unmeasured() : percent(accuracy)),
    h("dt", "Quality"), h("dd", agent.quality ? `${Math.round(agent.quality_score * 100)} of 100` : unmeasured()),
    agent.tokens && [h("dt", "Tokens when loaded"), h("dd", number(agent.tokens.body))]);
}

function shelf(domain, agents, first) {
  const peers = ranked(agents, domain);
  const entry = (agent, i) => {
    const others = alternatives(agent, peers, domain);
    return h("li.entry", h("span.rank", i + 1), h("div",
      h("h4", agent.name, " ", h("span.chip", agent.kind)),
      h(`p.${agents.length > EVERY_DOMAIN_LIMIT ? "clamped" : ""}`, { title: agent.description }, agent.description),
      h("p.place", agent.source),
      h("p.soft", reasons(agent, peers[i + 1], domain), others.length > 0 && [" Alternatives: ", joined(others.map(agentLink)), "."])),
    evidence(agent));
  };
  return [h("h3", capital(words(domain)), " ", h("span.chip", number(agents.length))), h("div.card", paged(h("ol.rows"), peers, entry, first, 50))];
}

function catalogueSection() {
  const domains = [...byDomain.keys()].sort((a, b) => (a === OTHER) - (b === OTHER) || byDomain.get(b).length - byDomain.get(a).length);
  const search = searchBox("catalogue-search", "Search names and descriptions", () => draw());
  const chosen = select("catalogue-domain", "Domain", [
    ["", "All domains"],
    ...domains.map(domain => [domain, `${capital(words(domain))} (${byDomain.get(domain).length})`]),
  ], () => draw());
  const shelves = h("div", { id: "catalogue-list" });

  function draw(only) {
    const found = only ? [only] : (byDomain.get(chosen.value) ?? report.agents)
      .filter(agent => matches(`${agent.name} ${agent.description} ${agent.source}`, search.value));
    const first = report.agents.length > 60 ? 1 : EVERY_DOMAIN_LIMIT;
    const content = found.length === 0 ? h("p.card.empty", "No definition matches.")
      : chosen.value || search.value.trim() ? shelf(chosen.value || "matches", found, 10)
        : domains.map(domain => shelf(domain, byDomain.get(domain), first));
    shelves.replaceChildren(h("div", content));
  }

  showInCatalogue = ({ domain = "", id }) => {
    chosen.value = domain;
    search.value = id ? nameOf(id) : "";
    draw(agentById.get(id));
    goTo("catalogue", id ? search : chosen);
  };
  draw();
  return [
    h("p.note", "Which is best for the job? Each domain is ranked on measured uplift, then trigger accuracy, then quality score.",
      !report.live && [" Only quality is known offline; ", h("code", "skilleval test"), " measures the other two."]),
    h("div.controls", search, chosen),
    shelves,
  ];
}
