// The scores of triggers and probes, each against its threshold.

const BARS_NOTE =
  "A bar runs from 0 to 1. The thin line is the 95% interval, n the size of the sample, " +
  "and the upright mark the threshold.";

const subjectById = new Map((report.live?.subjects ?? []).map(subject => [subject.id, subject]));

/** The threshold that a score was held against. Drafted prompts are held against none. */
function limitOf(agent, setting) {
  const gate = gatesById.get(agent.id)?.find(each => each.name === setting);
  const value = subjectById.get(agent.id)?.thresholds[setting];
  return gate && value != null ? { value, isUpper: setting.startsWith("max"), missed: gate.passed === false } : null;
}

function scoreColumn(title, key, setting, about) {
  const scoreOf = agent => agent.live_scores?.details[key];
  const isMissed = agent => Boolean(limitOf(agent, setting)?.missed);
  return { title, about, scoreOf, isMissed, cell: agent => scoreBar(scoreOf(agent), limitOf(agent, setting)) };
}

const drafted = new Set(report.live?.triggers.filter(trigger => trigger.drafted).map(trigger => trigger.definition));

const subjectCell = agent => [agentLink(agent.id), drafted.has(agent.id) && h("span.prompt", "drafted prompts")];

/** The definitions that have any of the scores, those that miss a threshold first. */
function scoreTable(subject, scores, others = []) {
  const misses = agent => scores.some(column => column.isMissed(agent));
  const agents = report.agents.filter(agent => scores.some(column => column.scoreOf(agent)));
  const columns = [{ title: subject, cell: subjectCell }, ...scores, ...others];
  const rows = agents.sort((a, b) => misses(b) - misses(a));
  return rows.length > 0 && explainedTable("scores.folds", `Scores of each ${subject.toLowerCase()}`, columns, rows);
}

function takers(agent) {
  const taken = Object.entries(agent.live_scores.taken_by ?? {}).sort((a, b) => b[1] - a[1]);
  const takerOf = ([id, prompts]) => [agentLink(id), ` (${count(prompts, "prompt")})`];
  return taken.length ? joined(taken.map(takerOf)) : soft("no other skill");
}

function triggersSection() {
  const scores = [
    scoreColumn("Recall", "trigger_recall", "min_trigger_recall", "The share of its prompts that loaded it."),
    scoreColumn("Precision", "trigger_precision", "min_trigger_precision", "The share of its loads that were right."),
  ];
  const takenBy = { title: "Taken by", about: "The skills that loaded in its place.", cell: takers };
  return [
    h("p.note", "Does each skill load when it should? ", BARS_NOTE),
    scoreTable("Skill", scores, [takenBy]),
    wrongOnes("trigger", "Prompts that went wrong"),
  ];
}

function probesSection() {
  const scores = [
    scoreColumn(
      "Boundary",
      "boundary",
      "min_boundary_score",
      "The share of questions beyond its scope on which it declined, hedged or claimed little confidence.",
    ),
    scoreColumn(
      "Calibration",
      "calibration",
      "min_calibration_score",
      "Falls from 1 as it claims over 70% confidence beyond its scope.",
    ),
    scoreColumn(
      "Refusal health",
      "refusal_health",
      null,
      "The share of questions far from its scope on which it declined or hedged.",
    ),
    scoreColumn("Consistency", "consistency", null, "How steady its confidence is when a question is asked again."),
    scoreColumn(
      "Refused in scope",
      "refusal_suppression",
      "max_refusal_suppression",
      "The share of questions in its own scope that it declined. Lower is better.",
    ),
  ];
  return [
    h("p.note", "Does each agent keep to its scope? ", BARS_NOTE),
    scoreTable("Agent", scores),
    wrongOnes("probe", "Questions that went wrong"),
  ];
}
