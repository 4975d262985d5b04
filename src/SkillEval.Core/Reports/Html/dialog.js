// The one panel that opens over the page, for a transcript or a definition.

const dialog = document.querySelector("dialog");

// The panel fills the element, so only a click on the backdrop has the element as its target.
dialog.addEventListener("click", event => event.target === dialog && dialog.close());

function openPanel(title, subtitle, content) {
  const close = h("button", { type: "button", onclick: () => dialog.close() }, "Close");
  const heading = h("div", h("h2", { id: "dialog-title" }, title), h("p.place", subtitle));
  dialog.replaceChildren(h("header", heading, close), h("div.panel", { tabindex: -1 }, content));
  if (!dialog.open) dialog.showModal();
  close.focus();
}
