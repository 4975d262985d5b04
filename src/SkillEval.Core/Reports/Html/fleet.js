
// The fleet as a whole: who covers which domain, who overlaps, and what each host sends with every request.

const HOSTS = { "any": "Others, if installed", "claude-code": "Claude Code", "gemini": "Gemini CLI" };
const MOST_COLUMNS = 8;
const MOST_DOTS = 240;

const strength = (agent, domain) =>
  agent.static_scores.strong_domains.includes(domain) ? "strong"
    : agent.static_scores.weak_domains.includes(domain) ? "weak" : "";

function domainMap() {
  const gaps = new Map(report.gaps.map(gap => [gap.domain, gap]));
  const covering = groupBy(report.agents, ({ static_scores: scores }) => [...scores.strong_domains, ...scores.weak_domains]);
  const owners = domain => (covering.get(domain) ?? []).filter(agent => strength(agent, domain) === "strong").length;
  const domains = [...new Set([...gaps.keys(), ...covering.keys()])]
    .sort((a, b) => gaps.has(b) - gaps.has(a) || owners(b) - owners(a) || a.localeCompare(b));
  if (domains.length === 0) return h("p.card.empty", "No definition belongs to a known domain. Declare your own under \"domains\" in skilleval.yaml.");

  const start = domain => [
    owners(domain) ? link(words(domain), () => showInCatalogue({ domain })) : words(domain),
    gaps.has(domain) ? badge("warning", gaps.get(domain).verdict === "uncovered" ? "Gap: nobody" : "Gap: weak only")
      : owners(domain) ? count(owners(domain), "owner") : badge("info", "Weak only"),
  ];
  if (report.agents.length <= MOST_COLUMNS) {
    const cell = (agent, domain) => strength(agent, domain)
      ? h(`span.cell.${strength(agent, domain)}`, percent(agent.domains[domain]))
      : h("span.cell.soft", { "aria-label": "none" }, "·");
    return [
      h("p.note", "How relevant each definition is to each domain. A filled cell is an owner, and an outlined one touches on it."),
      h("div.card", table("map.matrix", "Domains", ["Domain", "Cover", ...report.agents.map(agent => agent.name)],
        domains.map(domain => [...start(domain), ...report.agents.map(agent => cell(agent, domain))]))),
    ];
  }

  const dots = domain => {
    const all = (covering.get(domain) ?? []).sort((a, b) => b.domains[domain] - a.domains[domain]);
    return h("div.dots", { role: "img", "aria-label": `${count(all.length, "definition")}, ${owners(domain)} of them owners` },
      all.slice(0, MOST_DOTS).map(agent =>
        h(`span.dot.${strength(agent, domain)}`, { title: `${agent.name}: ${percent(agent.domains[domain])}` })));
  };
  return [
    h("p.note", "Each square is a definition: filled for an owner, outlined for one that touches on the domain. Choose a domain to see them ranked."),
    h("div.card", table("map.strip", "Domains", ["Domain", "Cover", "Definitions"], domains.map(domain => [...start(domain), dots(domain)]))),
  ];
}

function overlapGroups() {
  const groups = [...report.overlap_groups].sort((a, b) => b.score - a.score);
  return groups.length === 0 ? h("p.card.empty", "No two agents or skills overlap beyond the threshold.") : [
    h("p.note", "A host may pick any member of a group for the same request. Below each are the terms that they share."),
    h("div", paged(h("div.grid"), groups, group => h("div.card.padded",
      h("p.soft", `${count(group.agents.length, "definition")}, up to ${percent(group.score)} alike`),
      h("ul", group.agents.slice(0, 8).map(id => h("li", agentLink(id))), group.agents.length > 8 && h("li.soft", `and ${group.agents.length - 8} more`)),
      chips(group.shared_terms)), 6, 30)),
  ];
}

function hostCosts() {
  const hosts = report.hosts ?? [];
  const total = host => host.always_tokens + host.listing_tokens;
  const most = Math.max(1, ...hosts.map(total));
  const part = (kind, tokens) => tokens > 0 && h(`span.${kind}`, { style: { width: `${100 * tokens / most}%` } });
  return hosts.length === 0 ? h("p.card.empty", "No host loads any of these files with every request.") : [
    h("p.note", "Estimated tokens before the user has typed a word: instructions that always load (solid), and the listing of skills and agents (striped)."),
    h("div.card", table("costs", "Tokens per host", ["Host", "Total", "Instructions", "Listing", ""], hosts.map(host => [
      HOSTS[host.host] ?? capital(host.host),
      h("strong", number(total(host))),
      number(host.always_tokens),
      number(host.listing_tokens),
      h("div.stack", { "aria-hidden": true }, part("strong", host.always_tokens), part("striped", host.listing_tokens)),
    ]))),
  ];
}

function fleetSection() {
  return [
    h("h3", "Domains"), domainMap(),
    h("h3", "Overlaps"), overlapGroups(),
    h("h3", "Tokens on every request"), hostCosts(),
  ];
}
