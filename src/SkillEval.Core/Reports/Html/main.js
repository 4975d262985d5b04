
// Puts the sections on the page.

const SECTIONS = [
  ["summary", "Summary", summarySection],
  report.live && ["live", "Live results", liveSection],
  ["findings", "Findings", findingsSection],
  ["fleet", "Fleet", fleetSection],
  ["catalogue", "Catalogue", catalogueSection],
].filter(Boolean);

for (const [id, title, content] of SECTIONS) {
  document.querySelector("nav").append(h("a", { href: `#${id}` }, title));
  document.querySelector("main").append(h("section", { id, "aria-label": title }, id !== "summary" && h("h2", title), content()));
}

document.title = `${document.querySelector("h1").textContent} · SkillEval`;
document.querySelector("footer").textContent = `skilleval ${report.command} ${report.version} · ${report.timestamp}`;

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
