// The definitions as a whole: who covers which domain, who overlaps, and what each host sends with every request.

const HOSTS = { any: "Others, if installed", "claude-code": "Claude Code", gemini: "Gemini CLI" };
const MOST_DOTS = 240;
const MOST_MEMBERS = 8;

const isOwner = (agent, domain) => agent.static_scores.strong_domains.includes(domain);

function domainRows() {
  const gaps = new Map(report.gaps.map(gap => [gap.domain, gap]));
  const covering = groupBy(report.agents, ({ static_scores: scores }) => [
    ...scores.strong_domains,
    ...scores.weak_domains,
  ]);
  const rows = [...new Set([...gaps.keys(), ...covering.keys()])].map(name => {
    const agents = (covering.get(name) ?? []).sort((a, b) => b.domains[name] - a.domains[name]);
    return { name, agents, gap: gaps.get(name), owners: agents.filter(agent => isOwner(agent, name)).length };
  });
  return rows
    .filter(row => row.gap || row.owners > 0)
    .sort((a, b) => Boolean(b.gap) - Boolean(a.gap) || b.owners - a.owners || a.name.localeCompare(b.name, "en"));
}

function cover({ gap, owners }) {
  return gap
    ? badge("warning", gap.verdict === "uncovered" ? "Gap: nobody" : "Gap: weak only")
    : count(owners, "owner");
}

function dots({ name, agents, owners }) {
  const dot = agent =>
    h(`span.dot.${isOwner(agent, name) ? "solid" : "weak"}`, {
      title: `${agent.name}: ${agent.domains[name].toFixed(2)}`,
    });
  const label = `${count(agents.length, "definition")}, ${owners} of them owners`;
  return h("div.dots", { role: "img", "aria-label": label }, agents.slice(0, MOST_DOTS).map(dot));
}

function domainMap() {
  const rows = domainRows();
  const columns = [
    {
      title: "Domain",
      about: "A field of work, known by its keywords. Choose one to list its owners.",
      cell: ({ name, owners }) => (owners ? link(words(name), () => showDomain(name)) : words(name)),
    },
    {
      title: "Cover",
      about: "An owner is largely about it. A gap is a domain of the config with no owner.",
      cell: cover,
    },
    { title: "Definitions", about: "A filled square is an owner. An outlined one touches on the domain.", cell: dots },
  ];
  return rows.length > 0 && [h("h3", "Domains"), explainedTable("strip", "Domains", columns, rows)];
}

function overlapCard({ agents, score, shared_terms: terms }) {
  const members = agents.slice(0, MOST_MEMBERS).map(id => h("li", agentLink(id)));
  return h(
    "div.card.padded",
    h("p.soft", `${count(agents.length, "definition")}, with an overlap of up to ${score.toFixed(2)}`),
    h("ul", members, agents.length > MOST_MEMBERS && h("li.soft", `and ${agents.length - MOST_MEMBERS} more`)),
    chips(terms),
  );
}

function overlapGroups() {
  const groups = [...report.overlap_groups].sort((a, b) => b.score - a.score);
  if (groups.length === 0) return h("p.card.empty", "No two agents or skills overlap beyond the threshold.");
  return [
    h(
      "p.note",
      "A host may pick any member of a group for the same request. Below each are the terms that they share.",
    ),
    h("div", paged(h("div.grid"), groups, overlapCard, 6, 30)),
  ];
}

function hostCosts() {
  const hosts = report.hosts ?? [];
  if (hosts.length === 0) return h("p.card.empty", "No host loads any of these files with every request.");
  const total = host => host.always_tokens + host.listing_tokens;
  const most = Math.max(1, ...hosts.map(total));
  const part = (kind, tokens) => tokens > 0 && h(`span.${kind}`, { style: { width: along(tokens / most) } });
  const stack = host =>
    h("div.stack", { "aria-hidden": true }, part("solid", host.always_tokens), part("striped", host.listing_tokens));
  const figure = (title, about, tokens) => ({ title, about, numeric: true, cell: host => number(tokens(host)) });
  const columns = [
    { title: "Host", about: "The program that runs the agent.", cell: host => HOSTS[host.host] ?? capital(host.host) },
    figure("Total", "Estimated tokens before the user has typed a word.", total),
    figure("Instructions", "The files that always load: the solid part of the bar.", host => host.always_tokens),
    figure(
      "Listing",
      "The names and descriptions of skills and agents: the striped part.",
      host => host.listing_tokens,
    ),
    { title: "", cell: stack },
  ];
  return explainedTable("costs", "Tokens per host", columns, hosts);
}

function fleetSection() {
  return [h("h3", "Tokens on every request"), hostCosts(), h("h3", "Overlaps"), overlapGroups(), domainMap()];
}
