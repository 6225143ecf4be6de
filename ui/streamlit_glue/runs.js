// These scripts are joined into one module, in the order that browser.py lists them.
// Streamlit loads the module again whenever it mounts the component, so all that lasts is on `app`.
const isFirstLoad = !window.workedStats;
const app = (window.workedStats ??= { afterRun: [] });

const shell = () => document.querySelector("[data-testid=stApp]");
const isConnected = () => shell()?.dataset.testConnectionState === "CONNECTED";
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// Resolves when the next run has ended and is drawn, or after `patience` if none does.
async function nextRun(patience) {
  await Promise.race([new Promise((resolve) => app.afterRun.push(resolve)), pause(patience)]);
  await drawn();
}

async function drawn() {
  for (let tries = 0; tries < 100 && shell()?.dataset.testScriptState !== "notRunning"; tries++) await pause(20);
  await pause(30);
}
