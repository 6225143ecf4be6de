// On a phone the menu is in the sidebar, which Streamlit leaves lying over the page that was tapped.
if (!window.closesMenu) {
  window.closesMenu = true;
  document.addEventListener("click", (event) => {
    if (event.target.closest("[data-testid=stSidebarNavLink]")) {
      setTimeout(() => {
        const open = "[data-testid=stSidebar][data-collapsed=false]";
        document.querySelector(`${open} [data-testid=stSidebarCollapseButton] button`)?.click();
      });
    }
  }, true);
}
