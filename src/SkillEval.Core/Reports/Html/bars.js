// Scores as bars. A limit is { value, isUpper, missed }: the threshold that a score was held against.

const along = share => `${share * 100}%`;

/** A bar filled to a share of its length, with a mark at the threshold and a line for the interval. */
function track(share, tone, mark, range) {
  return h(
    `span.track.${tone}`,
    { "aria-hidden": true },
    h("span.fill", { style: { width: along(share) } }),
    range && h("span.range", { style: { left: along(range.low), width: along(range.high - range.low) } }),
    mark != null && h("span.mark", { style: { left: along(mark) } }),
  );
}

function limitText({ value, isUpper, missed }) {
  const demand = `${isUpper ? "at most" : "at least"} ${value}`;
  return h(`small.${missed ? "missed" : "soft"}`, missed ? `${SIGNS.error} needs ${demand}` : `needs ${demand}`);
}

/** A live score with its 95% interval. */
function scoreBar(score, limit, withoutLimit = "no threshold") {
  if (!score) return soft("no data");
  const tone = !limit ? "plain" : limit.missed ? "error" : "good";
  return h(
    "span.score",
    h("strong", score.value.toFixed(2)),
    " ",
    h("small.soft", `${score.low.toFixed(2)}–${score.high.toFixed(2)}, n=${score.sample_size}`),
    track(score.value, tone, limit?.value, score),
    limit ? limitText(limit) : h("small.soft", withoutLimit),
  );
}

const SOUND = 0.85;
const POOR = 0.7;

function qualityTone(score) {
  if (score < (report.min_quality_score ?? 0)) return "error";
  return score > SOUND ? "good" : score < POOR ? "error" : "warning";
}

function qualityBar(agent) {
  if (!agent.quality) return soft("no data");
  const score = agent.quality_score;
  return h("span.meter", h("strong", staticScore(score)), track(score, qualityTone(score), report.min_quality_score));
}
