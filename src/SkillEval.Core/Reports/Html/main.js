// Puts the sections on the page.

const ran = kind => report.live?.[kind].length > 0;

const SECTIONS = [
  ["summary", "Summary", summarySection],
  ran("trials") && ["cases", "Cases", casesSection],
  ran("triggers") && ["triggers", "Triggers", triggersSection],
  ran("probes") && ["probes", "Probes", probesSection],
  ran("scenarios") && ["scenarios", "Scenarios", scenariosSection],
  ran("reviews") && ["reviews", "Reviews", reviewsSection],
  ["definitions", "Definitions", definitionsSection],
  ["findings", "Findings", findingsSection],
  choices.length > 1 && ["catalogue", "Catalogue", catalogueSection],
  ["fleet", "Coverage", fleetSection],
  liveTests.length > 0 && ["transcripts", "Transcripts", transcriptsSection],
].filter(Boolean);

for (const [id, title, content] of SECTIONS) {
  const section = h("section", { id, "aria-label": title }, id !== "summary" && h("h2", title), content());
  document.querySelector("nav").append(h("a", { href: `#${id}` }, title));
  document.querySelector("main").append(section);
}

const titleParts = [document.querySelector("h1").textContent, report.repository?.name, "SkillEval"];
document.title = visible(titleParts.filter(Boolean).join(" · "));
document.querySelector("footer").textContent = `skilleval ${report.command} ${report.version}`;

const themeButton = document.getElementById("theme");
let isDark = matchMedia("(prefers-color-scheme: dark)").matches;

function labelThemeButton() {
  themeButton.textContent = isDark ? "Light" : "Dark";
  themeButton.setAttribute("aria-label", `Switch to the ${themeButton.textContent.toLowerCase()} theme`);
}

labelThemeButton();
themeButton.addEventListener("click", () => {
  isDark = !isDark;
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  labelThemeButton();
});
