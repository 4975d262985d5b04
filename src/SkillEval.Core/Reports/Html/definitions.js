// The table of definitions, and the details of one.

const FIRST_DEFINITIONS = 20;
const DIMENSIONS = ["structure", "naming", "description", "content"];
const CAUSES = { unwritten: "Not written yet", error: "An error" };

const testsById = groupBy(decidedTests, test => test.definition);

const agentLink = id => (agentById.has(id) ? link(nameOf(id), () => openDefinition(agentById.get(id))) : id);

/** What each rule takes from the score, the costliest first. */
function qualityDetails({ quality }) {
  const columns = [
    { title: "Rule", cell: each => each.rule },
    {
      title: "What it found",
      cell: each => [CAUSES[each.cause] && h("strong", `${CAUSES[each.cause]}. `), guide.rules[each.rule]?.title],
    },
    { title: "Cost", numeric: true, cell: each => `−${each.cost.toFixed(3)}` },
  ];
  const deductions = [...quality.deductions].sort((a, b) => b.cost - a.cost);
  return [
    h("p.soft", capital(DIMENSIONS.map(name => `${name} ${staticScore(quality[name])}`).join(", ")), "."),
    deductions.length > 0 && h("div.card", table("deductions", "What lowers the score", columns, deductions)),
  ];
}

function openDefinition(agent) {
  const [issues, tests] = [issuesOf(agent), liveTests.filter(test => test.definition === agent.id)];
  const others = guide.jobs.find(job => job.agents.includes(agent.id))?.agents.filter(id => id !== agent.id);
  openPanel(agent.name, `${agent.kind} · ${agent.source}`, [
    agent.description && h("p", agent.description),
    others && h("p.soft", "Others that do this job: ", joined(others.map(agentLink)), "."),
    agent.quality && [h("h3", "Quality"), qualityBar(agent), qualityDetails(agent)],
    issues.length > 0 && [h("h3", "Findings"), h("div.card", findingRows(issues))],
    tests.length > 0 && [h("h3", "Live tests"), h("div.card", testRows(tests))],
  ]);
}

function findingCounts(agent) {
  const found = SEVERITIES.filter(severity => issuesOf(agent, severity).length > 0);
  const badges = found.map(severity => {
    const { length } = issuesOf(agent, severity);
    const label = count(length, severity);
    return h("span", { role: "img", "aria-label": label, title: label }, badge(severity, number(length)));
  });
  return found.length ? h("span.badges", badges) : soft("none");
}

/** One error outweighs any number of warnings, and one warning any number of infos. */
const weightOfFindings = agent => SEVERITIES.reduce((sum, each) => sum * 1e5 + issuesOf(agent, each).length, 0);

const hasNoSuite = agent => issuesOf(agent).some(issue => issue.rule === "SKE1109");

function testCounts(agent) {
  const tests = testsById.get(agent.id);
  if (!tests) return soft(hasNoSuite(agent) ? "no suite" : "not run");
  const failed = tests.filter(test => !test.passes);
  return badge(failed.length ? worstTone(failed) : "good", `${tests.length - failed.length} of ${tests.length} passed`);
}

/** The share that passed. Those that were not tested come after all that were. */
function shareOfTests(agent) {
  const tests = testsById.get(agent.id);
  if (!tests) return hasNoSuite(agent) ? 3 : 2;
  return tests.filter(test => test.passes).length / tests.length;
}

function tokenColumn(title, key, about) {
  const tokensOf = agent => agent.tokens?.[key];
  const sortBy = agent => tokensOf(agent) ?? 0;
  return { title, about, numeric: true, descending: true, sortBy, cell: agent => orNoData(tokensOf(agent), number) };
}

function definitionColumns() {
  const least = report.min_quality_score;
  const bands = `over ${SOUND} when sound, under ${POOR} with an error, under 0.5 for a template`;
  const applies = report.live ? ", which is checked before live errors count" : "";
  const threshold =
    least == null ? "No min_quality_score is set." : `The mark is min_quality_score, ${least}${applies}.`;
  return [
    {
      title: "Definition",
      about: "A file that steers an agent. Its name opens what made its score.",
      sortBy: agent => agent.name,
      cell: agent => [agentLink(agent.id), h("span.place.block", agent.source)],
    },
    {
      title: "Kind",
      about: "Instructions, a skill, an agent or a command.",
      sortBy: agent => agent.kind,
      cell: agent => agent.kind,
    },
    {
      title: "Quality",
      about: `From 0 to 1: ${bands}. ${threshold}`,
      sortBy: agent => agent.quality_score,
      cell: qualityBar,
    },
    {
      title: "Findings",
      about: "✕ Errors fail the run, ▲ warnings are worth fixing, and ○ infos are advice.",
      descending: true,
      sortBy: weightOfFindings,
      cell: findingCounts,
    },
    {
      title: "Tests",
      about: "Its live tests in this run, without the control.",
      sortBy: shareOfTests,
      cell: testCounts,
    },
    tokenColumn("Tokens listed", "listing", "Its name and description, which a host sends with every request."),
    tokenColumn("Tokens loaded", "body", "Its instructions, once they are loaded. Tokens are estimates."),
  ];
}

/** Narrows the table to the owners of a domain. It is set when the section is drawn. */
let showDomain;

function definitionsSection() {
  const columns = definitionColumns();
  const list = sortableTable(
    "definitions.folds",
    "Definitions",
    columns,
    columns.find(each => each.title === "Quality"),
  );
  const search = searchBox("definition-search", "Search names, descriptions and paths", draw);
  const domains = [...groupBy(report.agents, agent => agent.static_scores.strong_domains).keys()].sort();
  const domain = select(
    "definition-domain",
    "Domain",
    [["", "All domains"], ...domains.map(name => [name, capital(words(name))])],
    draw,
  );

  function draw() {
    const shown = report.agents.filter(
      agent =>
        (!domain.value || agent.static_scores.strong_domains.includes(domain.value)) &&
        matches(`${agent.name} ${agent.kind} ${agent.description} ${agent.source}`, search.value),
    );
    const poor = shown.filter(agent => agent.quality_score < POOR || issuesOf(agent, "error").length > 0);
    list.show(shown, Math.max(FIRST_DEFINITIONS, poor.length));
  }

  showDomain = name => {
    [domain.value, search.value] = [name, ""];
    draw();
    document.getElementById("definitions").scrollIntoView();
    domain.focus({ preventScroll: true });
  };
  draw();
  return [h("div.controls", search, domains.length > 0 && domain), list.element, legend(columns)];
}
