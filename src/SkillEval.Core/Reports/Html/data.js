"use strict";

// The report, and the ways in which sections look things up in it.

const report = JSON.parse(document.getElementById("report").textContent);
const guide = JSON.parse(document.getElementById("guide").textContent);

const agentById = new Map(report.agents.map(agent => [agent.id, agent]));
const issuesById = groupBy(report.issues, issue => issue.agents);
const gatesById = groupBy(report.gates ?? [], gate => gate.definition);
const comparisonsById = groupBy(report.comparisons ?? [], comparison => comparison.definition);

const nameOf = id => agentById.get(id)?.name ?? id;
const issuesOf = (agent, severity) =>
  (issuesById.get(agent.id) ?? []).filter(issue => !severity || issue.severity === severity);

/** Groups items under each of the keys that they have, in the order first seen. */
function groupBy(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    for (const key of new Set([keysOf(item)].flat())) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(item);
    }
  }
  return groups;
}

const TONES = ["error", "warning", "info", "good"];
const byTone = (a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone);
const worstTone = items => TONES.find(tone => items.some(item => item.tone === tone)) ?? "info";

/** Whether a text has every word of a search. */
function matches(text, search) {
  const lower = text.toLowerCase();
  const wanted = search.toLowerCase().split(/\s+/);
  return wanted.every(word => lower.includes(word));
}
