"use strict";

// What every section is built from. Text only ever enters the page as a text node, never as markup.

const report = JSON.parse(document.getElementById("report").textContent);
const rules = JSON.parse(document.getElementById("rules").textContent);
const agentById = new Map(report.agents.map(agent => [agent.id, agent]));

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
  return text.replace(/(?![\n\t\r\u200c\u200d])[\p{Cf}\p{Cc}]/gu,
    found => `<U+${found.codePointAt(0).toString(16).toUpperCase().padStart(4, "0")}>`);
}

const number = value => value.toLocaleString("en-US", { maximumFractionDigits: 1 });
const percent = value => `${Math.round(value * 100)}%`;
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const words = name => name.replace(/[_-]/g, " ").replace(/\b(?:api|ml|ai|ci|cd)\b/g, short => short.toUpperCase());
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
const nameOf = id => agentById.get(id)?.name ?? id;
const badge = (tone, text) => h(`span.badge.${tone}`, h("span", { "aria-hidden": true }, `${SIGNS[tone]} `), text);
const chips = texts => h("ul.chips", texts.map(text => h("li.chip", text)));
const link = (text, follow) => h("a", { href: "#catalogue", onclick: event => (event.preventDefault(), follow()) }, text);
const joined = nodes => nodes.flatMap((node, i) => i ? [", ", node] : [node]);

/** Groups items under each of the keys that they have, in the order first seen. */
function groupBy(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    for (const key of [keysOf(item)].flat()) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(item);
    }
  }
  return groups;
}

/** Whether a text has every word of a search. */
function matches(text, search) {
  const lower = text.toLowerCase();
  return search.toLowerCase().split(/\s+/).every(word => lower.includes(word));
}

function searchBox(id, label, oninput) {
  return h("input", { id, type: "search", placeholder: label, "aria-label": label, oninput });
}

function select(id, label, options, onchange) {
  return h("select", { id, "aria-label": label, onchange }, options.map(([value, text]) => h("option", { value }, text)));
}

/** A table that scrolls sideways by itself. The first cell of a row is its header. */
function table(kind, label, headers, rows) {
  return h("div.scroll", { tabindex: 0, role: "region", "aria-label": label }, h(`table.${kind}`,
    h("thead", h("tr", headers.map(header => h("th", { scope: "col" }, header)))),
    h("tbody", rows.map(([first, ...rest]) => h("tr", h("th", { scope: "row" }, first), rest.map((cell, i) => h("td", { "data-label": headers[i + 1] }, cell)))))));
}

/** Draws a long list a page at a time, so that a large report opens at once. */
function paged(list, items, draw, first, step = 100) {
  const more = h("button.more", { type: "button", onclick: () => add(step)[0].querySelector("summary, a")?.focus() });
  function add(size) {
    const from = list.children.length;
    const drawn = items.slice(from, from + size).map((item, i) => draw(item, from + i));
    list.append(...drawn);
    const left = items.length - list.children.length;
    more.textContent = left > step ? `Show ${step} more of ${number(left)}` : `Show ${left} more`;
    if (!left) more.remove();
    return drawn;
  }
  add(first);
  return items.length > first ? [list, more] : [list];
}

/** A row that opens. Its content is made when it first does. */
function disclosure(tone, label, text, place, content, open = false) {
  const row = h(`details.${tone}`, h("summary", badge(tone, label), h("span", text, h("span.place", place))));
  const fill = () => row.children.length === 1 && row.append(h("div.opened", content()));
  row.addEventListener("toggle", fill);
  row.open = open;
  if (open) fill();
  return row;
}

function quoted(caption, ...content) {
  return h("figure.source", h("figcaption.place", caption), h("pre", content));
}

function goTo(section, control) {
  document.getElementById(section).scrollIntoView();
  control.focus({ preventScroll: true });
}
