probes:
  kinds: [triggers, scenarios, tasks]
  budget: 300
