// Scenarios: whether an instructions file leads to the right action, also after a lot of other text.

const STRESS = {
  title: "After … tokens",
  about: "The same, asked after so much other text. A worse grade is a warning.",
};
const GRADES = { pass: "Pass", partial: "Partial", fail: "Fail" };

/** As in the findings, only a failure with no other context is an error. */
function scenarioTone({ grade, stress_tokens: stress }) {
  if (grade === "pass") return "good";
  return grade === "fail" && stress === 0 ? "error" : "warning";
}

const levelName = stress => (stress === 0 ? "Grade" : `After ${count(stress, "token")}`);

const scenarioDetails = scenario => [
  quoted("Situation", scenario.situation),
  quoted("Expected", scenario.expected),
  quoted("Reply", scenario.reply || "(no text)"),
  scenario.evidence && quoted("What the judge quoted", scenario.evidence),
  scenario.repeats && h("p.soft", `It was asked again. The grades: ${scenario.repeats.join(", ")}.`),
  scenario.problem && h("p", badge("warning", "Not scored"), " ", scenario.problem),
];

function gradeCell(scenario) {
  if (!scenario) return soft("not run");
  const [tone, grade] = [scenarioTone(scenario), GRADES[scenario.grade] ?? "No result"];
  const subtitle = `${nameOf(scenario.definition)} · ${levelName(scenario.stress_tokens)}: ${grade}`;
  const onclick = () => openPanel(scenario.id, subtitle, scenarioDetails(scenario));
  return h(
    `button.outcome.${tone}`,
    { type: "button", onclick },
    h("span.run", { "aria-hidden": true }, SIGNS[tone]),
    h("span", grade),
  );
}

function scenarioCard({ id, rows }, columns) {
  const score = agentById.get(id)?.live_scores?.details.scenarios;
  return h(
    "div.card.subject",
    h("div.heading", h("h3", agentLink(id)), score && scoreBar(score, null, "any fail is an error")),
    table("cases.folds", `Scenarios of ${nameOf(id)}`, columns, rows),
  );
}

function scenariosSection() {
  const { scenarios } = report.live;
  const stresses = [...new Set(scenarios.map(each => each.stress_tokens))].sort((a, b) => a - b);
  const columns = [
    {
      title: "Scenario",
      about: "A situation, and below it the rule that it tests.",
      cell: ({ levels: [first] }) => testName(first.id, first.rule),
    },
    ...stresses.map(stress => ({
      title: levelName(stress),
      about: stress ? STRESS.about : "A judge's grade of the answer. Fail is an error.",
      cell: row => gradeCell(row.levels.find(level => level.stress_tokens === stress)),
    })),
  ];
  const rowOfLevels = levels => ({ levels, tone: worstTone(levels.map(level => ({ tone: scenarioTone(level) }))) });
  const subjects = [...groupBy(scenarios, each => each.definition)].map(([id, all]) => {
    const rows = [...groupBy(all, each => each.id).values()].map(rowOfLevels).sort(byTone);
    return { id, rows, tone: worstTone(rows) };
  });
  return [
    h(
      "p.note",
      "Do the instructions lead to the right action? A cell opens the answer. ",
      "The bar is the share of rules followed, where a partial answer counts half.",
    ),
    subjects.sort(byTone).map(subject => scenarioCard(subject, columns)),
    legend([...columns.filter(column => column.about !== STRESS.about), ...(stresses.at(-1) > 0 ? [STRESS] : [])]),
  ];
}
