/** The page's controls. It is the same text in every page, holds nothing of the session, and the page reads well without it. */
export const PAGE_SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const say = (text) => { byId("said").textContent = text; };
const calls = all(".call[data-outcome]");

function filter() {
  const [tool, outcome] = [byId("tool").value, byId("outcome").value];
  for (const call of calls) call.hidden = !((!tool || call.dataset.tool === tool) && (!outcome || call.dataset.outcome === outcome));
  document.body.classList.toggle("filtered", Boolean(tool || outcome));
  say(tool || outcome ? calls.filter((call) => !call.hidden).length + " of " + calls.length + " calls" : "");
}

function reveal(target) {
  if (!target) return;
  if (!target.checkVisibility?.() && document.body.matches(".filtered")) {
    byId("tool").value = byId("outcome").value = "";
    filter();
  }
  if (target.matches("details")) target.open = true;
  target.scrollIntoView();
  // Bodies are laid out only near the view, which moves what is under them.
  requestAnimationFrame(() => requestAnimationFrame(() => target.scrollIntoView()));
  target.querySelector("summary, a")?.focus({ preventScroll: true });
}

let current;
function step(direction) {
  const failures = calls.filter((call) => !call.hidden && "trouble" in call.dataset);
  if (failures.length === 0) return say("No failures");
  const place = failures.indexOf(current);
  const index = place < 0 ? (direction > 0 ? 0 : failures.length - 1) : (place + direction + failures.length) % failures.length;
  current = failures[index];
  location.replace("#" + current.firstElementChild.id);
  reveal(current.firstElementChild);
  say("Failure " + (index + 1) + " of " + failures.length);
}

function openAll(isOpen) {
  for (const details of all("details")) details.open = isOpen;
  document.body.classList.toggle("closed", !isOpen);
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text.textContent);
    say("Copied");
  } catch {
    getSelection().selectAllChildren(text);
    say(document.execCommand("copy") ? "Copied" : "The text is selected: copy it by hand");
  }
}

function addButtons(within) {
  for (const text of all("pre[data-copy]", within)) {
    const button = Object.assign(document.createElement("button"), { textContent: "Copy " + text.dataset.copy, onclick: () => copy(text) });
    delete text.dataset.copy;
    text.closest(".text").append(button);
  }
}

const onHash = () => reveal(byId(location.hash.slice(1)));
byId("tool").onchange = byId("outcome").onchange = filter;
byId("next").onclick = () => step(1);
byId("previous").onclick = () => step(-1);
byId("open").onclick = () => openAll(true);
byId("close").onclick = () => openAll(false);
addEventListener("hashchange", onHash);
addEventListener("click", ({ target }) => target.closest("a")?.getAttribute("href") === location.hash && onHash());
addEventListener("toggle", ({ target }) => addButtons(target), true);
for (const part of all("details[open], .reply")) addButtons(part);
byId("tools").hidden = false;
onHash();
`;
