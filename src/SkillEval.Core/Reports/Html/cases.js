// Task cases: a grid of cases by arms, and what each comparison concludes.

const VERDICTS = { helps: "good", hurts: "error", "no-clear-effect": "info", underpowered: "warning", error: "error" };
const FIRST_CASES = 12;

const signed = uplift => `${uplift < 0 ? "−" : "+"}${twoDecimals(Math.abs(uplift))}`;

/** The runs of one case in one arm. It passes when more than half of those that count do. */
function armResult(trials) {
  const counted = trials.filter(trial => trial.outcome !== "error").length;
  const passed = trials.filter(trial => trial.outcome === "passed").length;
  const passes = counted === 0 ? null : passed * 2 > counted;
  let tone = passes === false ? "error" : passed === trials.length ? "good" : "warning";

  // The control runs without what is tested, so it is meant to fail.
  if (isControl(trials[0]) && passes !== null) tone = "info";
  return { trials, counted, passed, passes, tone };
}

function armCell(result) {
  if (!result) return soft("not run");
  const { trials, counted, passed, tone } = result;
  const [{ definition, id, arm }] = trials;
  const onclick = () => openPanel(id, `${nameOf(definition)} · arm: ${arm}`, runsOf(trials));
  const text = counted ? `${passed} of ${counted}` : "no result";
  return h(
    `button.outcome.${tone}`,
    { type: "button", onclick, "aria-label": `${id}, ${arm}: ${text} passed` },
    h("span.runs", trials.map(runMark)),
    h("span", text),
  );
}

/** One row for each case. Those that the treatment fails come first, and of them those that the control passes. */
function caseRows(trials) {
  const rows = [...groupBy(trials, trial => trial.id)].map(([id, all]) => {
    const arms = new Map([...groupBy(all, trial => trial.arm)].map(([arm, runs]) => [arm, armResult(runs)]));
    const [controls, treated] = [true, false].map(wanted =>
      [...arms.values()].filter(result => isControl(result.trials[0]) === wanted),
    );
    return { id, prompt: all[0].prompt, arms, tone: worstTone(treated), isEasy: controls.some(each => each.passes) };
  });
  return rows.sort((a, b) => byTone(a, b) || (a.tone === "error" ? b.isEasy - a.isEasy : a.isEasy - b.isEasy));
}

function standing(comparison, id) {
  const found = comparison.cases.find(each => each.id === id);
  if (!found) return soft("not compared");
  const byChecks = found.treatment_met != null && found.baseline_met != null;
  const lead = byChecks ? found.treatment_met - found.baseline_met : found.treatment - found.baseline;
  if (lead === 0) return soft("tied");
  return [lead > 0 ? "won" : h("strong.missed", "lost"), byChecks && soft(" on checks")];
}

function caseGrid(id, trials, rows, comparisons) {
  const arms = [...groupBy(trials, trial => trial.arm)].map(([name, all]) => ({ name, control: all.some(isControl) }));
  const columns = [
    { title: "Case", cell: row => testName(row.id, row.prompt) },
    ...arms
      .sort((a, b) => a.control - b.control)
      .map(({ name, control }) => ({
        title: control && name !== "control" ? `${name} (control)` : name,
        cell: row => armCell(row.arms.get(name)),
      })),
    ...comparisons.map(comparison => ({
      title: comparisons.length > 1 ? `${comparison.treatment.name} against control` : "Against control",
      cell: row => standing(comparison, row.id),
    })),
  ];
  const body = h("tbody");
  const first = Math.max(FIRST_CASES, rows.filter(row => row.tone !== "good").length);
  const more = pager(body, rows, row => rowOf(columns, row), first);
  return [
    frame(
      "cases.folds",
      `Cases of ${nameOf(id)}`,
      columns.map(column => headerOf(column)),
      body,
    ),
    more,
  ];
}

const meanColumn = (title, key, about) => ({ title, about, numeric: true, cell: arm => orNoData(arm[key], number) });
const rateColumn = (title, key, about) => ({
  title,
  about,
  numeric: true,
  cell: arm => orNoData(arm[key], twoDecimals),
});

const ARM_COLUMNS = [
  {
    title: "Arm",
    about: "One way to run the cases, such as with the skill. The control is the arm without it.",
    cell: arm => arm.name,
  },
  rateColumn("Pass rate", "pass_rate", "The share of runs whose work was right."),
  rateColumn("pass@k", "pass_at_k", "The chance that at least one of a case's runs is right."),
  rateColumn("pass^k", "pass_power_k", "The chance that all of a case's runs are right."),
  {
    title: "Tokens",
    about: "Sent and received in a run, on average.",
    numeric: true,
    cell: arm => orNoData(arm.tokens, mean => number(Math.round(mean))),
  },
  meanColumn("Turns", "turns", "Calls to the model in a run, on average."),
  meanColumn("Seconds", "seconds", "The time of a run, on average."),
  {
    title: "Errors",
    about: "Runs lost to the provider, sandbox or judge. They count for nothing.",
    numeric: true,
    cell: arm => `${arm.errors} of ${arm.trials}`,
  },
];

const COMPARISON_TERMS = [
  {
    title: "Against control",
    about: "Which arm solved the case more often or, if neither did, met more of its checks.",
  },
  { title: "p", about: "How often chance alone gives such a lead. A verdict needs 0.05 or less." },
];

function conclusion(comparison) {
  const { verdict, wins, ties, losses, p_value: p, uplift, treatment, baseline } = comparison;
  const concerns = [...comparison.risks, ...comparison.compatibility];
  return h(
    "div.conclusion",
    h("p", badge(VERDICTS[verdict], capital(words(verdict))), " ", comparison.recommendation),
    h(
      "p.soft",
      `${capital(treatment.name)} against ${baseline.name}: ${wins} won, ${ties} tied, ${losses} lost.`,
      uplift != null && ` Pass rate ${signed(uplift)}.`,
      p != null && ` p = ${p.toFixed(3)}.`,
    ),
    concerns.map(concern => h("p.soft", `${concern.rule}: ${concern.message}`)),
  );
}

/** The share of each suite's cases that pass in a treated arm, against min_pass_rate. */
function passBars(trials) {
  const suites = groupBy(
    trials.filter(trial => !isControl(trial)),
    trial => `${trial.suite}\n${trial.arm}`,
  );
  return [...suites.values()].map(all => {
    const results = [...groupBy(all, trial => trial.id).values()].map(armResult).filter(each => each.passes !== null);
    if (results.length === 0) return null;
    const passed = results.filter(each => each.passes).length;
    const [share, value] = [passed / results.length, all[0].min_pass_rate];
    const missed = Number(share.toFixed(4)) < value;
    return h(
      "span.score",
      { title: all[0].suite },
      h("strong", share.toFixed(2)),
      " ",
      h("small.soft", `${passed} of ${count(results.length, "case")} pass`, suites.size > 1 && ` (${all[0].arm})`),
      track(share, value == null ? "plain" : missed ? "error" : "good", value),
      value != null && limitText({ value, missed }),
    );
  });
}

function caseCard({ id, trials, rows }) {
  const comparisons = comparisonsById.get(id) ?? [];
  const summaries = [...comparisons.map(each => each.treatment), ...comparisons.map(each => each.baseline)];
  const arms = [...groupBy(summaries, arm => arm.name).values()].map(([first]) => first);
  return h(
    "div.card.subject",
    h("div.heading", h("div", h("h3", agentLink(id)), comparisons.map(conclusion)), h("div.flow", passBars(trials))),
    caseGrid(id, trials, rows, comparisons),
    arms.length > 0 && table("arms.folds", `Arms of ${nameOf(id)}`, ARM_COLUMNS, arms),
  );
}

function casesSection() {
  const subjects = [...groupBy(report.live.trials, trial => trial.definition)].map(([id, trials]) => {
    const rows = caseRows(trials);
    return { id, trials, rows, tone: worstTone(rows) };
  });
  return [
    h(
      "p.note",
      "Each cell counts the runs that passed, and opens their transcripts. The control is grey: ",
      "it runs without what is tested, so its failures are expected and fail nothing.",
    ),
    subjects.sort(byTone).map(caseCard),
    report.comparisons?.length > 0 && legend([...COMPARISON_TERMS, ...ARM_COLUMNS]),
  ];
}
