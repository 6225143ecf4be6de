if (!window.mendsNavigation) {
  window.mendsNavigation = true;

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
  let hasActed = false;
  for (const action of ["click", "keydown", "input", "drop"]) {
    document.addEventListener(action, (event) => (hasActed ||= event.isTrusted), true);
  }
  const push = history.pushState;
  history.pushState = (...entry) => {
    (hasActed ? push : history.replaceState).apply(history, entry);
    hasActed = false;
  };
}
