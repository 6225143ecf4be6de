// Streamlit sends a box's text only on Enter, or when the box is left. Until the server has it, it is a draft.
const DRAFTS = "workedstats/drafts";
const BOX = ":is([data-testid=stTextInput], [data-testid=stNumberInput], [data-testid=stTextArea]) :is(input, textarea)";
const CONTROL = "button, a, label, summary";
const ACTS_BY_ITSELF = "[role=tab], [data-testid=stSelectbox], [data-testid=stMultiSelect], [data-testid=stFileUploader]";

const holderOf = (box) => box.closest("[data-testid=stElementContainer]");
const keyOf = (box) => [...holderOf(box).classList].find((name) => name.startsWith("st-key-")) ?? "";
const nameOf = (box) => `${keyOf(box)} ${box.getAttribute("aria-label")}`;

function saveDrafts() {
  try {
    sessionStorage.setItem(DRAFTS, JSON.stringify(app.drafts));
  } catch {
    // The page says so when the visit cannot be kept either.
  }
}

function clearDrafts(isDone = () => true) {
  app.drafts = Object.fromEntries(Object.entries(app.drafts).filter(([, draft]) => !isDone(draft)));
  saveDrafts();
}

// After a reload or a lost connection. A half-typed answer is not sent, since it would be marked.
async function retypeDrafts() {
  const drafts = Object.entries(app.drafts);
  if (drafts.length) await drawn();
  for (const [name, draft] of drafts) {
    const { text, isSent } = draft ?? {};
    const find = () => [...document.querySelectorAll(BOX)].find((each) => nameOf(each) === name);
    for (let tries = 0; tries < 200 && !find(); tries++) await pause(50);
    await pause(100);
    const box = find();
    clearDrafts((each) => each === draft);
    if (!box || typeof text !== "string") continue;
    box.focus({ preventScroll: true });
    if (!isSent || box.value !== text) {
      app.textBefore = null;
      Object.getOwnPropertyDescriptor(Object.getPrototypeOf(box), "value").set.call(box, text);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
    await pause(30);
    if (isSent || !name.startsWith("st-key-answer")) box.blur();
  }
}

// Leaving a box starts a run, which can move or replace a control between the press and its release. So the click
// is held back, and made when that run has ended.
function holdClick(press) {
  const control = press.target.closest?.(CONTROL);
  const box = document.activeElement;
  const isInTheBox = box?.matches(BOX) && holderOf(box).contains(press.target);
  app.held = null;
  if (!control || press.button || press.ctrlKey || press.metaKey || isInTheBox || control.closest(ACTS_BY_ITSELF)) return;
  const hasDraft = [...document.querySelectorAll(BOX)].some((each) => nameOf(each) in app.drafts);
  if (!hasDraft || !isConnected()) return;
  app.held = { control, ran: nextRun(4000) };
  press.stopPropagation();
  box?.blur();
}

async function releaseClick(release) {
  const { held } = app;
  if (!held || held.isReleased) return;
  held.isReleased = true;
  release.stopPropagation();
  const { control, ran } = held;
  const text = control.textContent;
  await ran;
  if (isConnected()) clearDrafts();
  if (app.held === held) app.held = null;
  const isSame = (each) => each.tagName === control.tagName && each.textContent === text;
  const target = control.isConnected && isSame(control) ? control : [...document.querySelectorAll(CONTROL)].find(isSame);
  app.hasActed = true;
  target?.click();
}

if (isFirstLoad) {
  try {
    app.drafts = { ...JSON.parse(sessionStorage.getItem(DRAFTS)) };
  } catch {
    app.drafts = {};
  }
  const onBox = (type, act) => addEventListener(type, (event) => event.target.matches?.(BOX) && act(event.target, event), true);
  const markSent = (box) => {
    const draft = app.drafts[nameOf(box)];
    app.textBefore = box.value;
    // A lost connection disables the box, which takes the focus from it and sends nothing.
    if (draft && !box.disabled) draft.isSent = true;
    saveDrafts();
  };
  onBox("focusin", (box) => (app.textBefore = box.value));
  onBox("input", (box) => {
    if (box.value === app.textBefore) delete app.drafts[nameOf(box)];
    else app.drafts[nameOf(box)] = { text: box.value, isSent: false };
    saveDrafts();
  });
  onBox("focusout", markSent);
  onBox("keydown", (box, event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    if (box.tagName === "INPUT" || event.ctrlKey || event.metaKey) return markSent(box);
    // A formula is one line, in a box that is tall only so as to show all of it.
    if (keyOf(box).includes("-formula-")) {
      event.preventDefault();
      box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true, bubbles: true }));
    }
  });
  addEventListener("popstate", () => clearDrafts());

  addEventListener("pointerdown", holdClick, true);
  addEventListener("pointerup", releaseClick, true);
  addEventListener("pointercancel", () => (app.held = null), true);
  for (const type of ["mousedown", "mouseup", "click"]) {
    const swallow = (event) => {
      if (!app.held || !event.isTrusted) return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener(type, swallow, true);
  }
}
