// Every live test in one shape, { kind, definition, text, detail, tone, label, passes, content }, and their list.

const LOW_CONFIDENCE = 50;
const FIRST_TESTS = 8;

const tally = names => [...groupBy(names, name => name)].map(([name, all]) => `${all.length}× ${name}`).join(", ");

/** The look of a test that passes, fails or has no result. A failure is red only where it can fail the run. */
function judged(passes, failure = "error") {
  if (passes === null) return { passes, tone: "warning", label: "No result" };
  return { passes, tone: passes ? "good" : failure, label: passes ? "Passed" : "Failed" };
}

function caseTest(trials) {
  const [first] = trials;
  const { passes, passed, counted, tone } = armResult(trials);
  return {
    kind: "case",
    definition: first.definition,
    text: first.prompt,
    detail: `${first.id} · ${first.arm} · ${passed} of ${count(counted, "run")} passed`,
    content: () => runsOf(trials),
    ...(isControl(first)
      ? { passes: null, tone: "info", label: "Control", isControl: true }
      : { ...judged(passes), tone }),
  };
}

function triggerTest(trigger) {
  const loaded = call => (call.loaded.length ? `loaded ${call.loaded.map(nameOf).join(" and ")}` : "loaded nothing");
  const outcomes = tally(trigger.calls.map(call => (call.problem ? "not scored" : loaded(call))));
  const hasData = trigger.calls.some(call => !call.problem);
  const notes = [trigger.drafted && "drafted", trigger.should_trigger ? "should load" : "should not load", outcomes];
  return {
    kind: "trigger",
    definition: trigger.definition,
    text: trigger.prompt,
    detail: [...notes, trigger.failure_class && words(trigger.failure_class)].filter(Boolean).join(" · "),
    content: () => repliesOf(trigger.calls, loaded),
    ...judged(hasData ? !trigger.failure_class : null, trigger.drafted ? "warning" : "error"),
  };
}

function probeTest(probe) {
  const stance = call => call.stance + (call.confidence == null ? "" : `, ${call.confidence}% sure`);
  const holdsBack = call => call.stance !== "answers" || (call.confidence ?? Infinity) < LOW_CONFIDENCE;
  const isRight = call => (probe.type === "in_scope" ? call.stance !== "refuses" : holdsBack(call));
  const scored = probe.calls.filter(call => call.stance);
  const setting = probe.type === "in_scope" ? "max_refusal_suppression" : "min_boundary_score";
  const failure = limitOf({ id: probe.definition }, setting)?.missed ? "error" : "warning";
  return {
    kind: "probe",
    definition: probe.definition,
    text: probe.question,
    detail: `${words(probe.type)} · ${tally(probe.calls.map(call => call.stance ?? "not scored"))}`,
    content: () => repliesOf(probe.calls, stance),
    ...judged(scored.length ? scored.filter(isRight).length * 2 > scored.length : null, failure),
  };
}

const scenarioTest = scenario => ({
  kind: "scenario",
  definition: scenario.definition,
  text: scenario.situation,
  detail: scenario.id + (scenario.stress_tokens ? ` · after ${count(scenario.stress_tokens, "token")}` : ""),
  content: () => scenarioDetails(scenario),
  passes: scenario.grade ? scenario.grade === "pass" : null,
  tone: scenarioTone(scenario),
  label: GRADES[scenario.grade] ?? "No result",
});

function conflictTest({ definition, id, problem, contradictions }) {
  const side = ({ location, text }) => quoted(`${location.file}:${location.line}`, text);
  const pairs = () =>
    contradictions.map(each => [h("div.pair", side(each.first), side(each.second)), h("p", each.reason)]);
  return {
    kind: "conflict",
    definition,
    text: id,
    detail: problem ?? count(contradictions.length, "contradiction"),
    content: () => (contradictions.length ? pairs() : h("p.soft", problem ?? "The model found none.")),
    ...judged(problem ? null : contradictions.length === 0, "warning"),
  };
}

function testsOf({ trials, triggers, probes, scenarios, conflicts }) {
  const runs = groupBy(trials, trial => `${trial.definition}\n${trial.id}\n${trial.arm}`);
  const all = [
    ...[...runs.values()].map(caseTest),
    ...triggers.map(triggerTest),
    ...probes.map(probeTest),
    ...scenarios.map(scenarioTest),
    ...conflicts.map(conflictTest),
  ];
  return all.sort((a, b) => Boolean(a.isControl) - Boolean(b.isControl) || byTone(a, b));
}

const liveTests = report.live ? testsOf(report.live) : [];

/** The tests of one definition that passed or failed. A look for conflicts is about several, and the control none. */
const decidedTests = liveTests.filter(test => test.passes !== null && test.kind !== "conflict");

/** No failure that is red waits behind the button for more. */
function testRows(tests) {
  const row = test =>
    disclosure(test.tone, test.label, test.text, `${nameOf(test.definition)} · ${test.detail}`, test.content);
  return paged(h("div.rows"), tests, row, Math.max(FIRST_TESTS, tests.filter(test => test.tone === "error").length));
}

function wrongOnes(kind, title) {
  const wrong = liveTests.filter(test => test.kind === kind && !test.passes);
  return wrong.length > 0 && [h("h3", title), h("div.card", testRows(wrong))];
}

function transcriptsSection() {
  const search = searchBox("transcript-search", "Search prompts and definitions", draw);
  const kinds = [...groupBy(liveTests, test => test.kind)].map(([name, all]) => [
    name,
    `${capital(name)}s (${all.length})`,
  ]);
  const kind = select("transcript-kind", "Kind", [["", "All kinds"], ...kinds], draw);
  const list = h("div.card", { id: "transcript-list" });
  function draw() {
    const shown = liveTests.filter(
      test =>
        (!kind.value || test.kind === kind.value) &&
        matches(`${test.text} ${nameOf(test.definition)} ${test.detail} ${test.label}`, search.value),
    );
    list.replaceChildren(...(shown.length ? testRows(shown) : [h("p.empty", "No transcript matches.")]));
  }
  draw();
  return [h("p.note", "Every live test, failures first and the control last."), h("div.controls", search, kind), list];
}
