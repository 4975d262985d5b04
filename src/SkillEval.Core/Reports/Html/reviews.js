// Reviews: a model's scores of each file of a skill, on a rubric.

const BEST_REVIEW = 5;

const isPoorScore = score => score.score <= guide.poor_dimension;
const isLowMean = review => review.overall < guide.good_review;

function reviewTone(review) {
  return review.overall == null || isLowMean(review) || review.scores.some(isPoorScore) ? "warning" : "good";
}

const REVIEW_COLUMNS = [
  { title: "Dimension", about: "One question of the rubric.", cell: score => capital(words(score.dimension)) },
  {
    title: "Score",
    about: `From 1 to ${BEST_REVIEW}. Below the mark, at ${guide.poor_dimension} or less, is a warning.`,
    cell: score =>
      h(
        "span.meter",
        h("strong", score.score),
        track(
          score.score / BEST_REVIEW,
          isPoorScore(score) ? "warning" : "good",
          (guide.poor_dimension + 1) / BEST_REVIEW,
        ),
      ),
  },
  {
    title: "Reason",
    about: "The model's own words, and the passage that it quoted.",
    cell: score => [score.reason, h("span.place.block", `Line ${score.line}: ${score.quote}`)],
  },
];

const reviewDetails = review => [
  review.problem && h("p", `Not scored: ${review.problem}`),
  review.scores.length > 0 &&
    table(
      "review.folds",
      `Review of ${review.id}`,
      REVIEW_COLUMNS,
      [...review.scores].sort((a, b) => a.score - b.score),
    ),
];

function reviewMean(review) {
  if (review.overall == null) return soft("not scored");
  return h(
    "span.score",
    h("strong", review.overall.toFixed(1)),
    " ",
    h("small.soft", `of ${BEST_REVIEW}, warns below ${guide.good_review}`),
    track(review.overall / BEST_REVIEW, isLowMean(review) ? "warning" : "good", guide.good_review / BEST_REVIEW),
  );
}

function reviewsSection() {
  const reviews = report.live.reviews.map(review => ({ review, tone: reviewTone(review) }));
  reviews.sort((a, b) => byTone(a, b) || (a.review.overall ?? BEST_REVIEW) - (b.review.overall ?? BEST_REVIEW));
  const row = ({ review, tone }, i) => {
    const label = review.overall == null ? "No result" : tone === "good" ? "Good" : "Weak";
    const element = disclosure(tone, label, nameOf(review.definition), review.id, () => reviewDetails(review), i === 0);
    element.firstChild.append(reviewMean(review));
    return element;
  };
  return [
    h("p.note", "A model has read each file against a rubric. Its scores are an opinion, and at most a warning."),
    h("div.card.reviews", paged(h("div.rows"), reviews, row, FIRST_FINDINGS)),
    legend(REVIEW_COLUMNS),
  ];
}
