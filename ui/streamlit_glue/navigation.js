const main = () => document.querySelector("[data-testid=stMain]");

// A new method opens at the top of the page, unless Back is about to restore a place on the home page.
function showPlace({ page, place, query }) {
  const now = `${page}/${place}`;
  if (app.place !== undefined && app.place !== now && !app.isReturning) main()?.scrollTo(0, 0);
  app.place = now;
  if (query === null || !location.pathname.endsWith(`/${page}`)) return;
  history.replaceState(history.state, "", `${location.pathname}${query && "?"}${query}`);
}

if (isFirstLoad) {
  // On a phone the menu is in the sidebar, which Streamlit leaves lying over the page that was tapped.
  const closeButton = "[data-testid=stSidebar][data-collapsed=false] [data-testid=stSidebarCollapseButton] button";
  const closeMenu = (event) => {
    if (event.target.closest("[data-testid=stSidebarNavLink]")) {
      setTimeout(() => document.querySelector(closeButton)?.click());
    }
  };
  document.addEventListener("click", closeMenu, true);

  // One action makes one entry in the history. Streamlit makes one for the query and one for the page, and Back
  // would stop between them, at an address that leads forward again.
  for (const action of ["click", "keydown", "input", "drop"]) {
    document.addEventListener(action, (event) => (app.hasActed ||= event.isTrusted), true);
  }
  const push = history.pushState;
  history.pushState = (...entry) => {
    (app.hasActed ? push : history.replaceState).apply(history, entry);
    app.hasActed = false;
  };

  const notePlace = () => {
    if (document.querySelector(".st-key-home-search")) history.replaceState({ scrolled: main().scrollTop }, "");
  };
  document.addEventListener("click", notePlace, true);
  addEventListener("popstate", async ({ state }) => {
    app.hasActed = false;
    if (!state?.scrolled) return;
    app.isReturning = true;
    await nextRun(10000);
    // The page grows while its parts are being drawn.
    for (let tries = 0; tries < 40 && Math.abs(main().scrollTop - state.scrolled) > 1; tries++) {
      main().scrollTo(0, state.scrolled);
      await pause(50);
    }
    app.isReturning = false;
  });
}
