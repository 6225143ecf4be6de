// A visit is kept twice. The copy in sessionStorage is this tab's own. The one in localStorage outlasts the tab, and
// is what a new tab starts from.
const PREFIX = "workedstats/";
const FORGOTTEN = `${PREFIX}forgotten`;
const PARTS = ["record", "contents", "time"];
const MOST_TABS = 8;

const slot = (storage, name) => ({
  get: (part) => storage.getItem(`${PREFIX}${name}/${part}`),
  set: (part, text) => storage.setItem(`${PREFIX}${name}/${part}`, text),
  clear: () => PARTS.forEach((part) => storage.removeItem(`${PREFIX}${name}/${part}`)),
  name,
});

function lastingSlots() {
  const names = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && key.endsWith("/time"));
  const slots = names.map((key) => slot(localStorage, key.split("/")[1]));
  return slots.sort((a, b) => b.get("time") - a.get("time"));
}

function tabName() {
  const name = sessionStorage.getItem(`${PREFIX}name`) ?? Math.random().toString(36).slice(2);
  sessionStorage.setItem(`${PREFIX}name`, name);
  return name;
}

function whatIsKept() {
  try {
    const problem = new URLSearchParams(location.search).get("problem");
    const isInForce = (each) => each.get("record") && each.get("time") >= Number(localStorage.getItem(FORGOTTEN));
    const slots = [slot(sessionStorage, "tab"), ...lastingSlots()].filter(isInForce);
    const found = slots.find((each) => problem && each.get("record").includes(`"${problem}"`)) ?? slots[0];
    return found ? { record: found.get("record"), contents: found.get("contents") } : null;
  } catch {
    return null;
  }
}

function write(to, record, contents) {
  to.set("time", Date.now());
  if (to.get("contents") !== contents) to.set("contents", contents);
  to.set("record", record);
}

function keep(record, contents) {
  try {
    write(slot(sessionStorage, "tab"), record, contents);
    const others = lastingSlots().filter((each) => each.name !== tabName());
    others.splice(MOST_TABS - 1).forEach((each) => each.clear());
    for (;;) {
      try {
        return write(slot(localStorage, tabName()), record, contents);
      } catch (full) {
        if (!others.length) throw full;
        others.pop().clear();
      }
    }
  } catch {
    if (app.refusedIn !== app.session) app.send("refused", true);
    app.refusedIn = app.session;
  }
}

function forget(storage) {
  for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
}

function forgetEverywhere() {
  clearDrafts();
  try {
    forget(sessionStorage);
    forget(localStorage);
    localStorage.setItem(FORGOTTEN, Date.now());
  } catch {
    // Nothing was kept.
  }
}

// Nothing is written for a session until it has what was kept, or there was nothing to give it.
function takeLetter(letter) {
  if (letter.session !== app.session) {
    Object.assign(app, { session: letter.session, run: -1, forgotten: 0, isInStep: false });
  }
  if (letter.run <= app.run) return;
  app.run = letter.run;
  showPlace(letter);
  if (letter.forgotten > app.forgotten) forgetEverywhere();
  app.forgotten = letter.forgotten;
  if (app.isInStep) {
    clearDrafts((draft) => draft.isSent);
    if (letter.mustAnswer && !letter.heard) app.send("kept", {});
  } else {
    const kept = letter.heard ? null : whatIsKept();
    if (kept || (letter.mustAnswer && !letter.heard)) return app.send("kept", kept ?? {});
    app.isInStep = true;
    retypeDrafts();
  }
  app.unwritten = letter.record === null ? null : letter;
  app.afterRun.splice(0).forEach((resolve) => resolve());
}

function readMail() {
  for (const item of (window.workedStatsMail ?? []).splice(0)) {
    if (item.contents) app.contents = item.contents;
    else takeLetter(item);
  }
  const letter = app.unwritten;
  if (!letter || !letter.needs.every((name) => app.contents?.[name])) return;
  app.unwritten = null;
  keep(letter.record, JSON.stringify(Object.fromEntries(letter.needs.map((name) => [name, app.contents[name]]))));
}

if (isFirstLoad) {
  addEventListener("workedstats-mail", () => app.send && readMail());

  // Another tab has pressed "Forget my data". A new session is the only one that holds nothing.
  addEventListener("storage", ({ key, newValue }) => {
    if (key !== FORGOTTEN || !newValue) return;
    app.send = null;
    forget(sessionStorage);
    location.replace(location.pathname);
  });

  // After a break in the connection the session may be a new one, which would meet the next click empty-handed.
  const onConnection = () => {
    if (!isConnected()) return;
    app.isInStep = false;
    app.send?.("kept", whatIsKept() ?? {});
  };
  new MutationObserver(onConnection).observe(shell(), { attributeFilter: ["data-test-connection-state"] });
}

export default ({ setTriggerValue }) => {
  app.send = setTriggerValue;
  readMail();
};
