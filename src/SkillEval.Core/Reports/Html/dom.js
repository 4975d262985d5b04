// What every section is built from. Text only ever enters the page as a text node, never as markup.

const SIGNS = { error: "✕", warning: "▲", info: "○", good: "✓" };

/** Makes an element from "tag.class", optional attributes and children. Empty children are dropped. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) element.append(child instanceof Node ? child : visible(String(child)));
  }
  return element;
}

/** Spells out the characters that would hide or reorder text. */
function visible(text) {
  const spelled = found => `<U+${found.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}>`;
  return text.replace(/(?![\n\t\r\u200c\u200d])[\p{Cf}\p{Cc}]/gu, spelled);
}

const number = value => value.toLocaleString("en-US", { maximumFractionDigits: 1 });
const twoDecimals = value => value.toFixed(2);
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const words = name => name.replace(/[_-]/g, " ").replace(/\b(?:api|ml|ai|ci|cd)\b/g, short => short.toUpperCase());
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/** A static score is rounded down, so that it never seems to meet what it misses. */
const staticScore = value => (Math.floor(value * 100 + 1e-6) / 100).toFixed(2);

const soft = text => h("span.soft", text);
const orNoData = (value, format) => (value == null ? soft("no data") : format(value));
const badge = (tone, text) => h(`span.badge.${tone}`, h("span", { "aria-hidden": true }, `${SIGNS[tone]} `), text);
const chips = texts =>
  h(
    "ul.chips",
    texts.map(text => h("li.chip", text)),
  );
const link = (text, onclick) => h("button.link", { type: "button", onclick }, text);
const joined = nodes => nodes.flatMap((node, i) => (i ? [", ", node] : [node]));
const quoted = (caption, ...content) => h("figure.source", h("figcaption.place", caption), h("pre", content));

/** Rule texts are our own, and use no Markdown but code spans. */
const withCode = text => text.split("`").map((part, i) => (i % 2 ? h("code", part) : part));

function searchBox(id, label, oninput) {
  return h("input", { id, type: "search", placeholder: label, "aria-label": label, oninput });
}

function select(id, label, options, onchange) {
  const choices = options.map(([value, text]) => h("option", { value }, text));
  return h("select", { id, "aria-label": label, onchange }, choices);
}

/** Fills a list a page at a time, so that a large report opens at once. Gives the button for more, if any. */
function pager(list, items, draw, first, step = 100) {
  const onclick = () => add(step)[0].querySelector("summary, button")?.focus();
  const more = h("button.more", { type: "button", onclick });
  function add(size) {
    const from = list.children.length;
    const drawn = items.slice(from, from + size).map((item, i) => draw(item, from + i));
    drawn.forEach(element => list.append(element));
    const left = items.length - list.children.length;
    more.textContent = left > step ? `Show ${step} more of ${number(left)}` : `Show ${left} more`;
    if (!left) more.remove();
    return drawn;
  }
  add(first);
  return items.length > first ? [more] : [];
}

const paged = (list, ...paging) => [list, ...pager(list, ...paging)];

/** A row that opens. Its content is made when it first does. */
function disclosure(tone, label, text, place, content, open = false) {
  const row = h(`details.${tone}`, h("summary", badge(tone, label), h("span", text, h("span.place", place))));
  const fill = () => row.children.length === 1 && row.append(h("div.opened", content()));
  row.addEventListener("toggle", fill);
  row.open = open;
  if (open) fill();
  return row;
}
