/** The page's controls. It is the same text in every page, holds nothing of the session, and the page reads well without it. */
export const PAGE_SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const say = (text) => { byId("said").textContent = text; };
const calls = all(".call[data-outcome]");

/** The calls that the filter asks for. */
let wanted = calls;
/** Where the reader last went. */
let current;
let revealed;

function filter() {
  const tool = byId("tool").value;
  const outcome = byId("outcome").value;
  wanted = calls.filter(({ dataset }) => (!tool || dataset.choice === tool) && (!outcome || dataset.outcome === outcome));
  for (const call of calls) call.hidden = true;
  for (const call of wanted) {
    // A subagent's call keeps the tasks that it stands under.
    for (let shown = call; shown?.hidden; shown = shown.closest(".within")?.previousElementSibling) shown.hidden = false;
  }
  document.body.classList.toggle("filtered", Boolean(tool || outcome));
  say(tool || outcome ? wanted.length + " of " + calls.length + " calls" : "");
}

/** The bar wraps on a narrow screen, and must not cover what a link leads to. */
function clearBar() {
  document.documentElement.style.scrollPaddingTop = byId("tools").offsetHeight + 8 + "px";
}

function reveal(target) {
  revealed = target;
  if (!target) return;
  if (!target.checkVisibility?.() && document.body.matches(".filtered")) {
    byId("tool").value = "";
    byId("outcome").value = "";
    filter();
  }
  current = target.closest(".call") ?? target;
  if (target.matches("details")) target.open = true;
  const scroll = () => { clearBar(); target.scrollIntoView(); };
  scroll();
  // Bodies are laid out only near the view, which moves what is under them.
  requestAnimationFrame(() => requestAnimationFrame(scroll));
  target.querySelector("summary, a")?.focus({ preventScroll: true });
}

function step(isForward) {
  const failures = wanted.filter((call) => "trouble" in call.dataset);
  if (failures.length === 0) return say("No failures");
  const inOrder = isForward ? failures : [...failures].reverse();
  const side = isForward ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const next = inOrder.find((call) => current?.compareDocumentPosition(call) & side) ?? inOrder[0];
  say("Failure " + (failures.indexOf(next) + 1) + " of " + failures.length);
  location.replace("#" + next.firstElementChild.id);
  reveal(next.firstElementChild);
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
    // The style sheet draws its label, so that no selection takes it along.
    const button = document.createElement("button");
    button.setAttribute("aria-label", "Copy " + text.dataset.copy);
    button.onclick = () => copy(text);
    delete text.dataset.copy;
    text.closest(".text").append(button);
  }
}

const onHash = () => reveal(byId(location.hash.slice(1)));
byId("tool").onchange = filter;
byId("outcome").onchange = filter;
byId("next").onclick = () => step(true);
byId("previous").onclick = () => step(false);
byId("open").onclick = () => openAll(true);
byId("close").onclick = () => openAll(false);
addEventListener("pageshow", filter);
// The event for a step comes late, and must not take the focus a second time.
addEventListener("hashchange", () => byId(location.hash.slice(1)) !== revealed && onHash());
addEventListener("click", ({ target }) => target.closest("a")?.getAttribute("href") === location.hash && onHash());
addEventListener("toggle", ({ target }) => addButtons(target), true);
for (const part of all("details[open], .reply")) addButtons(part);
byId("tools").hidden = false;
new ResizeObserver(clearBar).observe(byId("tools"));
onHash();
`;
