// What was said and done in one trial, or in the calls of one prompt.

const isControl = trial => trial.arm === trial.baseline;

/** The id of a test without its suite's name, over one line of what it asks. */
const testName = (id, asks) => [
  h("span", { title: id }, id.replace(/^.*?::/, "")),
  h("span.prompt", { title: asks }, asks),
];

function stepOf(step) {
  const notes = [step.tool || step.kind, !step.ok && "failed", step.mocked && "mocked", step.denied && "denied"];
  const outputs = [step.output, step.stderr].filter(Boolean).map(text => (step.input ? `\n\n${text}` : text));
  return quoted(notes.filter(Boolean).join(" · "), h("strong", step.input), outputs);
}

function checkOf(check, trial) {
  const tone = isControl(trial) ? "info" : check.is_warning ? "warning" : "error";
  return h(
    "li",
    check.passed ? badge("good", "Met") : badge(tone, "Not met"),
    h("span", `Expected ${check.expectation}`, check.evidence && h("span.soft.block", check.evidence)),
  );
}

function transcriptOf(trial) {
  const { steps, response, turns, seconds, input_tokens: input, output_tokens: output, limit } = trial.transcript;
  const facts = [count(turns, "turn"), count(input + output, "token"), `${number(seconds)} s`];
  const isResponse = step => step === steps.at(-1) && step.kind === "message" && step.input + step.output === response;
  const checks = [...trial.checks].sort((a, b) => a.passed - b.passed);
  return [
    h("p.soft", [...facts, trial.failure_class && words(trial.failure_class)].filter(Boolean).join(" · ")),
    (trial.problem ?? limit) && h("p", badge("warning", "Problem"), " ", trial.problem ?? limit),
    h(
      "ul.checks",
      checks.map(check => checkOf(check, trial)),
    ),
    quoted("Prompt", trial.prompt),
    steps.filter(step => !isResponse(step)).map(stepOf),
    quoted("Response", response || "(no text)"),
  ];
}

/** The runs of one case in one arm, one at a time. It starts with one that went wrong. */
function runsOf(trials) {
  const shown = h("div.flow");
  const tabs = trials.map((trial, i) =>
    h("button", { type: "button", onclick: () => show(i) }, runMark(trial), ` Run ${trial.repeat + 1}`),
  );
  function show(index) {
    tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === index));
    shown.replaceChildren(...h("div", transcriptOf(trials[index])).childNodes);
  }
  show(
    Math.max(
      0,
      trials.findIndex(trial => trial.outcome !== "passed"),
    ),
  );
  return [trials.length > 1 && h("div.tabs", tabs), shown];
}

function runMark(trial) {
  const tone = { passed: "good", failed: "error" }[trial.outcome] ?? "warning";
  const isExpected = isControl(trial) && trial.outcome === "failed";
  return h(`span.run.${isExpected ? "info" : tone}`, { role: "img", "aria-label": trial.outcome }, SIGNS[tone]);
}

function repliesOf(calls, describe) {
  const outcome = call => (call.problem ? `not scored: ${call.problem}` : describe(call));
  return calls.map(call => quoted(`Reply ${call.repeat + 1} · ${outcome(call)}`, call.reply || "(no text)"));
}
