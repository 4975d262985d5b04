// Answers "which is best for this job?" from the evidence in the report.

const FIRST_JOBS = 4;
const FIRST_OF_JOB = 4;
const FIRST_MATCHES = 10;

const comparisonOf = agent => comparisonsById.get(agent.id)?.[0];

/** Only a verdict counts. A difference that may be chance is no evidence. */
function provenUplift(agent) {
  const comparison = comparisonOf(agent);
  return ["helps", "hurts"].includes(comparison?.verdict) ? comparison.uplift : 0;
}

/** The harmonic mean of precision and recall, or the one of them that was measured. */
function triggerAccuracy(agent) {
  const { trigger_precision: precision, trigger_recall: recall } = agent.live_scores ?? {};
  if (precision == null || recall == null) return recall ?? precision ?? null;
  return precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall);
}

// Unmeasured triggering ranks as a coin toss would: below a good result, and above a bad one.
const EVIDENCE = [
  { name: "measured uplift", measure: provenUplift },
  { name: "trigger accuracy", measure: agent => triggerAccuracy(agent) ?? 0.5 },
  { name: "quality score", measure: agent => Number(staticScore(agent.quality_score)) },
];

const decidedBy = (a, b) => EVIDENCE.find(({ measure }) => measure(a) !== measure(b));

function byEvidence(a, b) {
  const measure = decidedBy(a, b)?.measure;
  return measure ? measure(b) - measure(a) : a.name.localeCompare(b.name, "en");
}

function reasons(agent, next) {
  const problems = issuesOf(agent).filter(issue => issue.severity !== "info");
  const lead = next && decidedBy(agent, next);
  return [
    lead && `Ahead of the next on ${lead.name}.`,
    problems.length > 0 && `${count(problems.length, "problem")} to fix.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function upliftOf(agent) {
  const comparison = comparisonOf(agent);
  if (!comparison) return soft("not measured");
  return provenUplift(agent)
    ? badge(VERDICTS[comparison.verdict], signed(comparison.uplift))
    : words(comparison.verdict);
}

function evidence(agent) {
  const accuracy = triggerAccuracy(agent);
  return h(
    "dl.evidence",
    report.live && [
      h("dt", "Uplift"),
      h("dd", upliftOf(agent)),
      h("dt", "Trigger accuracy"),
      h("dd", accuracy === null ? soft("not measured") : accuracy.toFixed(2)),
    ],
    h("dt", "Quality"),
    h("dd", qualityBar(agent)),
    agent.tokens && [h("dt", "Tokens loaded"), h("dd", number(agent.tokens.body))],
  );
}

/** Those that are level on the evidence share a rank. */
function shelf(title, agents, first) {
  const peers = [...agents].sort(byEvidence);
  const entry = (agent, i) =>
    h(
      "li.entry",
      h("span.rank", peers.findIndex(peer => !decidedBy(peer, agent)) + 1),
      h(
        "div",
        h("h4", agentLink(agent.id), " ", h("span.chip", agent.kind)),
        h("p.clamped", agent.description),
        h("p.soft", reasons(agent, peers[i + 1])),
      ),
      evidence(agent),
    );
  return h(
    "div.job",
    h("h3", capital(title), " ", h("span.chip", number(agents.length))),
    h("div.card", paged(h("ol.rows"), peers, entry, first, 50)),
  );
}

function jobShelves(chosen) {
  const alone = chosen.length - guide.jobs.reduce((sum, job) => sum + job.agents.length, 0);
  if (guide.jobs.length === 0) {
    return h("p.card.empty", "No two of these were found to do the same job. Search for one to see them ranked.");
  }
  const shelfOf = job =>
    shelf(
      job.title,
      job.agents.map(id => agentById.get(id)),
      FIRST_OF_JOB,
    );
  return [
    paged(h("div.shelves"), guide.jobs, shelfOf, FIRST_JOBS, 20),
    alone > 0 && h("p.note.after", `For ${number(alone)} more, no other was found that does the same job.`),
  ];
}

const choices = report.agents.filter(agent => agent.kind !== "instructions");

function catalogueSection() {
  const search = searchBox("catalogue-search", "Search for a job", draw);
  const shelves = h("div", { id: "catalogue-list" });

  function draw() {
    const found = choices.filter(agent => matches(`${agent.name} ${agent.description} ${agent.source}`, search.value));
    const results = () =>
      found.length ? shelf("matches", found, FIRST_MATCHES) : h("p.card.empty", "Nothing matches.");
    shelves.replaceChildren(h("div", search.value.trim() ? results() : jobShelves(choices)));
  }

  draw();
  return [
    h(
      "p.note",
      "Which is best for the job? Skills, agents and commands that do the same one are ranked on uplift ",
      "(the gain in pass rate over the control), then trigger accuracy (precision and recall in one), then quality.",
      !report.live && [" Only quality is known offline; ", h("code", "skilleval test"), " measures the other two."],
    ),
    h("div.controls", search),
    shelves,
  ];
}
